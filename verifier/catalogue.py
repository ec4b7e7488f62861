"""Graphs, matroids and set systems that have names, such as `complete:6` and `fano`."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from itertools import chain

from lps import fields
from lps.errors import InputError, quoted, suggestion
from lps.functions import graphs
from lps.functions.base import SetFunction
from lps.functions.graphs import Graph
from lps.functions.uniform import Uniform
from lps.limits import MAX_ELEMENTS, at_most
from verifier import papers


@dataclass(frozen=True)
class CatalogueEntry:
    """A name with its parameters, as in `bipartite:A,B`, and how to build what it names."""

    name: str
    summary: str
    build: Callable[..., Graph | SetFunction]
    least: int = 1  # the smallest value of a parameter
    size: Callable[..., int] | None = None  # the number of elements, known before anything is built


def _named(matroid: str) -> Callable[[], SetFunction]:
    return lambda: getattr(import_module("lps.functions.named"), matroid)()


_ENTRIES = (
    CatalogueEntry(
        "complete:N",
        "the complete graph on N vertices, with edges in the order 01, 02, ..., 12, ...",
        graphs.complete,
        size=lambda n: n * (n - 1) // 2,
    ),
    CatalogueEntry(
        "bipartite:A,B",
        "the complete bipartite graph with sides of A and B vertices",
        graphs.bipartite,
        size=lambda a, b: a * b,
    ),
    CatalogueEntry("cycle:N", "the cycle on N vertices", graphs.cycle, least=3),
    CatalogueEntry(
        "hypercube:D",
        "the graph of the D-dimensional cube",
        graphs.hypercube,
        least=0,
        size=lambda d: (d << d) // 2,
    ),
    CatalogueEntry(
        "queens:N",
        "the graph of queen's moves on an N by N board",
        graphs.queens,
        size=lambda n: n * (n - 1) * (5 * n - 1) // 3,
    ),
    CatalogueEntry("petersen", "the Petersen graph: 10 vertices, 15 edges", graphs.petersen),
    CatalogueEntry(
        "uniform:SIZE,RANK", "the matroid in which any RANK of SIZE elements are a basis", Uniform, 0
    ),
    CatalogueEntry("fano", "the Fano matroid: rank 3 on 7 elements, 28 bases", _named("fano")),
    CatalogueEntry("non-fano", "the Fano matroid with one line relaxed: 29 bases", _named("non_fano")),
    CatalogueEntry("vamos", "the Vámos matroid: rank 4 on 8 elements, 65 bases, not linear", _named("vamos")),
)


def entries(stem: str | None = None) -> dict[str, CatalogueEntry]:
    """The entries by their stems: all, or enough to hold this one. Those of a paper start with its key."""
    wanted = papers.names() if stem is None or "." in stem else []
    own = (papers.load(key, "examples").ENTRIES for key in wanted if "examples" in papers.modules(key, ""))
    return {entry.name.partition(":")[0]: entry for entry in chain(_ENTRIES, *own)}


def is_name(text: str) -> bool:
    """Whether `text` is meant as a catalogue name. Its parameters may still be wrong."""
    return (stem := text.partition(":")[0]) in entries(stem)


def lookup(name: str) -> Graph | SetFunction:
    """The graph or function with this name."""
    stem, colon, listed = name.partition(":")
    if stem not in entries(stem):
        raise InputError(f"{quoted(name)} is not in the catalogue{suggestion(stem, entries())}")
    entry, where = entries(stem)[stem], quoted(name)
    parameters = re.findall(r"[A-Z]+", entry.name)
    words = listed.split(",") if colon else []
    if len(words) != len(parameters):
        raise InputError(f"{where}: write it as {entry.name}")
    values = [
        fields.count(word, f"{where}, {parameter}", entry.least, most=None)
        for word, parameter in zip(words, parameters, strict=True)
    ]
    for value in values:
        at_most(value, MAX_ELEMENTS, "as a parameter", where)
    if entry.size:
        at_most(entry.size(*values), MAX_ELEMENTS, "edges", where)
    try:
        return entry.build(*values)
    except InputError as error:
        raise InputError(f"{where}, {error}") from None
