"""The families by name."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from adversaries.family import Family
from lps.errors import InputError, quoted, suggestion
from verifier.families.polymatroids import MAX_LISTED_WORTH, Matroids, Polymatroids
from verifier.families.set_systems import Covers, Graphs, Hypergraphs, Multigraphs

_POINTS, _SETS, _TABLE = 100, 1_000, 10  # the limits of local search; listing stops sooner


@dataclass(frozen=True)
class FamilyEntry:
    """A family's name with letters for its parameters, and each letter's least and largest value."""

    name: str
    summary: str
    build: Callable[..., Family]
    ranges: dict[str, tuple[int, int]]
    defaults: tuple[int, ...] = ()  # of the last parameters
    listed: str = "and less to list every member"


ENTRIES = (
    FamilyEntry(
        "covers:N,M",
        "at most M non-empty sets, repeats allowed, that cover N points",
        Covers,
        {"N": (1, _POINTS), "M": (1, _SETS)},
    ),
    FamilyEntry(
        "coverage:N,M",
        "as covers:N,M, with points that weigh 1 to 3, or 1 to W in coverage:N,M,W",
        Covers,
        {"N": (1, _POINTS), "M": (1, _SETS), "W": (1, 10**9)},
        defaults=(3,),
    ),
    FamilyEntry(
        "graphs:N",
        "connected simple graphs on N vertices",
        Graphs,
        {"N": (1, 40)},
        listed="and at most 8 to list every member",
    ),
    FamilyEntry(
        "multigraphs:N,M",
        "connected graphs on N vertices with at most M edges, parallel edges allowed, no loops",
        Multigraphs,
        {"N": (2, _POINTS), "M": (1, _SETS)},
    ),
    FamilyEntry(
        "hypergraphs:N,M",
        "connected hypergraphs on N vertices with at most M edges of two or more vertices, repeats allowed",
        Hypergraphs,
        {"N": (2, _POINTS), "M": (1, _SETS)},
    ),
    FamilyEntry(
        "matroids:N",
        "matroids on exactly N elements",
        Matroids,
        {"N": (0, _TABLE)},
        listed=f"and at most {max(MAX_LISTED_WORTH)} to list every member",
    ),
    FamilyEntry(
        "polymatroids:N,K",
        "whole-valued polymatroids on exactly N elements, each worth at most K",
        Polymatroids,
        {"N": (0, _TABLE), "K": (1, 1_000)},
    ),
)
_BY_HEAD = {entry.name.partition(":")[0]: entry for entry in ENTRIES}


def is_name(text: str) -> bool:
    """Whether the text starts as the name of a family does, whatever its parameters."""
    return text.partition(":")[0] in _BY_HEAD


def named_family(name: str) -> Family:
    """The family of this name, even if it is too large to list."""
    head, _, tail = name.partition(":")
    if head not in _BY_HEAD:
        raise InputError(f"no family or file is called {quoted(name)}{suggestion(head, _BY_HEAD)}")
    entry, words = _BY_HEAD[head], [word.strip() for word in tail.split(",")]
    missing = len(entry.ranges) - len(words)
    if not 0 <= missing <= len(entry.defaults) or not all(re.fullmatch("-?[0-9]{1,40}", w) for w in words):
        raise InputError(f"{quoted(name)}: expected {entry.name} with whole numbers: {entry.summary}")
    given = list(map(int, words))
    numbers = [*given, *entry.defaults[len(entry.defaults) - missing :]]
    name = f"{head}:{','.join(map(str, given))}"
    for number, (letter, (least, most)) in zip(numbers, entry.ranges.items(), strict=True):
        if not least <= number <= most:
            raise InputError(f"{name}: {letter} must be from {least} to {most:,}, {entry.listed}")
    return entry.build(name, *numbers)
