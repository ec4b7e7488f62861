"""The graph that a file lists, once we know whether its repeated edges are parallel or the same."""

from collections import Counter
from collections.abc import Iterable, Sequence

from lps.fields import Label
from lps.functions.graphs import Graph
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from verifier.files.content import Parsed, counted
from verifier.files.request import Choice
from verifier.files.text import Text

Edge = tuple[Label, Label]
OPTIONS = ("merge", "keep")


def most_listed(text: Text) -> int:
    """How many edges a file may list: twice the limit, if they are to be merged."""
    return MAX_ELEMENTS * (2 if "merge" in text.request.options else 1)


def listed_both_ways(edges: Sequence[Edge]) -> bool:
    """Whether there are edges, and every u v comes with its own v u."""
    arcs = Counter(edge for edge in edges if edge[0] != edge[1])
    return bool(arcs) and all(arcs.get((v, u)) == times for (u, v), times in arcs.items())


def distinct(edges: Iterable[Edge]) -> list[Edge]:
    """The first listing of each edge, in either direction."""
    first: dict[Edge, None] = {}
    for u, v in edges:
        if (v, u) not in first:
            first[u, v] = None
    return list(first)


def from_both_ends(arcs: Iterable[Edge]) -> list[Edge]:
    """The edges of adjacency lists, in which v may list again the edge that u has listed."""
    edges, unanswered = [], Counter[Edge]()
    for u, v in arcs:
        if u != v and unanswered[v, u]:
            unanswered[v, u] -= 1
        else:
            unanswered[u, v] += 1
            edges.append((u, v))
    return edges


def graph_content(
    text: Text,
    title: str,
    vertices: Iterable[Label],
    edges: Sequence[Edge],
    remarks: Iterable[str] = (),
    *,
    repeats: str | None = None,
) -> Parsed:
    """`repeats` is what the format says of repeated edges, "merge" or "keep". An option overrides it."""
    repeats = next((option for option in OPTIONS if option in text.request.options), repeats)
    if repeats is None and listed_both_ways(edges):
        raise text.request.question(
            f"{text.where}: every edge is listed in both directions, which can mean one edge or two "
            "parallel ones",
            [Choice(None, (option,)) for option in OPTIONS],
        )
    remarks, once = list(remarks), distinct(edges)
    if len(once) < len(edges) and repeats == "merge":
        remarks.append(f"{counted(len(edges) - len(once), 'repeated edge')} merged")
        edges = once
    elif len(once) < len(edges):
        flag = text.request.flag(None, "merge")
        remarks.append(f"{counted(len(edges) - len(once), 'parallel edge')} kept ({flag} merges them)")
    if loops := sum(u == v for u, v in edges):
        remarks.append(f"{counted(loops, 'loop')} kept")
    graph = Graph(tuple(vertices), tuple(edges))
    at_most(len(graph.edges), MAX_ELEMENTS, "edges", text.where)
    at_most(len(graph.vertices), MAX_POINTS, "vertices", text.where)
    return Parsed(graph, title, tuple(remarks))
