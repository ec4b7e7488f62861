"""Disjoint covers, which are NP-hard: who has the narrowest interval after a fixed time."""

from collections.abc import Iterator
from itertools import islice, product
from pathlib import Path

from benchmarks.measure import Bench, Failure, NotRun
from benchmarks.table import Line

SECONDS = 20
FILES = ("scp41", "scpcyc06", "scpclr10")
SOLVERS = {"CBC": "cbc", "CP-SAT": "cp-sat"}
Interval = tuple[int, int]


# The peers' sets are built here, and not by our readers, so that agreement tests those too.
def _or_library(path: Path) -> list[list[int]]:
    numbers = map(int, path.read_text().split())
    points, count = next(numbers), next(numbers)
    sets: list[list[int]] = [[] for _ in islice(numbers, count)]  # the costs
    for point in range(points):
        for column in islice(numbers, next(numbers)):
            sets[column - 1].append(point)
    return sets


def _queens(n: int) -> list[list[int]]:
    squares = list(product(range(n), repeat=2))
    return [
        [n * c + d for c, d in squares if a == c or b == d or abs(a - c) == abs(b - d)] for a, b in squares
    ]


def _hypercube(dimension: int) -> list[list[int]]:
    return [[vertex, *(vertex ^ 1 << bit for bit in range(dimension))] for vertex in range(2**dimension)]


def _shown(interval: Interval) -> str:
    return f"{interval[0]}" if interval[0] == interval[1] else f"{interval[0]} to {interval[1]}"


def _contest(bench: Bench, work: str, sets: list[list[int]], *source: object) -> tuple[Line, bool]:
    """The line for one instance, and whether we proved its optimum."""
    path = bench.file("sets.json", {"sets": sets})
    ours = bench.verifier("solve", *source, "--seconds", SECONDS, "--json", allow=(0, 3))
    opt = ours.answer["opt"]
    lower, upper = (int(opt), int(opt)) if isinstance(opt, str) else (int(opt["lower"]), int(opt["upper"]))
    against, widths = [], []
    for name, solver in SOLVERS.items():
        try:
            theirs = bench.peer("textbook_covers", solver, path, SECONDS)
        except NotRun as reason:
            against.append(f"{name} not run: {reason}")
            continue
        interval = theirs.answer["lower"], theirs.answer["upper"]
        if max(lower, interval[0]) > min(upper, interval[1]):
            raise Failure(f"on {work} we have {_shown((lower, upper))}, and {name} has {_shown(interval)}")
        against.append(f"{name} has {_shown(interval)}: {theirs}")
        widths.append(interval[1] - interval[0])
    met = upper - lower <= min(widths) if len(widths) == len(SOLVERS) else None
    result = _shown((lower, upper)) + (f", proof `{ours.answer['proof']}`" if lower == upper else "")
    return Line(work, ours, "<br>".join(against), result, "no wider", met), lower == upper


def covers(bench: Bench) -> Iterator[Line]:
    """Three set systems of the OR-Library, and the dominating sets of three graphs."""
    contests: list[tuple[str, list[list[int]], tuple[object, ...]]] = []
    for name in FILES:
        if bench.covers and (path := bench.covers / f"{name}.txt").exists():
            contests.append((f"Covers of {name}", _or_library(path), (path,)))
        else:
            yield Line(f"Covers of {name}", result=f"not run: COVERS names no folder that holds {name}.txt")
    for name, sets in (("queens:5", _queens(5)), ("queens:8", _queens(8)), ("hypercube:6", _hypercube(6))):
        contests.append((f"Dominating sets of `{name}`", sets, (name, "--as", "dominating")))
    proved = 0
    for work, sets, source in contests:
        line, closed = _contest(bench, work, sets, *source)
        proved += closed
        yield line
    met = proved >= 4 if len(contests) == 6 else None
    yield Line(
        f"Proved optimal in {SECONDS} s", result=f"{proved} of {len(contests)}", target="4 of 6", met=met
    )
