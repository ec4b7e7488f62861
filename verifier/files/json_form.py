"""JSON, and the same data as Python objects: an instance, a function, a graph or a list of sets."""

from collections.abc import Collection, Iterator, Mapping, Sequence, Set

from lps import fields
from lps.errors import InputError, quoted
from lps.functions.reader import read_function
from lps.limits import at_most
from lps.storage import parse_json
from verifier.files import lists, matrices, repeats
from verifier.files.content import InstanceForm, Parsed
from verifier.files.limits import MAX_NUMBERS
from verifier.files.node_link import node_link_content
from verifier.files.polymake import is_polymake, polymake_content
from verifier.files.request import Choice, Request
from verifier.files.text import Text

OPTIONS = ("lines", "named", *repeats.OPTIONS, *matrices.OPTIONS)


def read(text: Text) -> Iterator[Parsed]:
    text.require_decoded()
    at_most(sum(map(text.body.count, ",[{")), MAX_NUMBERS, "entries", text.where)
    if "lines" in text.request.options or text.extension in ("jsonl", "ndjson"):
        members = ((text.at(line), _parse_line(text, line, code)) for line, code in text.lines())
    else:
        form = parse_json(text.body, text.where)
        if not (isinstance(form, list) and form and isinstance(form[0], Mapping)) or _are_links(form):
            yield form_content(form, text.request, text.where)
            return
        members = ((f"{text.where}, member {number}", member) for number, member in enumerate(form, 1))
    for where, member in members:
        yield form_content(member, text.request, where)


def _parse_line(text: Text, line: int, code: str) -> object:
    try:
        return parse_json(code, text.at(line))
    except InputError as error:  # the parser counts lines within what it was given
        raise InputError(str(error).replace(f"{text.at(line)}, line 1", text.at(line), 1)) from None


def form_content(form: object, request: Request, where: str) -> Parsed:
    """What plain data describes."""

    def takes(what: str, formats: Collection[str] = (), options: Collection[str] = ()) -> None:
        if request.format not in ("auto", "json", *formats):
            raise InputError(f"{where}: this is {what}, so it cannot be read as {request.format}")
        try:
            request.allow(what, ("lines", *options))
        except InputError as error:
            raise InputError(f"{where}: {error}") from None

    if isinstance(form, list | tuple) and _are_links(form):
        takes("a list of links", ("edges",), repeats.OPTIONS)
        return _links(form, request, where)
    if not isinstance(form, Mapping):
        takes("a list", lists.LAYOUTS, matrices.OPTIONS)
        return lists.list_content(form, request, where)
    if not form.keys() & {"verb", "problem", "type"}:
        if "nodes" in form:
            takes("a node-link graph", options=repeats.OPTIONS)
            return node_link_content(form, request, where)
        if "edges" in form:
            takes("a list of edges", ("edges", "sets"))
            given = fields.record(form, where, ["edges"], ["vertices", "type"])
            return lists.edges_content(given["edges"], given.get("vertices"), request, where)
        if "sets" in form:
            takes("a list of sets", ("sets",))
            given = fields.record(form, where, ["sets"], ["universe", "type"])
            return Parsed(
                lists.structure("sets", given["sets"], given.get("universe"), where), "a list of sets"
            )
        if is_polymake(form):
            takes("polymake's JSON")
            return polymake_content(form, where)
        if len(form) > 1 and all(map(_is_flat, form.values())):
            takes("an object of lists", ("adjlist", "sets"), ("named",))
            return _named_lists(form, request, where)
    takes("an instance or a function")
    if "verb" in form:
        if not isinstance(form.get("instance"), Mapping):
            raise InputError(f"{where}: this is a result of {quoted(form['verb'])} that holds no instance")
        return Parsed(InstanceForm(form["instance"], where), "a result", ("its instance taken",))
    if "type" in form and "problem" not in form:
        return Parsed(read_function(form, f"{where}: function"), "a function")
    return Parsed(InstanceForm(form, where), "an instance")  # its reader says what is missing or misspelt


def _are_links(form: Sequence[object]) -> bool:
    return bool(form) and all(isinstance(row, Mapping) and row.keys() >= {"source", "target"} for row in form)


def _links(links: Sequence[Mapping[str, object]], request: Request, where: str) -> Parsed:
    """Records with a source and a target, as pandas writes a frame of edges."""
    graph = lists.structure("edges", [(link["source"], link["target"]) for link in links], None, where)
    remarks = ["attributes ignored"] * any(len(link) > 2 for link in links)
    edges = [(edge[0], edge[-1]) for edge in graph.edges]
    return repeats.graph_content(Text(where, "", request), "a list of links", graph.vertices, edges, remarks)


def _is_flat(value: object) -> bool:
    nested = list, tuple, dict
    return isinstance(value, list | tuple | Set) and not any(isinstance(entry, nested) for entry in value)


def _named_lists(form: Mapping[object, object], request: Request, where: str) -> Parsed:
    if request.format == "adjlist":
        return lists.adjacency_content(form, where)
    if request.format == "sets":
        system = lists.structure("sets", list(form.values()), None, where)
        return Parsed(system, "named sets", ("names of sets ignored",))
    raise request.question(
        f"{where}: each key can be a vertex with its neighbours, or the name of a set",
        [Choice("adjlist"), Choice("sets")],
    )
