"""How many statements of `statements.txt` we decide, beside z3, cvc5 and SymPy."""

import json
import subprocess
import sys
from collections.abc import Iterator

from benchmarks.measure import ROOT, Bench, Failure
from benchmarks.table import Line

SECONDS = 5
_NAMES = {"ours": "`prove`", "z3": "z3", "cvc5": "cvc5", "sympy": "SymPy"}


def prover(bench: Bench) -> Iterator[Line]:
    """A wrong verdict of ours is a failure."""
    cells = {}
    for system, name in _NAMES.items():
        command = [sys.executable, "-m", "benchmarks.peers.provers", system, str(SECONDS)]
        counts = json.loads(subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout)
        if system == "ours" and counts["wrong"]:
            raise Failure(f"wrong verdicts on {counts['wrong']}")
        cells[name] = f"{counts['decided']} decided, {len(counts['wrong'])} wrong"
        cells[name] += f", median {counts['median']:.2f} s" * (system == "ours")
    ours = cells.pop(_NAMES["ours"])
    work = f"{counts['all']} statements, {counts['false']} of them false, {SECONDS} s each"
    yield Line(work, ours, "; ".join(f"{name}: {cell}" for name, cell in cells.items()))
