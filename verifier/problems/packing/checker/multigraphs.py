"""The game of packing spanning trees, as a request-answer game. The solver plays by this class too."""

from collections.abc import Iterator
from itertools import combinations
from typing import TypeAlias

from lps.certificates.verdicts import integer, record, require

Edge: TypeAlias = tuple[int, int]
Forest: TypeAlias = tuple[int, ...]  # for each vertex, the least vertex of its component
Colours: TypeAlias = tuple[int, tuple[Forest, ...]]  # the number of spanning trees, and the other colours
MOST_VERTICES, MOST_EDGES = 6, 40


class SpanningTrees:
    """An answer is the forest that takes the edge; one with no edge stands for a new colour.

    No answer wastes an edge or closes a cycle, since starting a new colour with it is never worse.
    """

    goal = "max"
    monotone = True

    def __init__(self, vertices: int, edges: int) -> None:
        self.vertices, self.edges, self.name = vertices, edges, f"multigraphs:{vertices},{edges}"
        self.bare: Forest = tuple(range(vertices))
        self._partitions = [parts for parts in _partitions(vertices) if any(parts)]

    def __str__(self) -> str:
        return f"packing spanning trees with at most {self.edges} edges on {self.vertices} known vertices"

    def requests(self, history: tuple[Edge, ...]) -> list[Edge]:
        return list(combinations(range(self.vertices), 2)) if len(history) < self.edges else []

    def start(self) -> Colours:
        return 0, ()

    def answers(self, state: Colours, edge: Edge) -> list[Forest]:
        return [forest for forest in (*state[1], self.bare) if forest[edge[0]] != forest[edge[1]]]

    def step(self, state: Colours, edge: Edge, forest: Forest) -> Colours:
        trees, others = state[0], list(state[1])
        if forest != self.bare:
            others.remove(forest)
        grown = joined(forest, edge)
        return (trees, tuple(sorted([*others, grown]))) if any(grown) else (trees + 1, tuple(others))

    def value(self, state: Colours) -> int:
        return state[0]

    def opt(self, history: tuple[Edge, ...]) -> int:
        """By the theorem of Tutte and Nash-Williams."""
        return min(sum(part[u] != part[v] for u, v in history) // max(part) for part in self._partitions)

    def summary(self, history: tuple[Edge, ...]) -> tuple[Edge, ...]:
        return tuple(sorted(history))


def joined(forest: Forest, edge: Edge) -> Forest:
    """The forest with one more edge."""
    low, high = sorted(forest[end] for end in edge)
    return tuple(low if least == high else least for least in forest)


def _partitions(vertices: int) -> Iterator[tuple[int, ...]]:
    """Each gives the number of every vertex's part."""
    if vertices == 1:
        yield (0,)
        return
    for parts in _partitions(vertices - 1):
        yield from ((*parts, part) for part in range(max(parts) + 2))


def is_multigraph_arena(form: object) -> bool:
    """Whether an arena's JSON form is one of this game."""
    return isinstance(form, dict) and "vertices" in form


def read_game(form: object) -> tuple[SpanningTrees, bool]:
    """The game, and whether it is for randomised algorithms."""
    given = record(form, "arena", ["vertices", "edges", "randomised"])
    require(isinstance(given["randomised"], bool), "arena.randomised: expected true or false")
    vertices = integer(given["vertices"], "arena.vertices", 2, MOST_VERTICES)
    return SpanningTrees(vertices, integer(given["edges"], "arena.edges", 1, MOST_EDGES)), given["randomised"]
