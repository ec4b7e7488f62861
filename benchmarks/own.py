"""A user's own problem, against scripts that were written for that one question."""

import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.measure import ROOT, Bench, agree, median
from benchmarks.table import Line, slower

_PROBLEMS, _PEERS = ROOT / "examples/problems", ROOT / "benchmarks/peers"


def ranking(bench: Bench) -> Iterator[Line]:
    """The worst of all bipartite graphs, each under all rankings."""
    file = _PROBLEMS / "matching.py"
    words = "search", f"{file}:Matching", "--algorithm", f"{file}:Ranking", "--with", "n=4", "--json"
    ours = median(3, partial(bench.verifier, *words))
    for peer, options in {"A plain script": [], "A script that shares prefixes": ["shared"]}.items():
        theirs = median(3, partial(bench.command, sys.executable, _PEERS / "ranking.py", 4, *options))
        agree("the ratio", ours.answer["ratio"], theirs.answer["ratio"])
        yield slower(
            f"RANKING's worst graph on 4 + 4 vertices: {ours.answer['ratio']}", ours, peer, theirs, 3
        )


def stretching(bench: Bench) -> Iterator[Line]:
    """A published value, with its certificate."""
    problem = f"{_PROBLEMS / 'bin_stretching.py'}:BinStretching"
    words = "game", problem, "--with", "bins=3", "--with", "size=14", "--certificate", "bins.json", "--json"
    ours = median(3, partial(bench.verifier, *words))
    theirs = median(3, partial(bench.command, sys.executable, _PEERS / "stretching.py", 3, 14))
    agree("the ratio", "19/14", ours.answer["ratio"], theirs.answer["ratio"])
    yield slower(
        "Bin stretching, three bins of size 14: 19/14 and its certificate", ours, "A script", theirs, 5
    )
    yield Line("`recheck` of that certificate", bench.verifier("recheck", "bins.json", "--problem", problem))
