"""Graphviz's DOT language.

Parsed here because pydot takes a millisecond for each edge, and NetworkX drops the edges in its subgraphs.
"""

import re
from collections.abc import Iterator
from itertools import pairwise, product

from lps.budget import checkpoint
from lps.errors import InputError, quoted
from lps.limits import MAX_NESTING
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.declared import DeclaredGraph
from verifier.files.text import Text

OPTIONS = repeats.OPTIONS
_LETTER = r"A-Za-z_\x80-\U0010ffff"
_TOKEN = re.compile(
    rf"""(?:[ \t\n\f\v]++|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*+
    (?:(?P<mark>--|->|[{{}}\[\];,=:+<])
      |(?P<word>[{_LETTER}][{_LETTER}0-9]*+|-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+)(?![{_LETTER}.]))
      |"(?P<string>(?:[^"\\]++|\\.)*+)"
      |(?P<other>\S{{1,20}}|\Z))""",
    re.VERBOSE | re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_NAME, _END = "a name", "the end of the file"


def read(text: Text) -> Iterator[Parsed]:
    parser = _Parser(text)
    yield parser.graph()
    while parser.kind != _END:
        yield parser.graph()


def _tokens(text: Text) -> Iterator[tuple[int, str, str]]:
    """Each token's line, its kind (a mark, a keyword, `_NAME` or `_END`) and its text."""
    body, position, counted, line = text.body, 0, 0, 1
    while match := _TOKEN.match(body, position):
        checkpoint()
        group = match.lastgroup or "other"
        token, position = match[group], match.end()
        line += body.count("\n", counted, match.start(group))
        counted = match.start(group)
        if group == "other":
            if token:
                raise text.error(line, f"expected DOT, got {quoted(token)}; is a quote missing?")
            yield line, _END, ""
        elif group == "string":
            yield line, _NAME, re.sub(r'\\(["\n\\])', lambda m: {'"': '"', "\n": ""}.get(m[1], m[0]), token)
        elif token == "<":
            start, depth = position, 1
            while depth:
                if not (angle := _ANGLE.search(body, position)):
                    raise text.error(line, "this < is never closed")
                depth, position = depth + (1 if angle[0] == "<" else -1), angle.end()
            yield line, _NAME, body[start : position - 1]
        else:
            yield line, token.lower() if group == "mark" or token.lower() in _KEYWORDS else _NAME, token


class _Parser:
    """Recursive descent. A statement gives the nodes that it names, since a subgraph can be an edge's end."""

    def __init__(self, text: Text) -> None:
        self.text, self.tokens = text, _tokens(text)
        self.line, self.kind, self.token = next(self.tokens)
        self.found = DeclaredGraph(text)
        self.subgraphs: dict[tuple[str, ...], dict[str, None]] = {}
        self.keyed: set[tuple[str | None, ...]] = set()

    def takes(self, *kinds: str) -> bool:
        if taken := self.kind in kinds:
            self.line, self.kind, self.token = next(self.tokens)
        return taken

    def expect(self, kind: str) -> str:
        token = self.token
        if not self.takes(kind):
            raise self.error(f"expected {kind}, got {_END if self.kind == _END else quoted(token)}")
        return token

    def error(self, message: str) -> InputError:
        return self.text.error(self.line, message)

    def name(self) -> str:
        name = self.expect(_NAME)
        while self.takes("+"):
            name += self.expect(_NAME)
        return name

    def graph(self) -> Parsed:
        strict = self.takes("strict")
        self.found, self.subgraphs = DeclaredGraph(self.text, directed=self.takes("digraph")), {}
        self.keyed = set()
        if not self.found.directed:
            self.expect("graph")
        if self.kind == _NAME:
            self.name()
        self.block(())
        self.takes(";")
        if strict and self.found.directed:
            self.found.edges = [(0, ends) for ends in dict.fromkeys(ends for _, ends in self.found.edges)]
        return self.found.content("DOT", simple=strict)

    def block(self, path: tuple[str, ...]) -> dict[str, None]:
        if len(path) > MAX_NESTING:
            raise self.error(f"DOT is nested more than {MAX_NESTING} deep, the limit")
        nodes = self.subgraphs.setdefault(path, {})  # a subgraph that is named again goes on
        self.expect("{")
        while not self.takes("}"):
            if self.takes("graph", "node", "edge"):
                self.attributes()
            else:
                nodes.update(self.statement(path))
            self.takes(";")
        return nodes

    def statement(self, path: tuple[str, ...]) -> dict[str, None]:
        line, ends = self.line, [self.end(path)]
        while self.kind in ("--", "->"):
            self.expect("->" if self.found.directed else "--")
            ends.append(self.end(path))
        attributes = self.attributes()
        self.found.attributes |= bool(attributes)
        for tails, heads in pairwise(ends):
            for edge in product(tails, heads):
                keyed = (*(edge if self.found.directed else sorted(edge)), attributes.get("key"))
                if keyed not in self.keyed:
                    self.found.add_edge(line, edge)
                if "key" in attributes:  # it names the edge, which may then be listed again
                    self.keyed.add(keyed)
        return {node: None for end in ends for node in end}

    def end(self, path: tuple[str, ...]) -> list[str]:
        if self.takes("subgraph") or self.kind == "{":
            own = self.name() if self.kind == _NAME else f"\0{len(self.subgraphs)}"
            return list(self.block((*path, own)))
        nodes: list[str] = []
        while not nodes or self.takes(","):
            line, name = self.line, self.name()
            if not nodes and self.takes("="):  # an attribute of the graph
                self.name()
                return []
            while self.takes(":"):  # a port
                self.name()
            if name not in self.found.nodes:
                self.found.add_node(line, name)
            nodes.append(name)
        return nodes

    def attributes(self) -> dict[str, str]:
        given = {}
        while self.takes("["):
            while not self.takes("]"):
                key = self.name()
                given[key] = self.name() if self.takes("=") else "true"
                self.takes(",", ";")
        return given
