"""GraphML graphs and hypergraphs. No entity is expanded and nothing outside the file is fetched."""

from collections.abc import Iterator
from xml.parsers import expat

from lps.budget import checkpoint
from lps.errors import InputError, quoted
from lps.limits import MAX_NESTING, MAX_POINTS
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.declared import DeclaredGraph
from verifier.files.text import Text

OPTIONS = repeats.OPTIONS
_PARENTS = {
    "graph": "graphml",
    "node": "graph",
    "edge": "graph",
    "hyperedge": "graph",
    "endpoint": "hyperedge",
}


class _Collector:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.path: list[str] = []
        self.graphs: list[DeclaredGraph] = []
        self.endpoints: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = lambda _: self.path.pop()
        self.parser.StartDoctypeDeclHandler = self.doctype

    def error(self, message: str) -> InputError:
        return self.text.error(self.parser.CurrentLineNumber, message)

    def doctype(self, _name: str, _system: str | None, _public: str | None, has_subset: int) -> None:
        if has_subset:
            raise self.error("a DOCTYPE that declares entities or anything else is not accepted")

    def start(self, name: str, attributes: dict[str, str]) -> None:
        checkpoint()
        tag, above, line = name.rpartition(":")[2], self.path[:], self.parser.CurrentLineNumber
        self.path.append(tag)
        if len(self.path) > MAX_NESTING:
            raise self.error(f"XML is nested more than {MAX_NESTING} deep, the limit")
        if not above and tag != "graphml":
            raise self.error(f"expected GraphML, but this XML starts with the element {quoted(name)}")
        if tag == "data" and above[-1] in ("node", "edge") and self.graphs:
            self.graphs[-1].attributes = True
        if tag not in _PARENTS or "data" in above:
            return
        if above[-1] != _PARENTS[tag]:
            raise self.error(f"a {tag} inside {quoted(above[-1])} is not supported")

        def needed(key: str) -> str:
            if key not in attributes:
                raise self.error(f"this {tag} has no {key}")
            return attributes[key]

        if tag == "graph":
            self.graphs.append(DeclaredGraph(self.text, attributes.get("edgedefault") == "directed"))
        elif tag == "node":
            self.graphs[-1].add_node(line, needed("id"))
        elif tag == "edge":
            self.graphs[-1].add_edge(line, (needed("source"), needed("target")))
            self.graphs[-1].directed |= attributes.get("directed") == "true"
        elif tag == "hyperedge":
            self.endpoints = []  # filled by the elements that follow
            self.graphs[-1].add_edge(line, self.endpoints)
        else:
            self.endpoints.append(needed("node"))


def read(text: Text) -> Iterator[Parsed]:
    text.at_most(repeats.most_listed(text), "edges", r"<edge\s")
    text.at_most(MAX_POINTS, "nodes", r"<node\s")
    collector = _Collector(text)
    body = text.body.lstrip()  # XML allows nothing before its declaration
    try:
        collector.parser.Parse(body, True)
    except expat.ExpatError as error:
        line = error.lineno + text.body.count("\n", 0, len(text.body) - len(body))
        raise text.error(line, f"the XML is broken or cut short: {expat.ErrorString(error.code)}") from None
    if not collector.graphs:
        raise InputError(f"{text.where}: there is no <graph> in it")
    for graph in collector.graphs:
        yield graph.content("GraphML")
