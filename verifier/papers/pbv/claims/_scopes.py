"""The set systems that the claims range over."""

from collections.abc import Iterator
from itertools import combinations, product

from verifier import Scope
from verifier.functions import Coverage


def _covers(*sizes: tuple[int, int]) -> Scope:
    first, *others = (Scope.of(f"covers:{points},{sets}") for points, sets in sizes)
    return sum(others, first)


TINY = _covers((1, 3), (2, 4), (3, 4))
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


def structured(points: int, frequency: int) -> Scope:
    """Sequences with enough sets for several colours."""
    few = min(points, frequency // 2, 10)  # all subsets of one size are many

    def cases() -> Iterator[Coverage]:
        for n, copies in product(range(3, points + 1), range(1, frequency + 1)):
            yield Coverage([range(n)] * copies)
            yield singletons(n, copies)
            yield Coverage([[p % n for p in range(start, start + 2)] for start in range(n * copies // 2 + 1)])
        for n in range(3, few + 1):
            yield from (Coverage(combinations(range(n), size)) for size in range(2, n))
        yield from map(parity, range(2, 7))

    return Scope(
        f"copies of U, singletons and pairs round a cycle with n ≤ {points} and F_min ≤ {frequency}; "
        f"all subsets of one size with n ≤ {few}; parity sets with n ≤ 63",
        cases,
    )


# With fewer than 3 points ln n is below 1, and a bound that uses it fails or holds for no good reason.
FROM_THREE_POINTS = _covers((3, 3), (4, 2)).in_every_order() + structured(10, 14)
MANY_FROM_THREE_POINTS = _covers((3, 5), (4, 4)).in_every_order() + structured(24, 30)


def grid(name: str, *ranges: range) -> Scope:
    """All tuples of numbers from these ranges."""
    return Scope(name, lambda: product(*ranges))
