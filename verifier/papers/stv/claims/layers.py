"""The layered problem, and the two reductions to it (Section 4.2)."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement

from adversaries.play.chance import Script
from adversaries.play.runner import AlgorithmFault
from adversaries.play.session import Session
from adversaries.referees.handles import handle
from verifier import Erratum, Matroid, Scope, Secretary, assume, at_least, claim, holds
from verifier.functions import Uniform
from verifier.ledger.conditions import Condition
from verifier.papers._claims import labelled
from verifier.papers.stv.algorithms._buckets import promised
from verifier.papers.stv.claims._plays import algorithm, exact_chances, measure, optimum
from verifier.papers.stv.claims._scopes import matroids
from verifier.problems.secretary.referee import SecretaryReferee
from verifier.toolkit import mask_of, members


def _layerings(*most: int) -> Scope:
    """A threshold is a weight; the elements weigh n, ..., 1, and count as above a threshold they equal."""
    return Scope(
        "all matroids and layerings with "
        + ", ".join(f"n = {n} and |C| ≤ {k}" for n, k in enumerate(most, 1)),
        lambda: (
            (matroid, thresholds)
            for n, k in enumerate(most, 1)
            for count in range(k + 1)
            for thresholds in combinations_with_replacement(range(n + 1, 0, -1), count)
            for matroid in labelled(n)
        ),
    )


def _layered(matroid: Matroid, thresholds: tuple[int, ...], variant: str) -> Iterator[Condition]:
    best = optimum(matroid, matroid.ground)
    assume(best)
    try:
        selected = exact_chances(matroid, "layered", thresholds=thresholds, variant=variant)
    except AlgorithmFault as fault:
        yield holds(False, fault=fault.summary)
        return
    layer = [sum(threshold > matroid.size - e for threshold in thresholds) for e in range(matroid.size)]
    for j, optimal in Counter(layer[element] for element in best).items():
        kept = sum(chance for element, chance in enumerate(selected) if layer[element] == j)
        yield at_least(kept, optimal * promised(len(thresholds)), layer=j)


@claim(
    _layerings(7, 3, 1),
    full=_layerings(15, 7, 3, 2),
    id="stv.theorem-20",
    erratum=Erratum(
        "failure",
        "Algorithm 10, as printed, leaves C_0 in no bucket when Δ = 0, contracts the worse layers in place "
        "of the better ones, and lets no bucket but the first take an element that the sample does not span. "
        "The repair numbers the buckets from the worst layer up, and has no span test in the first two.",
        "What fails is the printed algorithm, not the existence of one: the repaired algorithm meets the "
        "bound in every case checked. The original of Feldman, Svensson and Zenklusen was not examined.",
    ),
)
def theorem_20(matroid: Matroid, thresholds: tuple[int, ...]) -> Iterator[Condition]:
    """The layered problem has an algorithm that keeps, in every layer, 1/(8⌈log(|C| + 1) + 1⌉) times the
    optimum's count, and Algorithm 10 as printed is one.
    """
    return _layered(matroid, thresholds, "printed")


@theorem_20.corrected()
def theorem_20_repaired(matroid: Matroid, thresholds: tuple[int, ...]) -> Iterator[Condition]:
    """The layered problem has such an algorithm, and the repaired Algorithm 10 is one."""
    return _layered(matroid, thresholds, "repaired")


def _reductions(matroid: Matroid, variant: str) -> Iterator[Condition]:
    rank = matroid.rank()
    assume(rank)
    for name, bound in (
        ("ordinal", promised(rank.bit_length()) / 64),
        ("probability", promised(1 + rank) / 8),
    ):
        selected = exact_chances(matroid, name, variant=variant)
        yield at_least(measure(matroid, name, selected), bound, algorithm=name)


def _uniform(*pairs: tuple[int, int]) -> Scope:
    return Scope(", ".join(f"U{pair}" for pair in pairs), lambda: (Uniform(*pair) for pair in pairs))


@claim(
    matroids(3) + _uniform((4, 1), (4, 3), (5, 1)),
    full=matroids(4) + _uniform((5, 4), (6, 2), (7, 1)),
    id="stv.theorem-2",
    scope="through the proof's ratios 64 g(1 + log ρ) and 8 g(1 + ρ), where g(x) = 8⌈log(x + 1) + 1⌉",
    erratum=Erratum(
        "failure",
        "The proof rests on Theorem 20, whose Algorithm 10 needs a repair. Over the printed one, neither "
        "reduction ever keeps a lone element, so they have no ratio at all, whatever the constants.",
        "What fails is the printed subroutine, not the existence of such algorithms, nor the reductions of "
        "Lemma 21: over the repaired Algorithm 10 both ratios hold in every case checked.",
    ),
)
def theorem_2(matroid: Matroid) -> Iterator[Condition]:
    """There are an O(log log ρ) ordinal-competitive and an O(log ρ) probability-competitive algorithm, and
    Algorithms 11 and 12 over Algorithm 10 as printed are such.
    """
    return _reductions(matroid, "printed")


@theorem_2.corrected()
def theorem_2_repaired(matroid: Matroid) -> Iterator[Condition]:
    """There are such algorithms: Algorithms 11 and 12 over the repaired Algorithm 10."""
    return _reductions(matroid, "repaired")


def _handed_on(matroid: Matroid, name: str) -> Iterator[tuple[list[int], dict[int, int]]]:
    """For each first sample, all equally likely: the thresholds, and the layer of each admitted element."""
    referee = SecretaryReferee(Secretary(matroid))
    for sample in range(matroid.ground):
        rest = members(matroid.ground & ~sample)
        session = Session(referee, algorithm(name, sample=sample.bit_count()), Script())
        for element in (*members(sample), *rest):
            session.send(element)
        player, game = session.player, session.runner.game
        thresholds = [element for element in members(sample) if handle(element) in player.thresholds]
        yield thresholds, {e: player.layer(game, handle(e)) for e in rest if player.admits(game, handle(e))}
    yield optimum(matroid, matroid.ground), {}  # nothing is left to hand on


@claim(
    matroids(4) + _uniform((8, 8)),
    full=matroids(5) + _uniform((8, 8), (11, 8), (12, 12)),
    id="stv.lemma-21",
    scope="all samples, any g: the optimum's share in usable layers, against the proof's 1/64 and 1/8",
)
def lemma_21(matroid: Matroid) -> Iterator[Condition]:
    """If the layered problem has a g(|C|)-competitive algorithm, with g non-decreasing, then (i) Algorithm 11
    is O(g(1 + log ρ)) ordinal-competitive and (ii) Algorithm 12 is O(g(1 + ρ)) probability-competitive.
    """
    best, rank, samples = optimum(matroid, matroid.ground), matroid.rank(), 1 << matroid.size
    # A layered algorithm is sure of its share of the optimum only in layers that lie wholly within R^k.
    secured, alone = Counter[int](), Counter[int]()
    for thresholds, layer in _handed_on(matroid, "ordinal"):
        yield holds(not layer or len(thresholds) <= rank.bit_length(), thresholds=thresholds)
        worst = {j: element for element, j in layer.items() if matroid.independent([element])}
        secured.update(worst[layer[element]] for element in optimum(matroid, mask_of(layer)))
    for _, layer in _handed_on(matroid, "probability"):
        sizes = Counter(layer.values())
        alone.update(element for element, j in layer.items() if sizes[j] == 1)
    for count, element in enumerate(best, 1):
        within = Fraction(sum(secured[end] for end in range(element + 1)), samples)
        yield at_least(within, Fraction(count, 64), part="i", k=element + 1)
        yield at_least(Fraction(alone[element], samples), Fraction(1, 8), part="ii", element=element)


@claim(matroids(4), full=matroids(5), id="stv.lemma-22", scope="all coins and all samples")
def lemma_22(matroid: Matroid) -> Condition:
    """The pair (V, W) of the coupling procedure has the law of (OPT(R_s), R_s^+) in Algorithm 12."""
    coupled = Counter[tuple[int, int]]()
    for coins in range(1 << matroid.size):
        v = w = 0
        for element in range(matroid.size):
            if element in optimum(matroid, v | 1 << element):
                v, w = (v, w | 1 << element) if coins >> element & 1 else (v | 1 << element, w)
        coupled[v, w] += 1
    played = Counter((mask_of(v), mask_of(w)) for v, w in _handed_on(matroid, "probability"))
    return holds(coupled == played, too_likely=[list(map(members, pair)) for pair in coupled - played])
