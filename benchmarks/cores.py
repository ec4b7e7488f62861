"""Two processes against one, on work that takes long enough to hide their start."""

import os
from collections.abc import Iterator

from benchmarks.measure import Bench, NotRun, agree
from benchmarks.table import Line, faster

COMMANDS = (
    "search matroids:6 --algorithm stv.improving-greedy",
    "bound uniform:7,2 --algorithm chjkt.general",
    "check stv",
    "game packing covers:4,12",
)


def cores(bench: Bench) -> Iterator[Line]:
    """The whole JSON result must be the same."""
    if (os.cpu_count() or 1) < 2:
        raise NotRun("this machine has one core")
    for command in COMMANDS:
        one, two = (bench.verifier(*command.split(), "--jobs", jobs, "--json") for jobs in (1, 2))
        agree(f"`{command}`", one.answer, two.answer)
        yield faster(f"`{command} --jobs 2`", two, "`--jobs 1`", one, 1.6, "the same result")
