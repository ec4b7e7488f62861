"""The four measures, and how they compare (Sections 2 and 4.3.2)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from verifier import Matroid, ProofStep, Scope, Secretary, assume, at_least, at_most, claim, holds
from verifier.functions import Partition
from verifier.ledger.conditions import Condition
from verifier.papers.stv.claims._plays import exact_chances, measure, optimum
from verifier.papers.stv.claims._scopes import matroids
from verifier.toolkit import members

_PLAYERS = "the chances of stv.greedy, and of stv.improving-greedy and stv.classical with sample=1"


def _plays(matroid: Matroid) -> Iterator[tuple[str, tuple[Fraction, ...]]]:
    yield "greedy", exact_chances(matroid, "greedy")
    for name in ("improving-greedy", "classical"):
        yield name, exact_chances(matroid, name, sample=1)


@claim(matroids(5), full=matroids(6), id="stv.lemma-2", scope="every Q")
def optimum_restricts(matroid: Matroid) -> Iterator[Condition]:
    """An optimal element that lies in Q is also in OPT(Q)."""
    best = optimum(matroid, matroid.ground)
    for part in range(1 << matroid.size):
        yield holds({e for e in best if part >> e & 1} <= set(optimum(matroid, part)), Q=members(part))


@claim(matroids(4), full=matroids(5), id="stv.lemma-3", scope=f"{_PLAYERS}; all weights, by an exact LP")
def prefixes_decide(matroid: Matroid) -> Iterator[Condition]:
    """An algorithm is α ordinal-competitive exactly when, for every k, its expected number of the k best
    elements is at least 1/α of the optimum's.
    """
    from lps.exact.lp import optimum_of
    from lps.exact.model import Model

    best = optimum(matroid, matroid.ground)
    assume(best)
    for name, selected in _plays(matroid):
        model = Model("min")
        for element, chance in enumerate(selected):
            model.variable(element, cost=chance)
        for better, worse in pairwise(range(matroid.size)):
            model.row(better, {better: 1, worse: -1}, ">=", 0)
        model.row("opt", dict.fromkeys(best, 1), "==", 1)
        prefixes = range(best[0] + 1, matroid.size + 1)
        by_prefix = min(sum(selected[:k], Fraction(0)) / sum(e < k for e in best) for k in prefixes)
        by_weights = optimum_of(model).value
        yield holds(by_prefix == by_weights, algorithm=name, prefixes=by_prefix, weights=by_weights)
        yield holds(by_prefix == measure(matroid, "ordinal", selected), algorithm=name, prefixes=by_prefix)


@claim(matroids(4), full=matroids(5), id="stv.lemma-3b", scope=f"{_PLAYERS}; linear, steep and equal weights")
def measures_compare(matroid: Matroid) -> Iterator[Condition]:
    """An ordinal ratio is also a utility ratio. A probability ratio is also an ordinal, a utility and an
    intersection ratio.
    """
    linear = range(matroid.size, 0, -1)
    for name, selected in _plays(matroid):
        ordinal, probability = (measure(matroid, kind, selected) for kind in ("ordinal", "probability"))
        yield at_most(probability, ordinal, algorithm=name)
        yield at_most(probability, measure(matroid, "intersection", selected), algorithm=name)
        for weights in (linear, [10**w for w in linear], [1] * matroid.size):
            utility = measure(Secretary(matroid, weights), "utility", selected)
            yield at_most(ordinal, utility, algorithm=name, weights=weights)


def _greedy_chances(matroid: Partition) -> tuple[Fraction, ...]:
    """Parts do not interact, so a large matroid is played one part at a time. Its parts are intervals."""
    if matroid.size <= 10:
        return exact_chances(matroid, "greedy")
    by_size = {len(part): part for part in matroid.parts}
    played = {size: exact_chances(matroid.select(part), "greedy") for size, part in by_size.items()}
    return tuple(chance for part in matroid.parts for chance in played[len(part)])


def _pairs(most: int) -> Scope:
    cases = [(m, parts) for m in range(1, most + 1) for parts in (m * m, m * m + 1, 2 * m * m + 1)]
    return Scope(f"m ≤ {most} and M = m², m² + 1 or 2m² + 1", lambda: cases)


@claim(
    _pairs(4),
    full=_pairs(10),
    id="stv.lemma-24",
    scope="Ω(m) is read as m/2, the proof's bound",
    steps=[
        ProofStep(
            "(m + j)/(m + (j*m + r - m)/m) <= 1 + 1/m",
            ["m, j in 1..oo", "r in 1..m"],
            role="the ordinal ratio of the prefix that ends at the r-th element of the j-th large part",
        ),
        ProofStep(
            "(m + M)/(m + M/m) >= m/2", ["m in 1..oo", "M in [m**2, oo)"], role="the intersection ratio"
        ),
    ],
)
def ordinal_without_intersection(m: int, parts: int) -> Iterator[Condition]:
    """Let the m best elements be singleton parts, followed by M ≥ m² parts of size m. Greedy in arrival
    order has an ordinal ratio of at most 1 + 1/m, and an intersection ratio of Ω(m).
    """
    blocks = (range(j * m, (j + 1) * m) for j in range(1, parts + 1))
    matroid = Partition([*([element] for element in range(m)), *blocks])
    selected = _greedy_chances(matroid)
    yield at_least(measure(matroid, "ordinal", selected), Fraction(m, m + 1))
    yield at_most(measure(matroid, "intersection", selected), Fraction(2, m))


@claim(
    range(1, 7),
    full=range(1, 15),
    id="stv.lemma-25",
    scope="Ω(m) is read as m, the proof's bound",
    steps=[ProofStep("m/(1/m + m - 1) <= 1 + 1/m", "m in 1..oo", role="the intersection ratio")],
)
def intersection_without_ordinal(m: int) -> Iterator[Condition]:
    """Let the m best of 2m - 1 elements form one part, and the others be singletons. Greedy in arrival
    order has an intersection ratio of at most 1 + 1/m, and an ordinal ratio of Ω(m).
    """
    matroid = Partition([range(m), *([element] for element in range(m, 2 * m - 1))])
    selected = _greedy_chances(matroid)
    yield at_least(measure(matroid, "intersection", selected), Fraction(m, m + 1))
    yield at_most(measure(matroid, "ordinal", selected), Fraction(1, m))
