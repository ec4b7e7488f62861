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
