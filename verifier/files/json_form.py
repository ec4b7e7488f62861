"""JSON, and the same data as Python objects: an instance, a function, a graph or a list of sets."""

from collections.abc import Iterator, Mapping

from lps import fields
from lps.errors import InputError, quoted
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphs import Graph, Hypergraph
from lps.functions.reader import read_function
from lps.limits import at_most
from lps.storage import parse_json
from verifier.files.content import InstanceForm, Parsed
from verifier.files.limits import MAX_NUMBERS
from verifier.files.text import Text

OPTIONS = ("lines",)


def read(text: Text) -> Iterator[Parsed]:
    text.require_decoded()
    at_most(sum(map(text.body.count, ",[{")), MAX_NUMBERS, "entries", text.where)
    if "lines" in text.request.options or text.extension in ("jsonl", "ndjson"):
        members = ((text.at(line), _parse_line(text, line, code)) for line, code in text.lines())
    else:
        form = parse_json(text.body, text.where)
        if not (isinstance(form, list) and form and isinstance(form[0], Mapping)):
            yield form_content(form, text.where)
            return
        members = ((f"{text.where}, member {number}", member) for number, member in enumerate(form, 1))
    for where, member in members:
        yield Parsed(form_content(member, where).subject, "JSON")


def _parse_line(text: Text, line: int, code: str) -> object:
    try:
        return parse_json(code, text.at(line))
    except InputError as error:  # the parser counts lines within what it was given
        raise InputError(str(error).replace(f"{text.at(line)}, line 1", text.at(line), 1)) from None


def form_content(form: object, where: str) -> Parsed:
    """What plain data describes."""
    if not isinstance(form, Mapping):
        return Parsed(_bare({"sets": form}, where))
    if "verb" in form:
        if not isinstance(form.get("instance"), Mapping):
            raise InputError(f"{where}: this is a result of {quoted(form['verb'])} that holds no instance")
        return Parsed(InstanceForm(form["instance"], where), "a result", ("its instance taken",))
    if "problem" in form:
        return Parsed(InstanceForm(form, where))
    if "type" in form:
        return Parsed(read_function(form, f"{where}: function"))
    if "nodes" in form:
        return _node_link(form, where)
    if "edges" in form or "sets" in form:
        return Parsed(_bare(form, where))
    return Parsed(InstanceForm(form, where))  # its reader says what is missing or misspelt


def _bare(form: Mapping[str, object], where: str) -> Hypergraph:
    lists, names = ("edges", "vertices") if "edges" in form else ("sets", "universe")
    given = fields.record(form, where, [lists], [names, "type"])
    try:
        if lists == "sets":
            system = Coverage(**given)
            return Hypergraph(system.universe, system.sets)
        graph = Connectivity(**given)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    return (Graph if all(len(edge) == 2 for edge in graph.edges) else Hypergraph)(graph.vertices, graph.edges)


def _node_link(form: Mapping[str, object], where: str) -> Parsed:
    """The form that `networkx.node_link_data` writes."""
    links = "links" if "links" in form else "edges"
    given = fields.record(form, where, ["nodes", links], ["directed", "multigraph", "graph"])

    def picked(value: object, place: str, *keys: str) -> list[object]:
        if not isinstance(value, Mapping) or any(key not in value for key in keys):
            raise InputError(f"{place}: expected an object with {' and '.join(keys)}, got {quoted(value)}")
        return [value[key] for key in keys]

    nodes = fields.listing(given["nodes"], f"{where}: nodes", lambda node, at: picked(node, at, "id")[0])
    edges = fields.listing(given[links], f"{where}: {links}", lambda e, at: picked(e, at, "source", "target"))
    if given.get("directed"):
        raise InputError(f"{where}: the graph is directed; save an undirected one")
    return Parsed(
        _bare({"edges": edges, "vertices": nodes}, where), "node-link JSON", ("attributes ignored",)
    )
