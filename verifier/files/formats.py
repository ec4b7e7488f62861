"""Which reader a file goes to: the one that --format names, or else by content and then by extension.

A reader's module offers `OPTIONS` and `read(text)`, which yields a `Parsed` for each member of the file.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from itertools import islice

from lps.errors import InputError, quoted, suggestion
from verifier.files.content import Parsed
from verifier.files.marks import marked_format
from verifier.files.request import Request
from verifier.files.text import Text, read_text
from verifier.files.unmarked import unmarked_content

READERS = {
    "json": "json_form",
    **{name: name for name in ("orlib", "dimacs", "pace", "hmetis", "metis", "konect", "lgl", "pajek")},
    **{name: name for name in ("dot", "gml", "graphml", "graph6", "revlex")},
    "sparse6": "graph6",
    "mtx": "matrix_market",
    **dict.fromkeys(("table", "csv", "tsv", "csv-edges", "csv-sets", "edges", "sets"), "table"),
    **dict.fromkeys(("adjlist", "matrix"), "table"),
}
_ALIASES = {
    "or-library": "orlib",
    "scp": "orlib",
    "col": "dimacs",
    "clq": "dimacs",
    "gr": "pace",
    "chaco": "metis",
    "net": "pajek",
    "paj": "pajek",
    "gv": "dot",
    "graphviz": "dot",
    "snap": "table",
    "polymake": "json",
    "g6": "graph6",
    "s6": "sparse6",
    "matrix-market": "mtx",
    "edgelist": "edges",
    "tsv-edges": "csv-edges",
    "tsv-sets": "csv-sets",
}
# These would pass for tables, and be misread.
_FOREIGN = {
    "stp": "SteinLib",
    "gdf": "GDF",
    "gw": "LEDA",
    "sif": "SIF",
    "tgf": "Trivial Graph Format",
    "yaml": "YAML",
    "yml": "YAML",
    "toml": "TOML",
    "py": "Python",
}


def read_file(path: str, request: Request) -> tuple[str, Iterator[Parsed]]:
    """The name of a file in messages, and its members, which are read as they are asked for."""
    name = _ALIASES.get(request.format, request.format)
    if name != "auto" and name not in READERS:
        raise InputError(f"unknown --format {quoted(name)}{suggestion(name, ['auto', *READERS])}")
    text = read_text(path, request)
    detected = marked_format(text) or _by_name(text) if name == "auto" else name
    # These name a layout, which JSON and Matrix Market can hold as well as a table can.
    inner = marked_format(text) if name in ("edges", "sets", "adjlist", "matrix") else None
    if inner == "json" or (inner, name) == ("mtx", "matrix"):
        return text.where, _read_as(name, text, inner)
    if detected == "metis" and name == "auto":
        return text.where, _metis_by_name(text)
    return text.where, _read_as(detected, text) if detected else iter([unmarked_content(text, _read_as)])


def _read_as(name: str, text: Text, container: str | None = None) -> Iterator[Parsed]:
    reader = import_module(f"verifier.files.{READERS[container or name]}")
    text.request.allow(name, reader.OPTIONS)
    members: Iterator[Parsed] = reader.read(replace(text, request=replace(text.request, format=name)))
    return members


def _metis_by_name(text: Text) -> Iterator[Parsed]:
    """People give the extension .graph to much else."""
    try:
        yield from _read_as("metis", text)
    except InputError as error:
        raise InputError(f"{error}; if it is not METIS, try {text.request.flag('table')}") from None


def _by_name(text: Text) -> str | None:
    extension = text.extension
    if extension in _FOREIGN:
        raise InputError(
            f"{text.where}: {_FOREIGN[extension]} files are not read; convert it to GraphML, JSON or an "
            "edge list, or name its real format with --format"
        )
    by_extension = {"hgr": "hmetis", "graph": "metis", "jsonl": "json", "ndjson": "json", **_ALIASES}
    name = by_extension.get(extension, extension)
    # The extensions of tables are used loosely, so they only tip the balance between layouts.
    if name in READERS and (READERS[name] != "table" or name in ("adjlist", "sets")):
        return name
    first = next(text.lines(comment="#%"), (0, ""))[1]
    if (re.fullmatch(r"[*0]+", first) and "*" in first) or re.fullmatch(r'"?r\d+n\d+_[0-9a-f]+"?', first):
        return "revlex"
    if name in READERS:
        return None
    if re.match(r"scp|rail\d", text.name) and re.fullmatch(r"[\d\s]+", first):
        return "orlib"
    from verifier.files.graph6 import is_graph6
    from verifier.files.lgl import resembles

    if not is_graph6(first):
        return None
    # A short name such as Cy is a graph6 string by chance.
    codes = (code for _, code in islice(text.lines(comment="#"), 100))
    return None if resembles(text) and not all(map(is_graph6, codes)) else "graph6"
