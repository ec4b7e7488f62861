"""Graphs as JSON lists of nodes and links, as NetworkX, D3 and vis.js write them."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Label
from lps.functions import arguments
from lps.limits import MAX_ELEMENTS
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.lists import structure
from verifier.files.request import Request
from verifier.files.text import Text

_NAMES = ("id", "key", "name", "label")
_ENDS = (("source", "target"), ("from", "to"))


def node_link_content(form: Mapping[str, Any], request: Request, where: str) -> Parsed:
    """Links name their ends by a field of the nodes, or else by their places in the list of nodes."""
    keys = [key for key in ("links", "edges", "adjacency") if key in form]
    if len(keys) != 1:
        raise InputError(f"{where}: beside 'nodes', expected just one of 'links', 'edges' and 'adjacency'")
    place = f"{where}: {keys[0]}"
    nodes = fields.listing(form["nodes"], f"{where}: nodes", lambda node, _: node)
    if keys == ["adjacency"]:
        ends = _adjacent(nodes, form["adjacency"], place, directed=bool(form.get("directed")))
    else:
        ends = fields.listing(form[keys[0]], place, _ends, 2 * MAX_ELEMENTS)
    names, how = _names(nodes, ends, where, place)
    graph = structure("edges", [(names[u], names[v]) for u, v in ends], list(names.values()), where)
    remarks = [*how, *["directions ignored"] * bool(form.get("directed")), "attributes ignored"]
    parallel = None if form.get("directed") else "merge" if form.get("multigraph") is False else "keep"
    if "directed" not in form and "multigraph" not in form and repeats.listed_both_ways(ends):
        parallel = None
    edges = [(u, v) for u, v in graph.edges]
    text = Text(where, "", request)
    return repeats.graph_content(text, "node-link JSON", graph.vertices, edges, remarks, repeats=parallel)


def _key(value: object) -> Hashable:
    """An id as NetworkX had it: JSON turns its tuples into lists."""
    if isinstance(value, list | tuple):
        return tuple(map(_key, value))
    return value if isinstance(value, Hashable) else quoted(value, 1000)


def _ends(link: object, where: str) -> tuple[Any, Any]:
    if isinstance(link, list | tuple) and len(link) == 2:
        return _key(link[0]), _key(link[1])
    for pair in _ENDS:
        if isinstance(link, Mapping) and all(key in link for key in pair):
            # After a simulation, D3 has put the nodes themselves here.
            u, v = (
                link[key].get("id", link[key]) if isinstance(link[key], Mapping) else link[key]
                for key in pair
            )
            return _key(u), _key(v)
    raise InputError(f"{where}: expected an object with source and target, got {quoted(link)}")


def _adjacent(
    nodes: Sequence[Any], lists: object, where: str, *, directed: bool
) -> Sequence[tuple[Any, Any]]:
    def identity(node: object, place: str) -> Any:
        if not isinstance(node, Mapping) or "id" not in node:
            raise InputError(f"{place}: expected an object with an id, got {quoted(node)}")
        return _key(node["id"])

    around = fields.listing(lists, where, lambda listed, place: fields.listing(listed, place, identity))
    if len(around) != len(nodes):
        raise InputError(f"{where}: {len(around)} lists for {len(nodes)} nodes")
    arcs = [(identity(node, where), v) for node, listed in zip(nodes, around, strict=True) for v in listed]
    return arcs if directed else repeats.from_both_ends(arcs)


def _names(
    nodes: Sequence[Any], ends: Sequence[tuple[Any, Any]], where: str, place: str
) -> tuple[dict[Hashable, Label], list[str]]:
    """The vertex for each value that a link may hold, and a remark on how they were matched."""
    used = {end for pair in ends for end in pair}
    columns = [
        [_key(node[key]) for node in nodes]
        for key in _NAMES
        if all(isinstance(node, Mapping) and key in node for node in nodes)
    ]
    if not any(isinstance(node, Mapping) for node in nodes):
        columns = [list(map(_key, nodes))]
    for column in columns:
        if used <= set(column):
            arguments.distinct(column, f"{where}: nodes")
            labels = [name if type(name) is int else str(name) for name in column]
            distinct = len(set(labels)) == len(labels)
            return dict(zip(column, labels if distinct else range(len(column)), strict=True)), []
    places = range(len(nodes))
    numbered = columns and all(type(name) is int for name in columns[0]) and len(used - set(columns[0])) < 2
    # One unknown number among numeric ids is a slip, unless the links count from 0 and the ids do not.
    if all(type(end) is int and end in places for end in used) and (
        not numbered or 0 in used - set(columns[0])
    ):
        return {index: index for index in places}, ["links taken to give places in the list of nodes, from 0"]
    known = set(columns[0] if columns else places)
    unknown = ((index, end) for index, pair in enumerate(ends) for end in pair if end not in known)
    index, end = next(unknown, (0, ends[0][0]))
    raise InputError(f"{place}[{index}]: the end {quoted(end)} is not among the nodes")
