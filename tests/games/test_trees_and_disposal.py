"""The games that are written as request-answer games, against minimax with every legal move."""

from fractions import Fraction
from functools import cache
from itertools import combinations, product

import networkx as nx
import pytest

import verifier
from verifier.problems.packing.checker.multigraphs import SpanningTrees


def tree_game(vertices, edges):
    def trees(colours):
        graphs = (nx.Graph(colour) for colour in colours if colour)
        return sum(len(graph) == vertices and nx.is_connected(graph) for graph in graphs)

    @cache
    def opt(sent):
        most = len(sent) // (vertices - 1)
        splits = product(range(most), repeat=len(sent))
        return max(
            (trees([e for e, c in zip(sent, s, strict=True) if c == k] for k in range(most)) for s in splits),
            default=0,
        )

    @cache
    def value(sent, colours):
        ratios = [Fraction(trees(map(list, colours)), opt(sent)) if opt(sent) else 1]
        for edge in combinations(range(vertices), 2) if len(sent) < edges else ():
            replies = [colours, (*colours, (edge,))]
            replies += [
                (*colours[:k], tuple(sorted((*c, edge))), *colours[k + 1 :]) for k, c in enumerate(colours)
            ]
            ratios.append(max(value(tuple(sorted((*sent, edge))), tuple(sorted(reply))) for reply in replies))
        return min(ratios)

    return value((), ())


def disposal_game(points, sets, rank):
    def subsets(pool):
        return [chosen for size in range(rank + 1) for chosen in combinations(sorted(pool), size)]

    def covered(chosen):
        return sum(any(mask >> point & 1 for mask in chosen) for point in range(points))

    @cache
    def value(sent, held):
        ratios = [Fraction(covered(held), max(map(covered, subsets(sent)))) if sent else 1]
        for mask in range(1, 1 << points) if len(sent) < sets else ():
            ratios.append(max(value(tuple(sorted((*sent, mask))), kept) for kept in subsets((*held, mask))))
        return min(ratios)

    return value((), ())


@pytest.mark.parametrize(("vertices", "edges"), [(2, 3), (3, 3), (3, 4), (3, 5)])
def test_spanning_trees(vertices, edges):
    assert verifier.game("packing", f"multigraphs:{vertices},{edges}").ratio == tree_game(vertices, edges)


@pytest.mark.parametrize(("points", "sets", "rank"), [(2, 3, 1), (3, 4, 1), (3, 4, 2), (3, 3, 3), (4, 3, 2)])
def test_disposal(points, sets, rank):
    result = verifier.game("disposal", f"covers:{points},{sets}", with_={"rank": rank})
    assert result.ratio == disposal_game(points, sets, rank)


def test_the_games_optimum_is_that_of_solve():
    for graph in verifier.family("multigraphs:4,7"):
        if len(graph.vertices) == 4:
            edges = tuple(tuple(sorted(edge)) for edge in graph.edges)
            assert SpanningTrees(4, 7).opt(edges) == verifier.solve(graph).opt


@pytest.mark.parametrize("randomised", [False, True])
@pytest.mark.parametrize(
    ("problem", "arena", "settings", "options", "deterministic"),
    [
        ("packing", "multigraphs:3,6", {}, {}, "1/2"),
        ("disposal", "covers:3,3", {"rank": 2}, {"matroid": "uniform:3,2"}, "1"),
        ("disposal", "covers:3,4", {"rank": 2}, {"matroid": "uniform:4,2"}, "2/3"),
    ],
)
def test_a_strategy_is_certified_and_reaches_its_ratio(
    tmp_path, problem, arena, settings, options, deterministic, randomised
):
    proof = tmp_path / "proof.json"
    ratio = verifier.game(
        problem, arena, with_={**settings, "randomised": randomised}, certificate=proof
    ).ratio
    assert ratio >= Fraction(deterministic) if randomised else ratio == Fraction(deterministic)
    assert verifier.recheck(proof).statement.endswith(f"exactly {ratio}.")
    assert verifier.search(arena, str(proof), **options).ratio == ratio


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("disposal covers:3,4", "rank=2"),
        ("disposal covers:3,4 --with rank=0", "--with rank"),
        ("disposal covers:9,4 --with rank=2", "N must be from 1 to 6"),
        ("disposal fano --with rank=2", "covers:N,M"),
        ("packing multigraphs:1,4", "N must be from 2 to 6"),
        ("packing multigraphs:3,4 --with min-frequency=2", "no parameter"),
    ],
)
def test_refusals(cli, words, message):
    outcome = cli("game", *words.split())
    assert outcome.status == 2 and message in outcome.err
