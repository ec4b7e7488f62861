"""Benchmark files that other people made. The values come from independent 0-1 programs and enumeration."""

from collections import Counter

import pytest

import verifier
from verifier.loading import load_instance, load_many


@pytest.mark.parametrize(
    ("name", "counts", "trees", "dominating"),
    [
        ("myciel3.col", "11 vertices, 20 edges", 2, 2),
        ("myciel3.edgelist", "11 vertices, 20 edges", 2, 2),
        ("queen5_5.col", "25 vertices, 160 edges", 6, 8),
        ("bremen_subgraph_20.gr", "32 vertices, 48 edges", 1, 3),
        ("Internetmci.gml", "19 vertices, 45 edges", 2, 2),
        ("Internetmci.graphml", "19 vertices, 45 edges", 2, 2),
        ("got-s1-edges.csv", "126 vertices, 549 edges", 1, 2),
    ],
)
def test_graphs(public, name, counts, trees, dominating):
    result = verifier.solve(public / name)
    assert result.opt == trees
    assert counts in result.notes[0]
    assert verifier.solve(public / name, as_="dominating").opt == dominating


@pytest.mark.parametrize(
    ("name", "sets", "points", "min_frequency"),
    [("scp41.txt", 1000, 200, 11), ("scpcyc06.txt", 192, 240, 4), ("scpclr10.txt", 210, 511, 10)],
)
def test_set_systems(public, name, sets, points, min_frequency):
    function = load_instance(public / name).instance.function
    assert (function.size, len(function.universe), function.min_frequency) == (sets, points, min_frequency)


def test_matroids(public):
    instances = load_many(public / "allr3n06.txt").instances
    assert Counter(verifier.solve(instance).opt for instance in instances) == {2: 17, 1: 21}
