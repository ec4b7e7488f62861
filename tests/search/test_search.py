"""Searches over families, against plain enumeration, and their power to expose bugs."""

import io
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations, product
from pathlib import Path

import pytest

import verifier
from tests.play import generated, naive
from verifier.functions import Coverage, Partition, Uniform
from verifier.problems.assignment.instance import Assignment
from verifier.problems.disposal.instance import Disposal
from verifier.problems.packing.instance import Packing
from verifier.problems.ranksum.instance import RankSum
from verifier.problems.secretary.instance import Secretary
from verifier.user_code import load_class


def least_ratio(instances, cls):
    def ratio(instance):
        opt = verifier.solve(instance).opt
        return min(naive.value(instance, cls, order) for order in naive.orders(instance)) / opt if opt else 1

    return min(map(ratio, instances))


def relabelled(family):
    return [
        member.select(order)
        for member in verifier.family(family)
        for order in permutations(range(member.size))
    ]


def confirmed(found, cls):
    assert found.complete
    assert verifier.run(found.instance, cls, measure=found.measure).ratio == found.ratio
    return found.ratio


@pytest.mark.parametrize("name", ["examples/packing.py:FirstFit", 1, 2, 4])
def test_packing_against_every_labelled_sequence(name):
    cls = load_class(name) if isinstance(name, str) else generated.algorithm("packing", "list", name)
    sets = [points for size in (1, 2, 3) for points in combinations(range(3), size)]
    systems = (Coverage(chosen) for m in range(1, 5) for chosen in combinations_with_replacement(sets, m))
    expected = least_ratio((Packing(f) for f in systems if len(f.universe) == 3), cls)
    assert confirmed(verifier.search("covers:3,4", cls), cls) == expected


def test_secretary_tries_every_order_of_values():
    class Improving:
        problem = "secretary"

        def arrive(self, game, element):
            better = [other for other in game.arrived if game.better(other, element)]
            return len(game.arrived) > 1 and len(better) < 2 and game.independent(game.kept | {element})

    def probability(instance):
        rows = [naive.chances(instance, Improving, order) for order in naive.orders(instance)]
        return min(
            (sum(row[e] for row in rows) / len(rows) for e in verifier.solve(instance).solution), default=1
        )

    expected = min(probability(Secretary(matroid)) for matroid in relabelled("matroids:3"))
    assert confirmed(verifier.search("matroids:3", Improving), Improving) == expected


def test_disposal_lays_members_on_the_matroid_in_every_way():
    cls, matroid = load_class("examples/disposal.py:Swap"), Partition([[0, 1], [2]])
    expected = least_ratio((Disposal(f, matroid) for f in relabelled("polymatroids:3,2")), cls)
    assert confirmed(verifier.search("polymatroids:3,2", cls, matroid=matroid), cls) == expected < 1


def test_assignment_pairs_members():
    cls, matroid = load_class("examples/assignment.py:HighestBid"), Uniform(2, 1)
    pairs = product(relabelled("polymatroids:2,2"), repeat=2)
    expected = least_ratio((Assignment(tuple(Disposal(f, matroid) for f in pair)) for pair in pairs), cls)
    assert confirmed(verifier.search("polymatroids:2,2", cls, matroid=matroid), cls) == expected < 1


@pytest.mark.parametrize("matroid", [None, Uniform(2, 1)])
def test_ranksum_takes_members_as_rounds(matroid):
    cls, members = load_class("examples/ranksum.py:Hesitant"), relabelled("matroids:2")
    instances = (
        RankSum(m, rounds)
        for m in ([matroid] if matroid else members)
        for rounds in product(members, repeat=2)
    )
    assert confirmed(verifier.search("matroids:2", cls, matroid=matroid), cls) == least_ratio(instances, cls)


def test_ties_broken_by_set_order_do_not_hide_the_worst_case():
    class EvictFirst:
        problem = "disposal"

        def arrive(self, game, element):
            held = game.kept | {element}
            return held if game.independent(held) else held - {next(iter(game.kept))}

    expected = min(
        verifier.run(Disposal(f, Uniform(3, 2)), EvictFirst).ratio for f in relabelled("polymatroids:3,2")
    )
    assert (
        confirmed(verifier.search("polymatroids:3,2", EvictFirst, matroid="uniform:3,2"), EvictFirst)
        == expected
    )


