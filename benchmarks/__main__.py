"""Run the chosen rows and print their tables. The exit status is 1 if a command fails or answers differ."""

import argparse
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import own, races, reach
from benchmarks.cores import cores
from benchmarks.covers import covers
from benchmarks.growth import growth
from benchmarks.measure import ROOT, Bench, Failure, NotRun
from benchmarks.prover import prover
from benchmarks.refusals import refusals
from benchmarks.table import Line, markdown, rewritten
from benchmarks.trust import trust

PAGE = ROOT / "docs/performance.md"
Row = Callable[[Bench], Iterator[Line]]
TABLES: dict[str, dict[str, Row]] = {
    "peers": {
        "trees": races.trees,
        "bases": races.bases,
        "expectation": races.expectation,
        "bound": races.bound,
        "startup": races.startup,
        "secretary-game": races.secretary_game,
    },
    "reach": {"search": reach.search, "ordinal": reach.ordinal, "vamos": reach.vamos, "bounds": reach.bounds},
    "own": {"ranking": own.ranking, "stretching": own.stretching},
    "covers": {"covers": covers},
    "trust": {"trust": trust},
    "prover": {"prover": prover},
    "cores": {"cores": cores},
    "growth": {"growth": growth},
    "refusals": {"refusals": refusals},
}
ROWS = [row for rows in TABLES.values() for row in rows]
_PEERS = ("passagemath-graphs", "passagemath-modules", "stormpy", "scipy", "pulp", "ortools")


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", help=f"rows or tables; by default all of {', '.join(ROWS)}")
    parser.add_argument("--peers", type=Path, default=ROOT / ".venv-peers/bin/python", help="their Python")
    parser.add_argument("--covers", type=Path, help="a folder that holds the OR-Library files")
    parser.add_argument("--write", action="store_true", help=f"rewrite the tables of {PAGE.name}")
    arguments = parser.parse_args()
    names = " ".join(arguments.rows).replace(",", " ").split() or ROWS
    arguments.rows = {row for name in names for row in TABLES.get(name, [name])}
    if unknown := arguments.rows.difference(ROWS):
        parser.error(f"unknown row {min(unknown)}; choose from peers, {', '.join(ROWS)}")
    if arguments.covers and not arguments.covers.is_dir():
        parser.error(f"{arguments.covers} is not a folder")
    for table, rows in TABLES.items():
        if arguments.write and 0 < len(arguments.rows.intersection(rows)) < len(rows):
            parser.error(f"only whole tables are written: choose the rows `{table}`")
    return arguments


def _machine(load: float) -> str:
    """The hardware, and the load before the table was begun: above 1 or so, wall times mean little."""
    info = Path("/proc/cpuinfo")
    models = [line for line in info.read_text().splitlines() if "model name" in line] if info.exists() else []
    model = models[0].partition(":")[2].strip() if models else platform.machine()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return (
        f"{model}, {os.cpu_count()} cores, {memory:.0f} GB, {platform.system()}, "
        f"Python {platform.python_version()}; load average {load:.1f} at the start."
    )


def _versions(python: Path) -> str:
    if not python.exists():
        return "No peer is installed."
    command = [str(python), "-m", "pip", "list", "--format=freeze", "--disable-pip-version-check"]
    listed = subprocess.run(command, capture_output=True, text=True, check=False).stdout.lower().split()
    found = dict(line.split("==") for line in listed if "==" in line)
    return "Peers: " + ", ".join(f"{name} {found.get(name, 'not installed')}" for name in _PEERS) + "."


def _lines(bench: Bench, name: str, row: Row, failures: list[str]) -> Iterator[Line]:
    try:
        for line in row(bench):
            print(line, file=sys.stderr)
            yield line
    except NotRun as reason:
        yield Line(name, result=f"not run: {reason}")
    except Failure as failure:
        failures.append(f"{name}: {failure}")
        yield Line(name, result=f"**failed**: {failure}")


def main() -> int:
    """A missed target is reported, and is no failure."""
    arguments, start, failures = _arguments(), time.monotonic(), list[str]()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(
            Path(scratch), arguments.peers.absolute(), arguments.covers and arguments.covers.resolve()
        )
        for table, rows in TABLES.items():
            if not (chosen := [name for name in rows if name in arguments.rows]):
                continue
            footer = _machine(os.getloadavg()[0])
            if table in ("peers", "covers"):
                footer += f"\n{_versions(bench.peers)}"
            lines = [line for name in chosen for line in _lines(bench, name, rows[name], failures)]
            text = f"\n{markdown(lines)}\n{footer}\n"
            print(text, flush=True)
            if arguments.write:
                PAGE.write_text(rewritten(PAGE.read_text("utf-8"), table, text), "utf-8")
    print(f"The run took {time.monotonic() - start:,.0f} s.", *failures, sep="\n", file=sys.stderr)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
