"""Small instances in full, long structured ones on which large guesses matter, and points of polytopes."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, cycle, islice, product
from random import Random
from typing import cast

from verifier import Matroid, RankSum, Scope, family
from verifier.functions import Graphic, Partition, Uniform, WeightedRank
from verifier.papers._claims import labelled

Coordinates = tuple[Fraction, ...]


def _classes(size: int) -> list[Matroid]:
    return cast(list[Matroid], list(family(f"matroids:{size}")))


def _kept(name: str, cases: Callable[[], Iterator[RankSum]], *, sampled: bool = False) -> Scope:
    """The same objects every time, so that the claims share their runs."""
    return Scope(name, cache(lambda: list(cases())), sampled)


@cache
def sequences(m: int, n: int) -> Scope:
    """Loops and rank 0 included. Labelled constraints make up for the one order of visits."""
    return _kept(
        f"all instances with m = {m} and n ≤ {n}",
        lambda: (
            RankSum(matroid, rounds)
            for length in range(1, n + 1)
            for matroid in labelled(m)
            for rounds in product(labelled(m), repeat=length)
        ),
    )


@cache
def offline(m: int, n: int) -> Scope:
    """For statements that depend neither on the order of the rounds nor on the labels."""
    return _kept(
        f"all instances with m = {m} and n ≤ {n}, up to order",
        lambda: (
            RankSum(matroid, rounds)
            for length in range(1, n + 1)
            for matroid in _classes(m)
            for rounds in combinations_with_replacement(labelled(m), length)
        ),
    )


def _patterns(m: int, n: int) -> list[list[Matroid]]:
    one_of: Callable[[Sequence[int]], Matroid] = lambda part: Partition([part], 1, m)  # noqa: E731
    return [
        [one_of([0]), *[Uniform(m, 0)] * n],
        [Uniform(m, 1)],
        [Uniform(m, m)],
        [one_of([e]) for e in range(m)],
        [one_of(pair) for pair in combinations(range(m), 2)],
    ]


@cache
def long(sizes: tuple[int, ...], n: int) -> Scope:
    """Rounds pay for: one element once; any one; all; each element in turn; one of each pair in turn."""

    def cases() -> Iterator[RankSum]:
        for m in sizes:
            constraints: list[Matroid] = [Uniform(m, rank) for rank in sorted({1, m // 2, m})]
            if m == 6:
                constraints.append(Graphic(combinations(range(4), 2)))
            for matroid, pattern in product(constraints, _patterns(m, n)):
                yield RankSum(matroid, tuple(islice(cycle(pattern), n)))

    return _kept(f"five patterns of {n} rounds on uniform constraints (and K4) with m in {set(sizes)}", cases)


@cache
def drawn(count: int, most: int, n: int) -> Scope:
    """Seeded instances."""

    def cases() -> Iterator[RankSum]:
        for generator in map(Random, range(count)):
            matroids = labelled(generator.randint(3, most))
            yield RankSum(
                generator.choice(matroids), tuple(generator.choices(matroids, k=generator.randint(2, n)))
            )

    return _kept(f"{count:,} seeded instances with m ≤ {most} and n ≤ {n}", cases, sampled=True)


def weighted(m: int, n: int, weights: tuple[int, ...]) -> Scope:
    """A weight of 0 stands for a loop."""

    def cases() -> Iterator[RankSum]:
        uniform = [Uniform(m, rank) for rank in range(1, m + 1)]
        pool = [WeightedRank(matroid, w) for matroid in uniform for w in product(weights, repeat=m)]
        for length, matroid in product(range(1, n + 1), uniform):
            yield from (RankSum(matroid, rounds) for rounds in product(pool, repeat=length))

    return Scope(
        f"all instances of uniform matroids with m = {m}, n ≤ {n} and weights in {set(weights)}", cases
    )


def mass(point: Sequence[Fraction]) -> list[Fraction]:
    """x(S) for each mask S."""
    sums = [Fraction(0)]
    for entry in point:
        sums += [total + entry for total in sums]
    return sums


def points(most: int, grid: str, share: Fraction = Fraction(1)) -> Scope:
    """Each matroid with each grid point that has x(S) <= share · r(S) for all S."""

    def cases() -> Iterator[tuple[Matroid, Coordinates]]:
        for m in range(1, most + 1):
            limits = [(each, [share * each.evaluate(s) for s in range(1 << m)]) for each in _classes(m)]
            for point in product(map(Fraction, grid.split(", ")), repeat=m):
                sums = mass(point)
                yield from ((each, point) for each, top in limits if all(map(Fraction.__le__, sums, top)))

    return Scope(f"all matroids with at most {most} elements, and all feasible points in {{{grid}}}^m", cases)


SHORT = sequences(1, 2) + sequences(2, 2) + sequences(3, 1)
PLAYED = SHORT + long((2, 3), 8) + long((2,), 17)
PLAYED_FULL = (
    sequences(1, 4)
    + sequences(2, 4)
    + sequences(3, 2)
    + long((2, 3, 4), 16)
    + long((2,), 32)
    + drawn(200, 5, 8)
)
JUDGED = SHORT + long((2, 3), 8)
JUDGED_FULL = sequences(1, 4) + sequences(2, 3) + sequences(3, 2) + long((2, 3, 4), 16) + drawn(200, 5, 8)
OFFLINE = offline(1, 3) + offline(2, 3) + offline(3, 1) + long((4,), 6)
OFFLINE_FULL = offline(1, 4) + offline(2, 5) + offline(3, 2) + long((4, 5, 6), 8) + drawn(200, 5, 6)
