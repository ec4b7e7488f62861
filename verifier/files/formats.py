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
from verifier.files.request import Request
from verifier.files.text import Text, read_text

READERS = {
    "json": "json_form",
    **{name: name for name in ("orlib", "dimacs", "pace", "hmetis", "gml", "graphml", "graph6", "revlex")},
    "sparse6": "graph6",
    "mtx": "matrix_market",
    **dict.fromkeys(("table", "csv", "tsv", "csv-edges", "csv-sets", "edges", "sets"), "table"),
}
_ALIASES = {
    "or-library": "orlib",
    "scp": "orlib",
    "col": "dimacs",
    "clq": "dimacs",
    "gr": "pace",
    "g6": "graph6",
    "s6": "sparse6",
    "matrix-market": "mtx",
    "edgelist": "edges",
    "tsv-edges": "csv-edges",
    "tsv-sets": "csv-sets",
}
# These would pass for tables, and be misread.
_FOREIGN = {
    "graph": "METIS",
    "metis": "METIS",
    "adjlist": "adjacency list",
    "net": "Pajek",
    "dot": "Graphviz",
    "gv": "Graphviz",
    "stp": "SteinLib",
    "tgf": "Trivial Graph Format",
    "yaml": "YAML",
    "yml": "YAML",
    "toml": "TOML",
    "py": "Python",
}
_SURE_HMETIS = 10  # so many lines do not fit a first line's counts by chance


def read_file(path: str, request: Request) -> tuple[str, Iterator[Parsed]]:
    """The name of a file in messages, and its members, which are read as they are asked for."""
    name = _ALIASES.get(request.format, request.format)
    if name != "auto" and name not in READERS:
        raise InputError(f"unknown --format {quoted(name)}{suggestion(name, ['auto', *READERS])}")
    text = read_text(path, request)
    detected = _by_content(text) or _by_name(text) if name == "auto" else name
    return text.where, _read_as(detected, text) if detected else iter([_untagged(text)])


def _read_as(name: str, text: Text) -> Iterator[Parsed]:
    reader = import_module(f"verifier.files.{READERS[name]}")
    text.request.allow(name, reader.OPTIONS)
    members: Iterator[Parsed] = reader.read(replace(text, request=replace(text.request, format=name)))
    return members


def _by_content(text: Text) -> str | None:
    head = text.body[:100_000].lstrip()
    if re.match(r'\{\s*["}]|\[\s*[\[\]{]', head):
        return "json"
    if re.match(r"<[?!a-zA-Z]", head):
        return "graphml"
    if re.match(r"(?i)%%?matrixmarket", head):
        return "mtx"
    if header := re.search(r"(?im)^[ \t]*p[ \t]+([a-z]+)[ \t]+\d+[ \t]+\d[ \t\d]*+$", head):
        from verifier.files.pace import KINDS

        return "pace" if header[1].lower() in KINDS else "dimacs"
    if re.search(r"(?im)^[ \t]*graph\s*\[", head):
        return "gml"
    if head.startswith((">>graph6<<", ">>sparse6<<", ">A ")):
        return "graph6"
    return None


def _by_name(text: Text) -> str | None:
    extension = text.extension
    if extension in _FOREIGN:
        raise InputError(
            f"{text.where}: {_FOREIGN[extension]} files are not read; convert it to GraphML, JSON or an "
            "edge list, or name its real format with --format"
        )
    name = {"hgr": "hmetis", "jsonl": "json", "ndjson": "json"}.get(
        extension, _ALIASES.get(extension, extension)
    )
    if name in READERS:
        return name
    first = next(text.lines(comment="#%"), (0, ""))[1]
    if re.fullmatch(r"[*0]+", first) and "*" in first:
        return "revlex"
    if re.match(r"scp|rail\d", text.name) and re.fullmatch(r"[\d\s]+", first):
        return "orlib"
    from verifier.files.graph6 import is_graph6

    return "graph6" if is_graph6(first) else None


def _untagged(text: Text) -> Parsed:
    """A file with no mark of its format is a table, unless its first line gives counts that the rest fits."""
    start = [words for _, words in islice(text.words(comment="#%"), 1000)]
    if not start or len(start[0]) not in (2, 3) or not all(_is_count(w) for words in start for w in words):
        return next(_read_as("table", text))
    fits: dict[str, Parsed] = {}
    faults: dict[str, InputError] = {}
    for name in ("orlib", "hmetis", "table"):
        try:
            fits[name] = next(_read_as(name, text))
        except InputError as error:
            faults[name] = error
    pairs = all(len(words) == 2 for words in start)
    if not fits.keys() - {"table"}:
        if fits:
            return _with_doubt(fits["table"], start)
        # Costs repeat within a line, and the points of a set do not.
        costs = len(start[0]) == 2 and any(len(set(words)) < len(words) > 3 for words in start[1:3])
        raise faults["orlib" if costs else "table"]
    if "table" in fits and not pairs and len(start) > (_SURE_HMETIS if "hmetis" in fits else 0):
        del fits["table"]
    if len(fits) == 1 and not pairs:
        return fits.popitem()[1]
    rivals = [name for name in fits if name != "table"] + ["edges" if pairs else "sets"]
    raise InputError(
        f"{text.where}: the first line can be counts or data; choose with "
        + " or ".join(f"--format {name}" for name in rivals)
    )


def _with_doubt(table: Parsed, start: list[list[str]]) -> Parsed:
    """Say so where the first row could be the header of an hMETIS file that has lost lines."""
    edges, vertices = map(int, start[0][:2])
    ragged = len({len(words) for words in start}) > 1
    if ragged and edges >= len(start) and all(int(w) <= vertices for ws in start[1:] for w in ws):
        doubt = "the first line taken as a set (--format hmetis takes it as counts)"
        return replace(table, remarks=(*table.remarks, doubt))
    return table


def _is_count(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= 100
