"""The same question put to us and to another tool."""

import sys
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations

from benchmarks.measure import ROOT, Bench, Failure, agree, median
from benchmarks.table import Line, faster


def trees(bench: Bench) -> Iterator[Line]:
    """Disjoint spanning trees."""
    theirs = bench.peer("sage_trees", 60)
    ours = median(3, lambda: bench.verifier("solve", "complete:60", "--json"))
    agree("the number of trees", int(ours.answer["opt"]), theirs.answer["opt"])
    yield faster("Disjoint spanning trees of K60", ours, "Sage", theirs, 1, f"both {ours.answer['opt']}")


def bases(bench: Bench) -> Iterator[Line]:
    """Disjoint bases of a matroid that is given only as vectors."""
    vectors = [[int(vertex in edge) for vertex in range(16)] for edge in combinations(range(16), 2)]
    path = bench.file("k16.json", {"type": "linear", "field": 2, "vectors": vectors})
    theirs = bench.peer("sage_bases", path)
    ours = median(3, lambda: bench.verifier("solve", path, "--json"))
    agree("the number of bases", int(ours.answer["opt"]), theirs.answer["opt"])
    work = "Disjoint bases of K16, as 120 vectors over GF(2)"
    yield faster(work, ours, "Sage", theirs, 20, f"both {ours.answer['opt']}")


def expectation(bench: Bench) -> Iterator[Line]:
    """An exact expectation over 15! orders, for the built-in class and for a user's copy."""
    theirs = bench.peer("storm_greedy", 6, 7)
    classes = {
        "`stv.improving-greedy`": "stv.improving-greedy",
        "a user's copy of that class": f"{ROOT}/benchmarks/improving_greedy.py:ImprovingGreedy",
    }
    for name, algorithm in classes.items():
        ours = bench.verifier("run", "complete:6", "--algorithm", algorithm, "--set", "sample=7", "--json")
        agree("the expectation", Fraction(ours.answer["value"]), Fraction(theirs.answer["value"]))
        peer = f"Storm, exact, {theirs.answer['states']:,} states"
        yield faster(f"Expectation of {name} on K6, `sample=7`", ours, peer, theirs, 2, "the same fraction")


def bound(bench: Bench) -> Iterator[Line]:
    """The worst case over all monotone submodular functions."""
    theirs = bench.peer("plain_lps", 6, 2)
    ours = median(3, lambda: bench.verifier("bound", "uniform:6,2", "--algorithm", "chjkt.general", "--json"))
    exact, rounded = Fraction(ours.answer["ratio"]), theirs.answer["ratio"]
    agree("the number of leaves", ours.answer["leaves"], theirs.answer["leaves"])
    if abs(exact - rounded) > 1e-7:  # the float solver's tolerance
        raise Failure(f"the answers differ on the ratio: {exact} against {rounded}")
    peer = f"{theirs.answer['programs']:,} SciPy LPs"
    yield faster(
        "`bound uniform:6,2` for `chjkt.general`", ours, peer, theirs, 5, f"{exact} against {rounded:.9f}"
    )


def startup(bench: Bench) -> Iterator[Line]:
    """Short commands beside an idle interpreter of the same environment."""
    idle = median(21, lambda: bench.command(sys.executable, "-c", "pass"))
    for words in (["--help"], ["solve", "complete:6"]):
        ours = median(21, partial(bench.verifier, *words))
        ratio, work = ours.wall / idle.wall, f"`verifier {' '.join(words)}`"
        yield Line(
            work, ours, f"`python -c pass`: {idle}", f"{ratio:.1f}× its time", "at most 15×", ratio <= 15
        )


def secretary_game(bench: Bench) -> Iterator[Line]:
    """A published value. The script fails if ours differs or its certificate is rejected."""
    ours = bench.command(sys.executable, ROOT / "benchmarks/secretary_game.py")
    fields = dict(line.split(maxsplit=1) for line in ours.output.splitlines() if not line.startswith(" "))
    yield Line(
        "`game secretary`, ordinal, on 8 elements of rank 3 with one three-point line; and `recheck`",
        ours,
        f"published, from Gurobi: {fields['published']}",
        f"an exact fraction that differs by {fields['difference']}",
    )
