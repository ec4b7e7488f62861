"""The play that Theorems V.1 and V.5 share. They differ only in how they group the bottlenecks."""

from typing import ClassVar

from verifier import BestReply, Packing, PackingArena
from verifier.papers.pbv.adversaries._bottlenecks import Bottlenecks, Grouping, blocks_of, shapes
from verifier.papers.pbv.adversaries._opening import bins_of
from verifier.toolkit import count, is_printed, mask_of, optimum

MAX_BITS = 13  # about q 2^q sets are sent, and 14 bits would pass the limit on elements


class BitVectors:
    """The opening S_com, the sets of bottlenecks, and then S_inf: q singletons of every other point."""

    grouping: ClassVar[Grouping]

    def __init__(self, q: int = 4, variant: str = "repaired") -> None:
        self.variant, self.printed = variant, is_printed(variant)
        self.q = count(q, "q", 1, MAX_BITS)

    def play(self, arena: PackingArena) -> None:
        universe = range(2**self.q)
        arena.begin(universe=universe, min_frequency=self.q)
        opening = [arena.send([point for point in universe if point >> bit & 1]) for bit in range(self.q)]
        answer = self._answer([mask_of(bits) for bits in bins_of(opening)])
        for points in answer.later:
            arena.send(points)
        for point in universe:
            for _ in range(0 if point in answer.scarce else self.q):
                arena.send([point])

    def best_reply(self) -> BestReply:
        """Bits can be renamed, so only the sizes of the bins matter; after the opening nothing is hidden."""
        ends = []
        for shape in shapes(self.q):
            answer = self._answer(blocks_of(shape))
            best = optimum(Packing(answer.core()))
            ends.append((len(answer.best_completion()) / best.lower, shape, best.solution))
        _, shape, _ = max(ends)
        argument = {
            "rule": "bottlenecks",
            "q": self.q,
            "grouping": type(self).grouping.__name__,
            "variant": self.variant,
            "shapes": [{"shape": list(shape), "covers": covers} for _, shape, covers in ends],
        }
        return BestReply(self._moves(shape), argument)

    def _answer(self, blocks: list[int]) -> Bottlenecks:
        return Bottlenecks(blocks, type(self).grouping, self.printed)

    def _moves(self, shape: tuple[int, ...]) -> list[int | None]:
        answer = self._answer(blocks_of(shape))
        completion = answer.best_completion()
        colour_of = {index: colour for colour, later in completion.items() for index in later}
        singletons = [*completion, *[None] * (self.q - len(completion))]
        return [
            *(colour for colour, size in enumerate(shape) for _ in range(size)),
            *map(colour_of.get, range(len(answer.later))),
            *singletons * (2**self.q - len(answer.scarce)),
        ]
