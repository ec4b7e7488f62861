"""Witnesses, samples and announced facts, against plain enumeration."""

from fractions import Fraction
from itertools import combinations, product
from math import comb
from random import Random

import pytest

import verifier
from adversaries.referees.handles import handle
from lps.errors import InputError, RuleViolation
from lps.fields import in_order
from lps.functions.framed import Framed
from lps.functions.gammoid import Gammoid
from lps.functions.graph_packing import GraphPacking
from lps.functions.graphic import Graphic
from lps.functions.laminar import Laminar
from lps.functions.linear import Linear
from lps.functions.partition import Partition
from lps.functions.uniform import Uniform
from verifier.papers.stv.algorithms import _witnesses as witnesses
from verifier.papers.stv.cases import instances
from verifier.papers.stv.claims import _scopes as scopes
from verifier.papers.stv.claims._plays import exact_chances
from verifier.papers.stv.claims.gammoids import packing_exchangeability, path_exchangeability
from verifier.problems.secretary import presentations
from verifier.problems.secretary.referee import SecretaryReferee

SEEDS = range(25)


def shown(matroid):
    return tuple(map(matroid.describe, matroid.greedy(range(matroid.size))))


def disjoint(pieces):
    return all(set(a).isdisjoint(b) for a, b in combinations(pieces, 2))


@pytest.mark.parametrize("seed", SEEDS)
def test_witnesses_are_lexicographically_first(seed):
    rng = Random(seed)
    neighbours = shown(scopes.random_bipartite(rng))
    assert witnesses.matching(neighbours) == next(m for m in product(*neighbours) if len(set(m)) == len(m))
    paths = shown(scopes.random_digraph(rng))
    assert witnesses.linking(paths) == next(filter(disjoint, product(*paths)))
    terminals = shown(scopes.random_host(rng))
    packings = (chosen for chosen in product(*(t.copies for t in terminals)) if disjoint(set(chosen)))
    assert witnesses.packing(terminals) == next(
        chosen
        for chosen in packings
        if all(chosen[i] == copy for copy in chosen for i, t in enumerate(terminals) if t.vertex in copy)
    )
    edges = shown(scopes.random_hypergraph(rng))
    forests = product(*(combinations(in_order(edge), 2) for edge in edges))
    forest = next(pairs for pairs in forests if Graphic(pairs).rank() == len(pairs))
    arcs = witnesses.orientation(edges)
    assert tuple(map(in_order, arcs)) == forest
    heads = [head for _, head in arcs]
    assert len(set(heads)) == len(heads)
    assert min(min(arc) for arc in arcs) not in heads


def test_large_matchings_get_the_same_witness_as_small_ones(monkeypatch):
    hosts = [
        GraphPacking(Random(seed).sample(list(combinations(range(12), 2)), 16), range(12)) for seed in SEEDS
    ]
    found = []
    for few in (0, 100):
        monkeypatch.setattr(witnesses, "_FEW_TERMINALS", few)
        found.append([witnesses.packing.__wrapped__(shown(host)) for host in hosts[:6]])
    assert found[0] == found[1]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_announced_exchangeability(seed, monkeypatch):
    host, gammoid = scopes.random_host(Random(seed)), scopes.random_digraph(Random(seed))
    assert presentations.exchangeability(host) == packing_exchangeability(host)
    paths = [[None, *gammoid.describe(e)] for e in range(gammoid.size)]
    linkings = [chosen for chosen in product(*paths) if disjoint(list(filter(None, chosen)))]
    met = (
        sum(not set(path).isdisjoint(other) for other in chosen if other)
        for chosen in linkings
        for e in range(gammoid.size)
        if chosen[e] is None
        for path in gammoid.describe(e)
    )
    mu = presentations.exchangeability(gammoid)
    assert mu == max(met, default=0) >= path_exchangeability(gammoid)
    monkeypatch.setattr(presentations, "MAX_STEPS", 2)
    assert presentations.exchangeability(gammoid) >= mu
    assert presentations.exchangeability(host) >= packing_exchangeability(host)


SAMPLERS = "classical transversal gammoid graph-packing graphic framed semiplanar laminar improving-greedy"


