"""Input past the limits must be turned away at once, and without much memory."""

from collections.abc import Iterator

from benchmarks.measure import Bench
from benchmarks.table import Line

_CAP = 2**30


def refusals(bench: Bench) -> Iterator[Line]:
    """Each runs with 1 GB of address space, and must end with exit status 2 and one line."""
    huge = bench.file("huge.json", '{"type": "additive", "weights": [1e999999999]}')
    deep = bench.file("deep.json", "[" * 100_000 + "]" * 100_000)
    commands: dict[str, tuple[object, ...]] = {
        "`solve complete:100000`": ("solve", "complete:100000"),
        "`search matroids:30`": ("search", "matroids:30", "--algorithm", "ccz.greedy"),
        "The weight `1e999999999`": ("solve", huge),
        "JSON nested 100,000 deep": ("solve", deep),
    }
    for work, words in commands.items():
        ours = bench.verifier(*words, allow=None, cap=_CAP)
        refused = ours.status == 2 and len(ours.errors.splitlines()) == 1
        result = "refused" if refused else f"exit status {ours.status}, not a one-line refusal"
        yield Line(work, ours, "a cap of 1 GB", result, "within 2 s", refused and ours.wall <= 2)
