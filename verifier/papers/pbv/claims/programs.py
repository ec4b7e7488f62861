"""Programs (18) and (23): their constraints, their optima, and whether they bound an online algorithm."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from math import isqrt

from verifier import Erratum, at_least, at_most, claim, holds
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.adversaries._bottlenecks import shapes
from verifier.papers.pbv.claims._allocations import placements
from verifier.papers.pbv.claims._bits import VARIANTS, Sequel, Shape, allowance, answer, every_shape, online
from verifier.papers.pbv.programs import covers_18, covers_23

_BITS, _MORE_BITS = range(1, 22), range(1, 37)
_Q = "the number of bits, q"
_ORDER_SURVIVES = "The order of growth is right."
_NEW_BINS = (
    "That is what the counterexample shows, and it is harmless. But the program also leaves out bins opened "
    "after S_com, so it bounds only the repaired adversary"
)


@cache
def _optima(value: Callable[[Shape], int], q: int) -> tuple[int, list[Shape]]:
    """The best value over all shapes, and the shapes that reach it."""
    values = {shape: value(shape) for shape in shapes(q)}
    best = max(values.values())
    return best, [shape for shape in values if values[shape] == best]


def _pyramid(largest: int) -> Shape:
    """|D_l| = l for every l."""
    return tuple(size for size in range(1, largest + 1) for _ in range(size))


def _staircase(largest: int) -> Shape:
    """|D_l| = 1 for every l."""
    return tuple(range(1, largest + 1))


def _height(q: int) -> int:
    """The largest L with 1² + ... + L² ≤ q."""
    return next(largest for largest in range(q + 1) if sum(_pyramid(largest + 1)) > q)


def _outcomes(sequel: Sequel, shape: Shape) -> Iterator[Counter[int]]:
    """Each A: how many bins of each size become covers, over all ways to place the later sets."""
    for variant in VARIANTS:
        sets = answer(sequel, variant, shape)
        core, full = sets.core(), (1 << len(sets.scarce)) - 1
        states = {tuple(map(core.covered, sets.blocks))}
        for mask in core.point_masks[sets.q :]:
            states |= {after for unions in states for after in placements(unions, mask)}
        for unions in states:
            yield Counter(size for size, union in zip(shape, unions, strict=True) if union == full)


@claim(every_shape(10), full=every_shape(16), id="pbv.eq-20", scope="every completion, in both variants")
def constraint_20(shape: Shape) -> Iterator[Condition]:
    """On S_1, at most min(l, |D_l|) of the bins with l sets of S_com become covers."""
    for made in _outcomes("a", shape):
        for size in set(shape):
            yield at_most(made[size], min(size, shape.count(size)), size=size)


@claim(every_shape(10), full=every_shape(16), id="pbv.eq-25", scope="every completion, in both variants")
def constraint_25(shape: Shape) -> Iterator[Condition]:
    """On S_2, A_l ≤ min(|D_l|, l - A_1 - ... - A_(l-1)), where A_l bins of size l become covers."""
    for made in _outcomes("b", shape):
        for size in range(1, max(shape) + 1):
            earlier = sum(made[smaller] for smaller in range(size))
            yield at_most(made[size], min(shape.count(size), size - earlier), size=size)


@claim(
    _BITS,
    id="pbv.eq-18",
    scope=_Q,
    erratum=Erratum(
        "failure",
        f"|D_l| = l for every l needs q = 1, 5, 14, 30, .... {_NEW_BINS} (see pbv.lemma-v.2).",
        "Theorem V.1 survives with the repair.",
    ),
)
def program_18(q: int) -> Iterator[Condition]:
    """Program (18) bounds the covers made online on S_1, and has an optimum with |D_l| = l for every l."""
    best, optimal = _optima(covers_18, q)
    for shape in shapes(q):
        yield at_most(online("a", "printed", shape), best + allowance(shape), q=q, shape=shape)
    yield holds(any(shape == _pyramid(max(shape)) for shape in optimal), q=q, optimal_shapes=optimal)


@program_18.corrected(range(1, 15), full=range(1, 20), scope=_Q)
def program_18_repaired(q: int) -> Iterator[Condition]:
    """Against the repaired adversary, the most covers made online on S_1 is the optimum of (18): the most
    leading terms of 1, 2, 2, 3, 3, 3, ... whose sum is at most q."""
    best, _ = _optima(covers_18, q)
    yield holds(max(online("a", "repaired", shape) for shape in shapes(q)) == best, optimum=best)
    yield at_most(sum(_pyramid(q + 1)[:best]), q)
    yield at_least(sum(_pyramid(q + 1)[: best + 1]), q, strict=True)


@claim(
    _BITS,
    full=_MORE_BITS,
    id="pbv.eq-21",
    scope=_Q,
    erratum=Erratum("missing hypothesis", "The equation needs q = 1, 5, 14, 30, ....", _ORDER_SURVIVES),
)
def sum_of_squares(q: int) -> Condition:
    """At the optimum of (18), 1² + ... + L² = q, where L is the largest bin size. So L = O(q^(1/3))."""
    _, optimal = _optima(covers_18, q)
    return holds(any(sum(_pyramid(max(shape))) == q for shape in optimal), q=q, optimal_shapes=optimal)


@sum_of_squares.corrected()
def sum_of_squares_at_most(q: int) -> Iterator[Condition]:
    """If q = 1² + ... + L², the only optimum of (18) has |D_l| = l. For every q, the largest L whose sum of
    squares is at most q has L³ ≤ 3q."""
    if sum(pyramid := _pyramid(_height(q))) == q:
        yield holds(_optima(covers_18, q)[1] == [pyramid])
    yield at_most(_height(q) ** 3, 3 * q)


@claim(
    _BITS,
    full=_MORE_BITS,
    id="pbv.eq-22",
    scope=_Q,
    erratum=Erratum(
        "missing hypothesis",
        "Like (21), the equation is derived for q = 1, 5, 14, 30, ... only.",
        _ORDER_SURVIVES,
    ),
)
def optimum_18(q: int) -> Condition:
    """The optimum of (18) is 1 + ... + L, where L is the largest bin size. That is O(q^(2/3))."""
    best, optimal = _optima(covers_18, q)
    return holds(any(sum(_staircase(max(shape))) == best for shape in optimal), q=q, optimum=best)


@optimum_18.corrected()
def optimum_18_between(q: int) -> Iterator[Condition]:
    """With the largest L such that 1² + ... + L² ≤ q, the optimum of (18) is at least 1 + ... + L and below
    1 + ... + (L + 1). It is at most (3q)^(2/3) / 2."""
    best, _ = _optima(covers_18, q)
    yield at_least(best, sum(_staircase(_height(q))))
    yield at_most(best, sum(_staircase(_height(q) + 1)), strict=True)
    yield at_most((2 * best) ** 3, (3 * q) ** 2)


@claim(
    _BITS,
    id="pbv.eq-23",
    scope=_Q,
    erratum=Erratum(
        "failure",
        f"|D_l| = 1 for every l needs q = 1, 3, 6, 10, .... {_NEW_BINS} (see pbv.lemma-v.6).",
        "Theorem V.5 survives with the repair.",
    ),
)
def program_23(q: int) -> Iterator[Condition]:
    """Program (23) bounds the covers made online on S_2, and has an optimum with |D_l| = A_l = 1 for every l,
    whose value is L = O(q^(1/2))."""
    best, optimal = _optima(covers_23, q)
    for shape in shapes(q):
        yield at_most(online("b", "printed", shape), best + allowance(shape), q=q, shape=shape)
    yield holds(_staircase(best) in optimal, q=q, optimal_shapes=optimal)


@program_23.corrected(range(1, 15), full=range(1, 20), scope=_Q)
def program_23_repaired(q: int) -> Iterator[Condition]:
    """Against the repaired adversary, the most covers made online on S_2 is the optimum of (23), which is
    ⌊(√(8q + 1) - 1) / 2⌋."""
    best, _ = _optima(covers_23, q)
    yield holds(max(online("b", "repaired", shape) for shape in shapes(q)) == best, optimum=best)
    yield holds(best == (isqrt(8 * q + 1) - 1) // 2, optimum=best)
