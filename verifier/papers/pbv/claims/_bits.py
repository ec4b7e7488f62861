"""The bit-vector adversaries as the claims of Section V meet them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, TypeAlias

from adversaries.attack.duel import ListedMoves
from verifier import Scope
from verifier.functions import Coverage
from verifier.papers.pbv.adversaries._bottlenecks import Bottlenecks, blocks_of, shapes
from verifier.papers.pbv.adversaries._opening import bins_of
from verifier.papers.pbv.claims._allocations import allocations, placements
from verifier.registry import builtin_class, resolve_adversary

Shape: TypeAlias = tuple[int, ...]  # the sizes of the bins after S_com
Sequel: TypeAlias = Literal["a", "b"]  # S_a makes the sequence S_1, and S_b makes S_2
SEQUELS: tuple[Sequel, ...] = "a", "b"
VARIANTS = "printed", "repaired"


def every_shape(most: int, least: int = 1) -> Scope:
    """The bin sizes that S_com can have."""

    def cases() -> Iterator[Shape]:
        return (shape for q in range(least, most + 1) for shape in shapes(q))

    return Scope(f"all bin sizes after S_com, q = {least}..{most}", cases)


def one_shape(*shape: int) -> Scope:
    """A case that shows a flaw well."""
    return Scope(f"bins of sizes {shape} after S_com", lambda: [shape])


def every_placement(most: int) -> Scope:
    """The colours that S_com can have."""
    return Scope(
        f"all placements of S_com, q = 1..{most}",
        lambda: (colours for q in range(1, most + 1) for colours in allocations(q)),
    )


def in_turn(shape: Shape) -> list[int]:
    """The colours of bins that take the sets of S_com in turn."""
    return [colour for colour, size in enumerate(shape) for _ in range(size)]


def sorted_bins(colours: Sequence[int]) -> list[list[int]]:
    """The bins, the smallest first, as the paper orders them."""
    return sorted(bins_of(colours), key=len)


def sent(sequel: Sequel, variant: str, colours: Sequence[int]) -> Coverage:
    """All that the adversary sends when S_com gets these colours."""
    name, q = f"pbv.bit-vector-{sequel}", len(colours)
    adversary = resolve_adversary(name, {"q": q, "variant": variant})
    arena = adversary.arena(
        lambda instance, _: ListedMoves(
            adversary.problem.referee(instance), [*colours, *[None] * (q * 2 ** (q + 1))]
        )
    )
    adversary.play(arena)
    sets: Coverage = vars(arena.instance(arena.sent))["function"]
    return sets


def answer(sequel: Sequel, variant: str, shape: Shape) -> Bottlenecks:
    """The same without the singletons, which reaches larger q."""
    grouping = builtin_class(f"pbv.bit-vector-{sequel}", "adversary").grouping
    return Bottlenecks(blocks_of(shape), grouping, variant == "printed")


def online(sequel: Sequel, variant: str, shape: Shape) -> int:
    """The most covers that an algorithm can still make."""
    return len(answer(sequel, variant, shape).best_completion())


def outcomes(sequel: Sequel, variant: str, shape: Shape) -> Iterator[Counter[int]]:
    """Each A: how many bins of each size become covers, over all ways to place the later sets."""
    sets = answer(sequel, variant, shape)
    core, full = sets.core(), (1 << len(sets.scarce)) - 1
    states = {tuple(map(core.covered, sets.blocks))}
    for mask in core.point_masks[sets.q :]:
        states |= {after for unions in states for after in placements(unions, mask)}
    for unions in states:
        yield Counter(size for size, union in zip(shape, unions, strict=True) if union == full)
