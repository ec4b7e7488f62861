"""Programs (18) and (23): their constraints and their optima."""

from collections.abc import Callable, Iterator
from itertools import accumulate, chain

from verifier import ProofStep, at_most, claim, holds
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.adversaries._bottlenecks import shapes
from verifier.papers.pbv.claims._bits import VARIANTS, Shape, every_shape, outcomes
from verifier.papers.pbv.claims._plays import proof
from verifier.papers.pbv.programs import covers_18, covers_23

_BITS, _MORE_BITS = range(1, 22), range(1, 37)
_PYRAMID = "q == Sum(l*l, (l, 1, L))"
_FILLED = "the number of bits, q; bins are filled from the smallest size up, and leftover sets are left aside"


def _filled(q: int, bins: Callable[[int], int]) -> Shape:
    """So many bins of each size, for as long as the q sets last."""
    sizes = [size for size in range(1, q + 1) for _ in range(bins(size))]
    return tuple(size for size, used in zip(sizes, accumulate(sizes), strict=True) if used <= q)


@claim(every_shape(10), full=every_shape(16), id="pbv.eq-20", scope="every completion, in both variants")
def constraint_20(shape: Shape) -> Iterator[Condition]:
    """On S_1, at most min(l, |D_l|) of the bins with l sets of S_com become covers."""
    for made in chain(*(outcomes("a", variant, shape) for variant in VARIANTS)):
        for size in set(shape):
            yield at_most(made[size], min(size, shape.count(size)), size=size)


@claim(every_shape(10), full=every_shape(16), id="pbv.eq-25", scope="every completion, in both variants")
def constraint_25(shape: Shape) -> Iterator[Condition]:
    """On S_2, A_l ≤ min(|D_l|, l - A_1 - ... - A_(l-1)), where A_l bins of size l become covers."""
    for made in chain(*(outcomes("b", variant, shape) for variant in VARIANTS)):
        for size in range(1, max(shape) + 1):
            earlier = sum(made[smaller] for smaller in range(size))
            yield at_most(made[size], min(shape.count(size), size - earlier), size=size)


@claim(_BITS, full=_MORE_BITS, id="pbv.eq-18", scope=_FILLED)
def optimum_of_18(q: int) -> Condition:
    """Program (18) has its optimum at |D_l| = l for every l, where each bin can become a cover."""
    best, shape = max(map(covers_18, shapes(q))), _filled(q, lambda size: size)
    return holds(best == covers_18(shape) == len(shape), optimum=best, shape=shape)


@claim(id="pbv.eq-21", scope="all L ≥ 1; the explicit bound is L³ ≤ 3q")
def sum_of_squares() -> object:
    """At |D_l| = l, constraint (19) reads 1² + ... + L² = q. So q has the order L³, and L = O(q^(1/3))."""
    return proof("q <= L**3 <= 3*q", "L in 1..oo", given=[_PYRAMID])


@claim(id="pbv.eq-22", scope="all L ≥ 1; the explicit bounds are L² and (3q)^(2/3) / 2")
def value_of_18() -> Iterator[object]:
    """At |D_l| = l, the sum of min(l, |D_l|) is 1 + ... + L = O(L²) = O(q^(2/3))."""
    yield proof("Sum(min(l, l), (l, 1, L)) == Sum(l, (l, 1, L)) <= L**2", "L in 1..oo")
    yield proof("Sum(l, (l, 1, L)) <= (3*q)**(2/3)/2", "L in 1..oo", given=[_PYRAMID])


@claim(
    _BITS,
    full=_MORE_BITS,
    id="pbv.eq-23",
    scope=f"{_FILLED}; the explicit bound is √(2q)",
    steps=[
        ProofStep(
            "L <= sqrt(2*q)", ["L in 0..oo", "q in 1..oo"], "Sum(l, (l, 1, L)) <= q", role="L, from (24)"
        )
    ],
)
def optimum_of_23(q: int) -> Iterator[Condition]:
    """Program (23) has its optimum at |D_l| = A_l = 1 for every l, and its value is L = O(q^(1/2))."""
    best, shape = max(map(covers_23, shapes(q))), _filled(q, lambda _: 1)
    yield holds(best == covers_23(shape) == max(shape), optimum=best, shape=shape)
    yield at_most(best**2, 2 * q)
