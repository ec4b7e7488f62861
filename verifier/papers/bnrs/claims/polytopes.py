"""The facts about points of a matroid's polytope: tight sets, and covers of a rounded point."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import count

from lps.masks import submasks
from verifier import Matroid, ProofStep, Scope, assume, at_least, at_most, claim, prove
from verifier.functions import Uniform, independent_sets
from verifier.papers._claims import subset_distribution
from verifier.papers.bnrs.claims._scopes import Coordinates, mass, points
from verifier.toolkit import mask_of, members

HALF = Fraction(1, 2)
_HALVED, _HALVED_FULL = points(4, "0, 1/4, 1/2", HALF), points(5, "0, 1/8, 1/4, 1/2", HALF)


def _wide(sizes: tuple[int, ...]) -> Scope:
    return Scope(
        f"U(m, r) with z = r/2m, for m in {set(sizes)} and r ≤ 2",
        lambda: ((Uniform(m, r), (Fraction(r, 2 * m),) * m) for m in sizes for r in (1, 2)),
    )


@claim(
    id="bnrs.fact-2.1",
    scope="f is the slack r - x, which is submodular, non-negative on P(M) and 0 on the tight sets, ∅ among "
    "them. Two maximal ones both equal their union, so the formula says that too",
)
def tight_sets_form_a_lattice() -> object:
    """At a point of P(M), the sets with x(S) = r(S) are closed under union and intersection, and exactly one
    of them is maximal."""
    return prove("f(A,B) == f(A&B) == 0", given=["f(A) == 0", "f(B) == 0"], over="submodular")


@claim(points(4, "0, 1/4, 1/2, 3/4, 1"), id="bnrs.claim-3.6", full=points(5, "0, 1/4, 1/2, 3/4, 1"))
def blocked_elements_mean_mass(matroid: Matroid, z: Coordinates) -> Iterator[object]:
    """Let z lie in P(N), and let each element of an independent set G lie in some S with z(S) ≥ r(S) - 1/2.
    Then z(E) ≥ |G|/2."""
    blocked = 0
    for mask, total in enumerate(mass(z)):
        blocked |= mask if total >= matroid.evaluate(mask) - HALF else 0
    for chosen in independent_sets(matroid):
        if chosen and not mask_of(chosen) & ~blocked:
            yield at_least(sum(z), HALF * len(chosen), G=sorted(chosen))


@claim(
    _HALVED + _wide((12,)),
    id="bnrs.lemma-4.4",
    full=_HALVED_FULL + _wide((12, 14, 16)),
    scope="through the proof's bound: more than k sets are needed with chance at most z(E)/2^k, for every k; "
    "and k = ⌈log2(m³n²)⌉ suffices, for every n at which that is below m",
    steps=[
        ProofStep(
            "m/2**ceil(log2(m**3*n**2)) <= 1/(m*n)**2",
            "m, n in 1..oo",
            role="the union bound after ⌈log2(m³n²)⌉ passes",
        ),
    ],
)
def a_rounded_point_has_a_small_cover(matroid: Matroid, z: Coordinates) -> Iterator[object]:
    """If z(S) ≤ r(S)/2 for all S and F takes each e independently with chance z_e, then with chance
    1 - 1/(m²n²), F is covered by O(log m + log n) independent sets."""
    assume(any(z))
    m, needed = matroid.size, [0]
    chance_of = [Fraction(0)] * (m + 1)
    chances = subset_distribution([1 - p for p in z])
    for mask, chance in list(enumerate(chances))[1:]:  # by Edmonds, the largest ⌈|S|/r(S)⌉ inside F
        own = -(-mask.bit_count() // rank) if (rank := int(matroid.evaluate(mask))) else m
        needed.append(max(own, *(needed[mask ^ 1 << e] for e in members(mask))))
        chance_of[needed[mask]] += chance
    for k in range(1, m):
        yield at_most(sum(chance_of[k + 1 :]), Fraction(sum(z), 2**k), k=k)
    for n in count(1):
        if (k := (m**3 * n**2 - 1).bit_length()) >= m or m == 1:
            break
        yield at_most(sum(chance_of[k + 1 :]), Fraction(1, (m * n) ** 2), n=n)


def _best_least_toss(matroid: Matroid, z: Coordinates, elements: int) -> Fraction:
    """Over all orders of these elements, the best least chance of a toss."""
    distribution = subset_distribution([1 - p for p in z])

    def toss(element: int, earlier: int) -> Fraction:
        """It is tossed unless the sampled earlier elements span it."""
        free = {s for s in submasks(earlier) if matroid.evaluate(s | 1 << element) > matroid.evaluate(s)}
        return sum((p for mask, p in enumerate(distribution) if mask & earlier in free), Fraction(0))

    @cache
    def best(mask: int) -> Fraction:
        endings = (min(best(mask ^ 1 << e), toss(e, mask ^ 1 << e)) for e in members(mask))
        return max(endings, default=Fraction(1))

    return best(elements)


@claim(
    _HALVED,
    id="bnrs.claim-4.5",
    full=_HALVED_FULL,
    scope="elements that are no loops; the printed x(S) is read as z(S)",
)
def some_order_tosses_every_coin(matroid: Matroid, z: Coordinates) -> object:
    """If z(S) ≤ r(S)/2 for all S, then in some order each element's coin is tossed with chance at least 1/2
    in one pass of the covering process."""
    assume(proper := matroid.ground & ~matroid.span(0))
    return at_least(_best_least_toss(matroid, z, proper), HALF)
