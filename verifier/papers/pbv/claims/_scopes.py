"""The set systems that the claims range over."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from verifier import Scope
from verifier.functions import Coverage


def _covers(*sizes: tuple[int, int]) -> Scope:
    first, *others = (Scope.of(f"covers:{points},{sets}") for points, sets in sizes)
    return sum(others, first)


TINY = _covers((1, 3), (2, 4), (3, 4))
TINY_SEQUENCES = _covers((1, 3), (2, 4), (3, 3)).in_every_order()
SMALL = _covers((1, 4), (2, 6), (3, 5), (4, 4))
LARGE = _covers((1, 7), (2, 7), (3, 7), (4, 6))
SEQUENCES = _covers((1, 4), (2, 6), (3, 4), (4, 3)).in_every_order()
LONG_SEQUENCES = _covers((1, 7), (2, 8), (3, 6), (4, 5)).in_every_order()


def singletons(points: int, frequency: int) -> Coverage:
    """All copies of one point, then those of the next."""
    return Coverage([[point] for point in range(points) for _ in range(frequency)])


def parity(bits: int) -> Coverage:
    """Points and sets are the non-zero vectors of so many bits. A set holds the points at an odd product."""
    vectors = range(1, 2**bits)
    return Coverage([[point for point in vectors if (point & row).bit_count() % 2] for row in vectors])


def copies(points: int, frequency: int) -> Coverage:
    """So many copies of U."""
    return Coverage([range(points)] * frequency)


def structured(sizes: Sequence[int], frequencies: Sequence[int]) -> Scope:
    """Sequences with enough sets for several colours."""
    few = min(max(sizes), 8)  # all subsets of one size are many

    def cases() -> Iterator[Coverage]:
        for n, times in product(sizes, frequencies):
            yield copies(n, times)
            yield singletons(n, times)
            yield Coverage([[p % n for p in range(start, start + 2)] for start in range(n * times // 2 + 1)])
        for n in range(3, few + 1):
            yield from (Coverage(combinations(range(n), size)) for size in range(2, n))
        yield from map(parity, range(2, 7))

    return Scope(
        f"copies of U, singletons and pairs round a cycle with n = {listed(sizes)} and F_min = "
        f"{listed(frequencies)}; all subsets of one size with n ≤ {few}; parity sets with n ≤ 63",
        cases,
    )


def listed(numbers: Sequence[int]) -> str:
    """Numbers, for the name of a scope."""
    return f"{numbers[0]}..{numbers[-1]}" if isinstance(numbers, range) else ", ".join(map(str, numbers))


# With fewer than 3 points ln n is below 1, and a bound that uses it fails or holds for no good reason.
# From F_min = 40 on, one cover is too few for each bound.
FROM_THREE_POINTS = _covers((3, 3), (4, 2)).in_every_order() + structured((3, 5, 8), (1, 2, 4, 7, 12, 40))
MANY_FROM_THREE_POINTS = _covers((3, 5), (4, 4)).in_every_order() + structured(range(3, 25), range(1, 41))


def grid(name: str, *ranges: range) -> Scope:
    """All tuples of numbers from these ranges."""
    return Scope(name, lambda: product(*ranges))
