"""A random sample is a base (Lemmas 2 and 12, and Appendix B)."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement, permutations
from math import ceil

from verifier import Erratum, ProofStep, Scope, assume, at_least, at_most, claim, holds, log
from verifier.ledger.conditions import Condition
from verifier.papers._claims import subset_distribution
from verifier.papers.ccz.claims._chances import base_chance
from verifier.papers.ccz.claims._scopes import HYPERGRAPHS, MORE_HYPERGRAPHS, MORE_SMALL, SMALL, pairs
from verifier.papers.ccz.claims._stream import Stream
from verifier.toolkit import Scalar, mask_of, members

_MONOTONE = "every chance is exactly p, since larger chances only help"


def _times(scope: Scope, *counts: int) -> Scope:
    return pairs(scope, f"each element {', '.join(map(str, counts))} times", counts)


def _rate(stream: Stream, copies: int, size: int) -> Scalar:
    """min(1, 2 log size / k*), once every element has so many copies."""
    return min(Fraction(1), log(size, 2) * Fraction(2, stream.least_ratio * copies // 1))


def _is_likely_a_base(stream: Stream, copies: int, size: int) -> Condition:
    p = _rate(stream, copies, size)
    sampling = [[(p, count * copies)] for count in Counter(stream.kinds).values()]
    return at_least(base_chance(stream.types, sampling), Fraction(1, 2), p=p)


@claim(_times(SMALL, 3, 40), id="ccz.lemma-2", full=_times(MORE_SMALL, 1, 2, 3, 5, 40, 999), scope=_MONOTONE)
def a_sample_is_a_base(stream: Stream, copies: int) -> Condition:
    """If r ≥ 2 and each element is kept independently with probability at least min(1, 2 log r / k*), the
    kept set is a base with probability at least 1/2.
    """
    assume(stream.r >= 2)
    return _is_likely_a_base(stream, copies, stream.r)


@claim(
    _times(HYPERGRAPHS, 3, 40),
    id="ccz.lemma-12",
    full=_times(MORE_HYPERGRAPHS, 1, 3, 40, 999),
    scope=_MONOTONE,
)
def a_sample_is_connected(stream: Stream, copies: int) -> Condition:
    """If each edge of a connected hypergraph on n vertices is kept independently with probability at least
    min(1, 2 log n / k*), the kept edges connect all vertices with probability at least 1/2.
    """
    return _is_likely_a_base(stream, copies, stream.n)


@claim(
    _times(SMALL, 1, 8),
    id="ccz.appendix-b-decay",
    steps=[
        ProofStep(
            "(1 - x/n)**n < exp(-x)", ["n in 1..oo", "x in (0, n)"], role="the second link, with x = p k*"
        ),
        ProofStep("r*exp(-2*log2(r)) < 1/2", "r in 2..oo", role="the last link"),
    ],
    full=_times(MORE_SMALL, 1, 2, 3, 5, 8, 20),
    scope="the first link at p rounded up to thousandths; the other two are its steps",
)
def the_missing_rank_decays(stream: Stream, copies: int) -> Condition:
    """If r ≥ 2 and each of n elements is kept with probability p = 2 log r / k* < 1, then
    E[r − f(S)] ≤ (1 − p k* / n)^n r < r exp(−2 log r) < 1/2.
    """
    assume(stream.r >= 2 and (rate := _rate(stream, copies, stream.r)) < 1)
    p, n = Fraction(ceil(1000 * rate), 1000), stream.size * copies
    chances = subset_distribution([(1 - p) ** (count * copies) for count in Counter(stream.kinds).values()])
    missing = sum(weight * stream.lack(kinds) for kinds, weight in enumerate(chances))
    return at_most(missing, (1 - p * (stream.least_ratio * copies // 1) / n) ** n * stream.r, p=p)


def _chances(most: int) -> Scope:
    """n parallel elements worth 2 have r = 2 and k* = n, so p = 2/n."""

    def cases() -> Iterator[tuple[Fraction, ...]]:
        for n in range(3, most + 1):
            p = Fraction(2, n)
            yield from combinations_with_replacement((p, (p + 1) / 2, Fraction(1)), n)

    return Scope(f"3 to {most} parallel elements worth 2, each kept with chance p, (1 + p)/2 or 1", cases)


def _next_is_uniform(chances: tuple[Fraction, ...]) -> Iterator[Condition]:
    n = len(chances)
    joint: dict[tuple[int, int], dict[int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    for sample, weight in enumerate(subset_distribution([1 - chance for chance in chances])):
        for order in permutations(range(n)) if weight else ():
            for step, element in enumerate(order):
                joint[step, sample & mask_of(order[:step])][element] += weight
    for (step, kept), weights in joint.items():
        distribution = [weights[element] / sum(weights.values()) for element in range(n)]
        uniform = [Fraction(~kept >> element & 1, n - kept.bit_count()) for element in range(n)]
        yield holds(distribution == uniform, i=step + 1, S=members(kept), law_of_e_i=distribution)


@claim(
    _chances(4),
    id="ccz.appendix-b-law",
    full=_chances(6),
    erratum=Erratum(
        "missing hypothesis",
        "The proof of Lemma 2 takes the next element to be uniform on N − S_(i−1). With unequal chances it "
        "is not: an element that is seldom kept is more likely to have passed already.",
        "That only makes a base less likely, so Lemma 2 holds.",
        repair="First lower every chance to exactly p.",
    ),
)
def the_next_element_is_uniform(chances: tuple[Fraction, ...]) -> Iterator[Condition]:
    """Order the elements at random, and keep each independently with probability at least p. Given the kept
    part S_(i−1) of the first i − 1, the next element is uniform on N − S_(i−1).
    """
    return _next_is_uniform(chances)


@the_next_element_is_uniform.corrected()
def the_next_element_is_uniform_for_equal_chances(chances: tuple[Fraction, ...]) -> Iterator[Condition]:
    """The next element is uniform on N − S_(i−1) if all elements have the same chance to be kept."""
    assume(len(set(chances)) == 1)
    return _next_is_uniform(chances)
