"""Time and peak memory when the input grows tenfold."""

import math
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations
from random import Random

from benchmarks.measure import Bench, Run
from benchmarks.table import Line

_SLACK = 2  # how far above the job's own growth a measurement may be
_UNION = 2  # k disjoint trees on n vertices take (kn)^2 steps by matroid union, and `run` needs that optimum


def _graph(size: int) -> object:
    """A connected graph with five edges to a vertex."""
    generator, vertices = Random(0), size // 5
    edges = [[vertex, generator.randrange(vertex)] for vertex in range(1, vertices)]
    edges += [generator.sample(range(vertices), 2) for _ in range(size - len(edges))]
    generator.shuffle(edges)
    return {"type": "graphic", "edges": edges}


def _complete(size: int) -> object:
    """The complete graph with about this many edges."""
    return {"type": "graphic", "edges": list(combinations(range(math.isqrt(2 * size) + 1), 2))}


def _sets(size: int) -> object:
    generator = Random(0)
    return {"type": "coverage", "sets": [generator.sample(range(50), 10) for _ in range(size)]}


def _blocks(size: int) -> object:
    """Each set is one of ten blocks of points. The optimum, which `run` needs too, is then easy."""
    generator = Random(0)
    starts = [5 * generator.randrange(10) for _ in range(size)]
    return {"type": "coverage", "sets": [list(range(start, start + 5)) for start in starts]}


def _vectors(size: int) -> object:
    generator = Random(0)
    vectors = [[generator.randrange(2) for _ in range(20)] for _ in range(size)]
    return {"type": "linear", "field": 2, "vectors": vectors}


def _secretary(size: int) -> object:
    return {"format": 1, "problem": "secretary", "matroid": _graph(size)}


def _stream(size: int) -> object:
    generator = Random(0)
    function = {"type": "additive", "weights": [generator.randrange(1, 10**6) for _ in range(size)]}
    return {"format": 1, "problem": "disposal", "function": function, "matroid": f"uniform:{size},5"}


@dataclass(frozen=True)
class Job:
    """`power` is the exponent of the job's own cost in the number of elements."""

    work: str
    instance: Callable[[int], object]
    size: int
    words: str  # the verb and its options; empty for reading alone
    power: float = 1


JOBS = (
    Job("Reading a graph", _graph, 20_000, ""),
    Job("Reading a set system", _sets, 20_000, ""),
    Job("`solve`: secretary on a graph", _secretary, 20_000, "solve"),
    Job("`solve`: trees of a sparse graph", _graph, 2_000, "solve", _UNION),
    Job("`solve`: trees of a complete graph", _complete, 2_000, "solve"),
    Job("`solve`: bases of binary vectors", _vectors, 2_000, "solve"),
    Job("`run` `ccz.greedy` on a sparse graph", _graph, 2_000, "run --algorithm ccz.greedy", _UNION),
    Job("`run` `ccz.greedy` on a complete graph", _complete, 2_000, "run --algorithm ccz.greedy"),
    Job("`run` `pbv.greedy` on a set system", _blocks, 2_000, "run --algorithm pbv.greedy"),
    Job("`run` `chjkt.general` on additive weights", _stream, 2_000, "run --algorithm chjkt.general"),
)


def _measured(bench: Bench, job: Job, size: int) -> Run:
    path = bench.file("growing.json", job.instance(size))
    if not job.words:
        return bench.command(sys.executable, "-c", "import sys, verifier; verifier.load(sys.argv[1])", path)
    return bench.verifier(*job.words.split(), path, "--json")


def growth(bench: Bench) -> Iterator[Line]:
    """CPU time is compared, start-up included."""
    for job in JOBS:
        small, large = _measured(bench, job, job.size), _measured(bench, job, 10 * job.size)
        time, memory, most = large.cpu / small.cpu, large.peak / small.peak, _SLACK * 10**job.power
        yield Line(
            f"{job.work}, {10 * job.size:,} elements",
            large,
            f"{job.size:,} elements: {small}",
            f"{time:.1f}× the CPU time, {memory:.1f}× the memory",
            f"at most {most:.0f}×",
            max(time, memory) <= most,
        )
