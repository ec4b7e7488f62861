"""GML graphs. NetworkX refuses the parallel links of Topology Zoo files, which declare no multigraph."""

import re
from collections.abc import Iterator

from lps.budget import checkpoint
from lps.errors import InputError, quoted
from lps.limits import MAX_NESTING, MAX_POINTS
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.declared import DeclaredGraph
from verifier.files.text import Text

OPTIONS = repeats.OPTIONS
_NEEDED = {"node": ("id",), "edge": ("source", "target")}


def read(text: Text) -> Iterator[Parsed]:
    text.at_most(repeats.most_listed(text), "edges", r"edge\s*+\[")
    text.at_most(MAX_POINTS, "nodes", r"node\s*+\[")
    path: list[tuple[str, int]] = []  # the open lists: each one's key and line
    graph, found = DeclaredGraph(text), False
    given: dict[str, str] = {}
    for line, key, value in _pairs(text):
        # Only a graph, and the nodes and edges directly in it, mean anything to us.
        in_graph = bool(path) and path[0][0] == "graph"
        item = path[1][0] if in_graph and len(path) == 2 and path[1][0] in _NEEDED else None
        if key == "]":
            if not path:
                raise text.error(line, "this ] closes nothing")
            opened = path.pop()[1]
            if item:
                _add(graph, opened, item, given)
                given = {}
            elif in_graph and not path:
                yield graph.content("GML")
                graph, found = DeclaredGraph(text), True
        elif value == "[":
            if in_graph and key in ("graph", *_NEEDED) and (key == "graph" or len(path) > 1):
                raise text.error(line, f"this {key} lies inside the {path[-1][0]} of line {path[-1][1]}")
            if not path and key in _NEEDED:
                raise text.error(line, f"this {key} lies outside any graph")
            path.append((key, line))
            if len(path) > MAX_NESTING:
                raise text.error(line, f"GML is nested more than {MAX_NESTING} deep, the limit")
        elif item and key in _NEEDED[item]:
            if key in given:
                raise text.error(line, f"this {item} has a second {key}")
            given[key] = value.strip('"')
        elif item:
            graph.attributes = True
        elif in_graph and len(path) == 1 and key == "directed":
            graph.directed = value != "0"
    if path:
        raise text.error(path[-1][1], f"the file ends before this {quoted(path[-1][0])} is closed")
    if not found:
        raise InputError(f"{text.where}: there is no `graph [ ... ]` in it")


def _pairs(text: Text) -> Iterator[tuple[int, str, str]]:
    """Each key with its line and value. The value [ opens a list, and the key ] closes one."""
    line, position, key = 1, 0, None
    for match in re.finditer(r'"[^"]*"?|[\[\]]|#[^\n]*|[^\s\[\]"]+', text.body):
        checkpoint()
        line += text.body.count("\n", position, match.start())
        position, token = match.start(), match[0]
        if token[0] == "#":
            continue
        if token[0] == '"' and token.count('"') == 1:
            raise text.error(line, "this string is never closed")
        if key is not None:
            if token == "]":
                raise text.error(line, f"{quoted(key)} has no value")
            yield line, key, token
            key = None
        elif token == "]":
            yield line, token, ""
        elif token[0].isalpha() or token[0] == "_":
            key = token.lower()
        else:
            raise text.error(line, f"expected a GML key, got {quoted(token)}")
    if key is not None:
        raise text.error(line, f"the file ends after {quoted(key)}, which has no value")


def _add(graph: DeclaredGraph, line: int, item: str, given: dict[str, str]) -> None:
    for key in _NEEDED[item]:
        if key not in given:
            raise graph.text.error(line, f"this {item} has no {key}")
    if item == "node":
        graph.add_node(line, given["id"])
    else:
        graph.add_edge(line, (given["source"], given["target"]))