def test_greedy_gets_a_third_on_two_points(cli):
    result = cli("search", "covers:2,6", "--algorithm", "pbv.greedy", "--json").json
    assert (result["ratio"], result["complete"]) == ("1/3", True)
    assert len(result["instance"]["function"]["sets"]) == 5  # three covers need at least 1 1 12 2 2


BUGS = [
    ("packing.py:FirstFit", "> game.value(members):", ">= game.value(members):", "covers:2,5", None),
    ("packing.py:FirstFit", "game.value({element}) == 0", "game.value({element}) <= 1", "covers:3,4", None),
    ("secretary.py:Classical", "better(element, other)", "better(other, element)", ["uniform:4,1"], None),
    ("secretary.py:Classical", "> self.sample", "> 2 * self.sample", ["uniform:4,1"], None),
    (
        "disposal.py:Swap",
        "game.value(best) > self.factor",
        "game.value(best) < self.factor",
        "coverage:3,4",
        "uniform:4,2",
    ),
    ("disposal.py:Swap", "best = max(", "best = min(", "coverage:3,4", "uniform:4,2"),
]


@pytest.mark.parametrize(("name", "right", "wrong", "family", "matroid"), BUGS)
def test_a_planted_bug_is_exposed_and_shrunk(tmp_path, name, right, wrong, family, matroid):
    file, cls = name.split(":")
    source = Path("examples", file).read_text()
    assert source.count(right) == 1
    (tmp_path / file).write_text(source.replace(right, wrong))
    family = [Uniform(4, 1)] if isinstance(family, list) else family
    correct = verifier.search(family, f"examples/{name}", matroid=matroid)
    broken = verifier.search(family, f"{tmp_path}/{file}:{cls}", matroid=matroid)
    assert broken.ratio < correct.ratio
    assert broken.instance.size <= 5


def test_local_search_finds_and_shrinks_in_a_family_too_large_to_list(cli):
    outcome = cli("search", "covers:8,20", "--algorithm", "pbv.greedy", "--seconds", 2, "--json")
    assert (outcome.status, outcome.json["complete"]) == (3, False)
    assert str(verifier.run(outcome.json["instance"], "pbv.greedy").ratio) == outcome.json["ratio"]


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        ("covers:8,20 --algorithm pbv.greedy", "at most 4"),
        ("matroids:30 --algorithm pbv.greedy", "matroids"),
        ("coverage:2,3 --algorithm chjkt.general", "--matroid uniform:3,1"),
        ("coverage:2,4 --algorithm chjkt.general --matroid uniform:3,1", "3 elements"),
        ("covers:2,3 --algorithm pbv.greedy --matroid uniform:3,1", "--matroid is for"),
        ("covers:2,3 --algorithm pbv.greedy --measure ordinal", "secretary"),
        ("matroids:3 --algorithm stv.transversal", "transversal"),
    ],
)
def test_bad_requests_are_refused(cli, words, phrase):
    outcome = cli("search", *words.split())
    assert outcome.status == 2
    assert phrase in outcome.err


def test_graphs_on_standard_input_are_a_family(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"Bw\nC~\n")))  # K3 and K4
    result = cli("search", "-", "--algorithm", "ccz.greedy", "--json").json
    assert Fraction(result["ratio"]) == Fraction(1, 2)


def test_a_rare_dependence_on_set_order_does_not_escape():
    class Rare:
        problem = "disposal"

        def __init__(self, game):
            self.seen = []

        def arrive(self, game, element):
            self.seen.append(element)
            if [game.value({each}) for each in self.seen] == [3, 1, 2, 1] and list(game.arrived) == self.seen:
                return set()
            return {max(game.kept | {element}, key=lambda each: game.value({each}))}

    found = verifier.search("covers:3,4", Rare, matroid="uniform:4,1")
    assert (confirmed(found, Rare), found.complete) == (0, True)
