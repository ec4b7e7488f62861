"""The layered problem, and the two reductions to it (Section 4.2)."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement

from adversaries.play.chance import Script
from adversaries.play.runner import AlgorithmFault
from adversaries.play.session import Session
from adversaries.referees.handles import handle
from verifier import Erratum, Matroid, ProofStep, Scope, Secretary, assume, claim, earns, holds
from verifier.functions import Uniform
from verifier.ledger.conditions import Condition
from verifier.papers._claims import labelled
from verifier.papers.stv.algorithms._buckets import promised
from verifier.papers.stv.claims._plays import algorithm, exact_chances, measure, optimum
from verifier.papers.stv.claims._scopes import matroids, uniform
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
        yield earns(kept, optimal * promised(len(thresholds)), layer=j)


_ONE_ABOVE = Scope("U(6, 1) with the best element alone in C_0", lambda: [(Uniform(6, 1), (6,))])


@claim(
    _ONE_ABOVE + _layerings(3),
    full=_ONE_ABOVE + _layerings(15, 3),
    id="stv.algorithm-10",
    erratum=Erratum(
        "failure",
        "Take six parallel elements and one threshold, just below the best of them. The top layer is "
        "promised 1/16 = 0.0625 of an element and gets about 0.0205. The cause is that the top layer "
        "C_0 is in no bucket when the shift Δ is 0. Other instances meet two more flaws. The layers are "
        "numbered from the best, so each bucket contracts the sample's worse elements in place of its better "
        "ones. And only bucket 1 may take an element that the sample does not span.",
        "Theorem 20 says only that such an algorithm exists, and Theorem 2 needs no more: with the repair, "
        "both hold in every case checked. This concerns the restatement in this paper. The original of "
        "Feldman, Svensson and Zenklusen was not examined.",
        title="Algorithm 10, for layered matroids, misses its ratio as printed",
        repair="Number the buckets from the worst layer up: with |C| thresholds and buckets of 2^τ layers, "
        "layer C_j goes to bucket ⌈(|C| + 1 - j + Δ)/2^τ⌉. Use all odd or all even buckets, and drop the "
        "span test in bucket 2 as well as in bucket 1.",
        touches=("stv.theorem-2", "stv.theorem-20"),
    ),
)
def algorithm_10(matroid: Matroid, thresholds: tuple[int, ...]) -> Iterator[Condition]:
    """Let a set C of thresholds cut a matroid into layers, and let half the elements be seen as a sample.
    From each layer, Algorithm 10 keeps in expectation at least 1/(8⌈log(|C| + 1) + 1⌉) times as many elements
    as the optimum has there.
    """
    return _layered(matroid, thresholds, "printed")


@algorithm_10.corrected()
def algorithm_10_repaired(matroid: Matroid, thresholds: tuple[int, ...]) -> Iterator[Condition]:
    """The repaired Algorithm 10 meets that bound in each layer."""
    return _layered(matroid, thresholds, "repaired")


@claim(
    _layerings(3, 2, 1),
    full=_layerings(15, 7, 3, 2),
    id="stv.theorem-20",
    scope="by the repaired Algorithm 10",
)
def theorem_20(matroid: Matroid, thresholds: tuple[int, ...]) -> Iterator[Condition]:
    """The layered problem has an 8⌈log(|C| + 1) + 1⌉-competitive algorithm."""
    return _layered(matroid, thresholds, "repaired")


@claim(
    matroids(3) + uniform((4, 1), (4, 3)),
    full=matroids(4) + uniform((5, 4), (6, 2), (7, 1)),
    id="stv.theorem-2",
    scope="by Algorithms 11 and 12 over the repaired Algorithm 10, through the proof's ratios "
    "64 g(1 + log ρ) and 8 g(1 + ρ), where g(x) = 8⌈log(x + 1) + 1⌉",
    steps=[ProofStep("8*ceil(log2(r + 2) + 1) <= 24*log2(r)", "r in 2..oo", role="g(1 + ρ) is O(log ρ)")],
)
def theorem_2(matroid: Matroid) -> Iterator[Condition]:
    """There are an O(log log ρ) ordinal-competitive and an O(log ρ) probability-competitive algorithm."""
    rank = matroid.rank()
    assume(rank)
    bounds = {"ordinal": promised(rank.bit_length()) / 64, "probability": promised(1 + rank) / 8}
    for name, bound in bounds.items():
        yield earns(measure(matroid, name, exact_chances(matroid, name)), bound, algorithm=name)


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


def _events(best: list[int], sample: int, layer: dict[int, int]) -> Iterator[Condition]:
    """Under A_j and B_j, the layers down to s(2q) hold q optimal elements and nothing below f(6q)."""
    for j in range(3, len(best).bit_length()):
        q, sampled = 2 ** (j - 3), [sample >> element & 1 for element in best]
        if sum(sampled[: 2 * q]) <= q and sum(sampled[2 * q : 6 * q]) >= 2 * q:
            top = {element for element in layer if layer[element] <= j - 2}
            secure = len(top.intersection(best)) >= q and max(top) <= best[6 * q - 1]
            yield holds(secure, j=j, sample=members(sample), top_layers=sorted(top))


@claim(
    matroids(4) + uniform((8, 8)),
    full=matroids(5) + uniform((8, 8), (11, 8), (12, 12)),
    id="stv.lemma-21",
    scope="by Algorithms 11 and 12, for all samples and any g: the optimum's share in usable layers, against "
    "the proof's 1/64 and 1/8, and the layers under its events A_j and B_j",
    steps=[
        ProofStep("floor(log2(l)) + 1 <= 1 + log2(r)", ["l in 1..oo", "r in l..oo"], role="|C| ≤ 1 + log ρ"),
        ProofStep(
            "2**(j - 3)/4 >= 2**(j + 1)/64", "j in 3..oo", role="q/4 against the optimum's count in R^k"
        ),
    ],
)
def lemma_21(matroid: Matroid) -> Iterator[Condition]:
    """If the layered problem has a g(|C|)-competitive algorithm, with g non-decreasing, then there are (i) an
    O(g(1 + log ρ)) ordinal-competitive and (ii) an O(g(1 + ρ)) probability-competitive algorithm.
    """
    best, rank, samples = optimum(matroid, matroid.ground), matroid.rank(), 1 << matroid.size
    # A layered algorithm is sure of its share of the optimum only in layers that lie wholly within R^k.
    secured, alone = Counter[int](), Counter[int]()
    for sample, (thresholds, layer) in enumerate(_handed_on(matroid, "ordinal")):
        yield from _events(best, sample, layer)
        yield holds(not layer or len(thresholds) <= rank.bit_length(), thresholds=thresholds)
        worst = {j: element for element, j in layer.items() if matroid.independent([element])}
        secured.update(worst[layer[element]] for element in optimum(matroid, mask_of(layer)))
    for _, layer in _handed_on(matroid, "probability"):
        sizes = Counter(layer.values())
        alone.update(element for element, j in layer.items() if sizes[j] == 1)
    for count, element in enumerate(best, 1):
        within = Fraction(sum(secured[end] for end in range(element + 1)), samples)
        yield earns(within, Fraction(count, 64), part="i", k=element + 1)
        yield earns(Fraction(alone[element], samples), Fraction(1, 8), part="ii", element=element)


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
