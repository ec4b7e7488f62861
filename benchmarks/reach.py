"""Shared plays and symmetry, against a one-off script and against the first release."""

import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.measure import ROOT, Bench, agree, median
from benchmarks.table import Line, faster, slower

_SEARCHES = (
    "search covers:4,7 --algorithm baseline.chain-fit",
    "search graphs:6 --algorithm ccz.greedy",
    "search coverage:3,5 --matroid uniform:5,2 --algorithm examples/disposal.py:Swap --set factor=3/2",
)


def _words(command: str) -> list[str]:
    return [*(f"{ROOT}/{word}" if ".py:" in word else word for word in command.split()), "--json"]


def search(bench: Bench) -> Iterator[Line]:
    """The worst case of a family."""
    script = median(
        3, partial(bench.command, sys.executable, ROOT / "benchmarks/peers/greedy_covers.py", 4, 7)
    )
    for algorithm in ("pbv.greedy", "benchmarks/greedy.py:Greedy"):
        command = f"search covers:4,7 --algorithm {algorithm}"
        ours = median(3, partial(bench.verifier, *_words(command)))
        agree(f"`{command}`", ours.answer["ratio"], script.answer["ratio"])
        yield slower(f"`{command}`", ours, "A script", script, 2)
    for command in _SEARCHES:
        ours, release = median(3, partial(bench.verifier, *_words(command))), bench.release(*_words(command))
        agree(f"`{command}`", ours.answer["ratio"], release.answer["ratio"])
        yield faster(f"`{command}`", ours, "The release", release, 10, f"both {ours.answer['ratio']}")


def ordinal(bench: Bench) -> Iterator[Line]:
    """Secretary rules and games on sizes that the release refuses, against it on a small one."""
    rule = "benchmarks/improving_greedy.py:ImprovingGreedy"
    small = f"run uniform:17,2 --algorithm {rule} --set sample=6"
    release, peer = bench.release(*_words(small)), "The release's `run` on `uniform:17,2`"
    agree(f"`{small}`", bench.verifier(*_words(small)).answer["ratio"], release.answer["ratio"])
    for command in (
        "run uniform:60,1 --algorithm examples/secretary.py:Classical --set sample=22",
        f"run uniform:26,2 --algorithm {rule} --set sample=9",
    ):
        yield slower(f"`{command}`", median(3, partial(bench.verifier, *_words(command))), peer, release, 1)
    for matroid in ("uniform:60,1", "uniform:30,2"):
        ours = bench.verifier("game", "secretary", matroid, "--certificate", "game.json")
        bench.verifier("recheck", "game.json")
        yield slower(f"`game secretary {matroid}`, with its certificate", ours, peer, release, 3)


def vamos(bench: Bench) -> Iterator[Line]:
    """The largest game that needs no time limit."""
    ours = bench.verifier("game", "secretary", "vamos", "--certificate", "game.json")
    check = bench.verifier("recheck", "game.json")
    total = ours.wall + check.wall
    result = f"exact, and rechecked, in {total:.0f} s"
    yield Line("`game secretary vamos`", ours, f"`recheck`: {check}", result, "within 600 s", total <= 600)


def bounds(bench: Bench) -> Iterator[Line]:
    """The worst case over all functions."""
    for algorithm in ("chjkt.general", "baseline.best-swap"):
        command = f"bound uniform:7,2 --algorithm {algorithm}"
        ours, release = bench.verifier(*_words(command)), bench.release(*_words(command))
        agree(f"`{command}`", ours.answer["ratio"], release.answer["ratio"])
        yield faster(f"`{command}`", ours, "The release", release, 3, f"both {ours.answer['ratio']}")
