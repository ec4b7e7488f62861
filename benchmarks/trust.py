"""What the checks on users' classes cost."""

import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.measure import ROOT, Bench, agree, median
from benchmarks.table import Line, slower

AUDITED = (
    "run complete:6 --algorithm benchmarks/improving_greedy.py:ImprovingGreedy --set sample=7",
    "worst-order complete:6 --algorithm ccz.greedy",
    "search coverage:3,4 --matroid uniform:4,2 --algorithm examples/disposal.py:Swap",
    "search covers:4,6 --algorithm baseline.chain-fit",
)


def trust(bench: Bench) -> Iterator[Line]:
    """Each command against itself without the audit, and the README's example against a built-in."""
    for command in AUDITED:
        words = [*(f"{ROOT}/{word}" if ".py:" in word else word for word in command.split()), "--json"]
        ours = median(5, partial(bench.verifier, *words))
        bare = median(
            5, partial(bench.command, sys.executable, "-P", ROOT / "benchmarks/unaudited.py", *words)
        )
        agree(f"`{command}`", ours.answer["ratio"], bare.answer["ratio"])
        yield slower(f"`{command}`", ours, "Without the audit", bare, 1.1)
    first_fit, greedy = (
        median(5, partial(bench.verifier, "search", "covers:3,6", "--algorithm", name))
        for name in (f"{ROOT}/benchmarks/first_fit.py:FirstFit", "pbv.greedy")
    )
    yield slower("The README's `search covers:3,6`", first_fit, "`pbv.greedy`", greedy, 1.5)
