"""Exact values from an independent implementation. Instances list their elements from best to worst."""

from fractions import Fraction

import pytest

import verifier
from lps.functions.gammoid import Gammoid
from lps.functions.graph_packing import GraphPacking
from lps.functions.graphic import Graphic
from lps.functions.laminar import Laminar
from lps.functions.linear import Linear
from lps.functions.semiplanar import Semiplanar
from lps.functions.transversal import Transversal

HALF = {"p": "1/2"}
PRINTED = {"variant": "printed"}


def fractions(text):
    return tuple(map(Fraction, text.split()))


def laminar(positions, intervals):
    """Element i lies at positions[i]; each interval is (first, last, capacity)."""
    elements = range(len(positions))
    sets = [
        {"elements": [e for e in elements if first <= positions[e] <= last], "capacity": capacity}
        for first, last, capacity in intervals
    ]
    return Laminar(len(positions), sets, sorted(elements, key=positions.__getitem__))


GAMMOID = Gammoid([("a", "x"), ("x", 1), ("x", 2), ("b", 2), ("b", 3), ("a", 4)], ["a", "b"], [1, 2, 3, 4])
NETWORK = Semiplanar(
    [("s", "x", 2), ("s", "y", 1), *(("x", t, 1) for t in (1, 2, 3)), *(("y", t, 1) for t in (3, 4, 5))],
    "s",
    [3, 1, 5, 2, 4],
    [1, 3, 0, 4, 2],
)
# Algorithm, instance, parameters, each element's chance, and the four measures.
ROWS = {
    "1": ("classical", "uniform:5,1", {"sample": 2}, "13/30 2/15 1/30 0 0", "14/25 13/30 13/30 13/30"),
    "3": (
        "transversal",
        Transversal([["a"], ["b"], ["a"], ["b"], ["a"]]),
        HALF,
        "17/48 3/8 5/48 1/8 1/24",
        "31/72 17/48 35/96 17/48",
    ),
    "5": ("gammoid", GAMMOID, {"sample": 1}, "11/24 1/2 3/8 1/6", "17/28 11/24 23/48 11/24"),
    "6": (
        "graph-packing",
        GraphPacking([(1, 2), (2, 3)], [1, 2, 3]),
        {"sample": 1},
        "1/3 2/3 1/6",
        "1/2 1/3 1/2 1/3",
    ),
    "7": ("graphic", Graphic([tuple("ab"), tuple("cd")] * 2), {}, "3/8 3/8 1/8 1/8", "3/7 3/8 3/8 3/8"),
    "8": ("graphic", "complete:3", {}, "7/16 19/48 1/6", "109/240 5/12 5/12 19/48"),
    "10": (
        "framed",
        Linear([(1, 1), (1, 2), (1, 0), (0, 1)], 3),
        {"sample": 1},
        "1/4 1/4 1/3 1/4",
        "8/21 1/4 1/4 1/4",
    ),
    "11": ("semiplanar", NETWORK, {"sample": 2}, "7/30 7/20 1/3 1/4 1/10", "25/72 7/30 11/36 7/30"),
    "12": (
        "laminar",
        laminar([3, 1, 5, 2, 4], [(1, 2, 1), (3, 5, 2), (1, 5, 3)]),
        HALF,
        "159/640 301/960 517/1920 167/1920 277/1920",
        "1391/4608 159/640 133/480 159/640",
    ),
    "13": (
        "uniform",
        "uniform:6,4",
        {},
        "5525/12288 5525/12288 5525/12288 5525/12288 5513/12288 5483/12288",
        "38653/73728 5525/12288 5525/12288 5525/12288",
    ),
    "15": (
        "kleinberg",
        "uniform:8,4",
        {},
        "16/21 29/42 83/168 239/840 73/420 11/84 1/8 1/8",
        "2349/3640 937/1680 937/1680 239/840",
    ),
    "16": ("improving-greedy", "uniform:6,2", {}, "7/15 7/15 11/60 1/20 0 0", "361/660 7/15 7/15 7/15"),
    "18 printed": (
        "layered",
        "uniform:3,2",
        {"thresholds": "5/2,3/2", **PRINTED},
        "107/1152 275/1152 67/576",
        "67/384 107/1152 191/1152 107/1152",
    ),
    "18": (
        "layered",
        "uniform:3,2",
        {"thresholds": [3, 2]},
        "47/288 275/1152 233/1152",
        "449/1920 47/288 463/2304 47/288",
    ),
    "19a printed": ("ordinal", "uniform:3,2", PRINTED, "11/384 9/128 29/384", "29/480 11/384 19/384 11/384"),
    "19a": ("ordinal", "uniform:3,2", {}, "43/384 47/384 47/384", "9/64 43/384 15/128 43/384"),
    "19b printed": (
        "probability",
        "uniform:3,2",
        PRINTED,
        "11/384 9/128 1/16",
        "37/640 11/384 19/384 11/384",
    ),
    "19b": ("probability", "uniform:3,2", {}, "43/384 47/384 35/384", "43/320 43/384 15/128 43/384"),
}


@pytest.mark.parametrize("row", ROWS)
def test_reference_row(row):
    name, instance, parameters, chances, measures = ROWS[row]
    result = verifier.run(instance, f"stv.{name}", set=parameters)
    assert result.selected == fractions(chances)
    assert tuple(result.measures.values()) == fractions(measures)


@pytest.mark.parametrize(
    ("instance", "chances"),
    [("uniform:4,2", "5/12 1/3 1/6 0"), (laminar([1, 4, 2, 3], [(1, 4, 2)]), "5/12 5/12 1/6 0")],
)
def test_the_drawing_matters(instance, chances):
    assert verifier.run(instance, "stv.laminar", set={"sample": 2}).selected == fractions(chances)


def test_improving_greedy_on_the_complete_graph():
    result = verifier.run("complete:5", "stv.improving-greedy", set={"sample": 5})
    assert result.selected[0] == Fraction(2213, 5040)