@pytest.mark.parametrize("name", [*SAMPLERS.split(), "layered", "ordinal", "probability", "threshold-price"])
def test_a_binomial_sample_mixes_the_fixed_ones(name):
    instance, p = instances(f"stv.{name}")[-1], Fraction(2, 7)
    n = instance.size
    fixed = [exact_chances(instance, name, sample=s) for s in range(n + 1)]
    weights = [comb(n, s) * p**s * (1 - p) ** (n - s) for s in range(n + 1)]
    mixed = tuple(sum(w * chances[e] for w, chances in zip(weights, fixed, strict=True)) for e in range(n))
    assert exact_chances(instance, name, p=p) == mixed
    assert (exact_chances(instance, name, p=0), exact_chances(instance, name, p=1)) == (fixed[0], fixed[n])


def test_a_frame_plays_like_the_identity_matrix():
    columns = [(1, 1, 0), (0, 1, 2), (1, 0, 1), (1, 2, 0)]
    framed = Framed(Linear([(1, 0, 0), (0, 1, 0), (0, 0, 1), *columns], 3), [0, 1, 2])
    assert presentations.sparsity(framed) == 2
    assert exact_chances(framed, "framed") == exact_chances(Linear(columns, 3), "framed")


def test_a_partition_plays_like_its_tree():
    sets = [([1, 4], 1), ([2, 3, 5], 2), ([0], 0)]
    tree = Laminar(6, [{"elements": inside, "capacity": most} for inside, most in sets])
    partition = Partition([[1, 4], [2, 3, 5]], [1, 2], 6)
    assert exact_chances(partition, "laminar", sample=1) == exact_chances(tree, "laminar", sample=1)


@pytest.mark.parametrize("name", ["classical", "laminar", "uniform", "layered", "ordinal", "threshold-price"])
@pytest.mark.parametrize("size", [0, 2])
def test_rank_zero(name, size):
    assert verifier.run(verifier.Secretary(Uniform(size, 0)), f"stv.{name}").ratio == 1


def test_p_may_be_written_as_one_over_e():
    default = verifier.run("uniform:3,1", "stv.classical").value
    assert verifier.run("uniform:3,1", "stv.classical", set={"p": "1/e"}).value == default


@pytest.mark.parametrize(
    ("instance", "name", "parameters", "message"),
    [
        ("uniform:4,2", "classical", {"sample": 5}, "from 0 to 4"),
        ("uniform:4,2", "classical", {"sample": True}, "expected a number"),
        ("uniform:4,2", "classical", {"p": 2}, "from 0 to 1"),
        ("uniform:4,2", "classical", {"p": 1, "sample": 1}, "not both"),
        ("uniform:4,2", "uniform", {"eps": -1}, "not negative"),
        ("uniform:4,2", "uniform", {"missing": "drop"}, "accept or reject"),
        ("uniform:4,2", "ordinal", {"variant": "fixed"}, "printed or repaired"),
        ("uniform:4,2", "layered", {"thresholds": "2,x"}, r"thresholds\[1\]"),
        ("uniform:6,2", "kleinberg", {}, "powers of 2"),
        ("uniform:4,2", "gammoid", {}, "of type gammoid"),
    ],
)
def test_bad_parameters_are_refused(instance, name, parameters, message):
    with pytest.raises(InputError, match=message):
        verifier.run(instance, f"stv.{name}", set=parameters)


@pytest.mark.parametrize("fact", ["drawing", "exchangeability", "sparsity"])
def test_a_fact_needs_its_kind_of_matroid(fact):
    asker = type("Asker", (), {"problem": "secretary", "knows": (fact,), "arrive": lambda *_: False})
    with pytest.raises(InputError, match="needs a matroid of type"):
        verifier.run("complete:3", asker)


def test_the_drawing_must_be_declared():
    class Peeker:
        problem = "secretary"

        def arrive(self, game, element):
            return game.drawn(element).position == 0

    with pytest.raises(RuleViolation, match="declare"):
        verifier.run("uniform:2,1", Peeker)


def test_a_path_may_run_through_another_terminal():
    assert presentations.exchangeability(Gammoid([("s", 0), (0, 1)], ["s"], [0, 1])) == 1


def test_the_optimum_does_not_depend_on_earlier_questions():
    rng = Random(0)
    matroid = Graphic([(rng.randrange(6), rng.randrange(6)) for _ in range(14)])
    instance = verifier.Secretary(matroid, [rng.randrange(5) for _ in range(14)])
    best, mask = SecretaryReferee(instance).best, 0
    for _ in range(300):
        mask = mask | 1 << rng.randrange(14) if rng.random() < 0.8 else mask & rng.getrandbits(14)
        expected = matroid.greedy(e for e in instance.ranking if mask >> e & 1)
        assert best(mask) == tuple(map(handle, expected))
