"""A table as rows of cells, whichever separator, quoting and padding it was saved with."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from lps.errors import InputError, quoted, suggestion
from lps.limits import at_most
from verifier.files.limits import MAX_NUMBERS
from verifier.files.text import Text

SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}
_QUOTED = r'"[^"]*"'
_WHOLE = re.compile(r"([+-]?[0-9]{1,100})(?:\.([0-9]{1,100}))?(?:[eE]\+([0-9]{1,2}))?")
_COMMENT = re.compile(r"[#%](\s|[#%]|$)")
_WORD = re.compile(r"""\s*(?:"([^"]*)"(?!\S)|'([^']*)'(?!\S)|(\{.*\}$|#\s.*)|(\S+))""")


@dataclass(slots=True)
class TextRow:
    """The cells of a line, trimmed, without the empty ones at its end."""

    line: int
    cells: list[str]


def integer(cell: str) -> int | None:
    """The whole number in a cell, also as pandas and NumPy write one: 7.0 or 7.000e+00."""
    if cell.isdigit() and cell.isascii() and len(cell) <= 100:
        return int(cell)
    if not (match := _WHOLE.fullmatch(cell)):
        return None
    places, shift = match[2] or "", int(match[3] or 0)
    if shift > len(places) or places[shift:].strip("0"):  # a spreadsheet's 1.23E+11 has lost digits
        return None
    return int(match[1] + places[:shift])


def is_integer(cell: str) -> bool:
    return integer(cell) is not None


def read_rows(text: Text) -> tuple[list[TextRow], str]:
    """The rows that are not blank, and the name of the separator."""
    name = _separator(text)
    rows, total = [], 0
    for line, cells in _split_at_spaces(text) if name == "space" else _split_as_csv(text, SEPARATORS[name]):
        total += len(cells)
        at_most(total, MAX_NUMBERS, "entries", text.where)
        cells = [cell.strip() if cell.isascii() else _tidy(cell) for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(TextRow(line, cells))
    if not rows:
        raise InputError(f"{text.where}: it has no rows, only comments or separators")
    return rows, name


def _tidy(cell: str) -> str:
    """Names that look the same are the same: composed accents, plain spaces, nothing invisible."""
    return unicodedata.normalize("NFC", cell).replace("\xa0", " ").replace("\u200b", "").strip()


def _separator(text: Text) -> str:
    if (asked := text.request.options.get("separator=")) is not None:
        if asked not in SEPARATORS:
            raise InputError(f"--format: unknown separator {quoted(asked)}{suggestion(asked, SEPARATORS)}")
        return asked
    sample = [line[:10_000] for _, line in islice(text.lines(comment="#%"), 1000)]
    for name, mark in SEPARATORS.items():
        if sample and sample[0].strip('"').lower() == f"sep={mark}".strip() and name != "space":
            return name  # Excel's own hint
    sample = [re.sub(rf"{_QUOTED}|\s(?:\{{|#\s).*", "x", line) for line in sample]
    seen = {name: sum(mark in line for line in sample) for name, mark in SEPARATORS.items() if mark != " "}
    best = max(seen, key=lambda name: seen[name])
    spaced = sum(SEPARATORS[best] not in line and len(line.split()) > 1 for line in sample)
    if not seen[best] or spaced > seen[best]:
        return "space"
    if best == "tab":  # between numbers a tab is only white space, unless the name promises cells
        numeric = all(re.fullmatch(r"[\d\s.eEx+-]*", line) for line in sample)
        return "space" if numeric and text.extension not in ("tsv", "csv", "tab") else best
    if rivals := [name for name in seen if name != best and seen[name] == seen[best]]:
        flag = f"--format {text.request.format}:separator="
        raise InputError(
            f"{text.where}: either {best} or {rivals[0]} may separate the cells; "
            f"choose with {flag}{best} or {flag}{rivals[0]}"
        )
    return best


def _split_at_spaces(text: Text) -> Iterator[tuple[int, list[str]]]:
    """Quotes hold a name together. A comment, or the {...} that NetworkX appends to an edge, is dropped."""
    for line, content in text.lines(comment="#%"):
        if not re.search("[\"'{#]", content):
            yield line, content.split()
            continue
        at_most(content.count("{"), 1000, "braces on a line", text.at(line))
        cells = [word[1] or word[2] or word[4] or "" for word in _WORD.finditer(content)]
        if not cells[0] or any(cell.startswith('"') for cell in cells):
            raise text.error(
                line, f"expected names with matching quotes and no braces, got {quoted(content)}"
            )
        yield line, cells


def _split_as_csv(text: Text, separator: str) -> Iterator[tuple[int, list[str]]]:
    start = 0  # the line on which the current row starts, or 0 between rows

    def lines() -> Iterator[str]:
        nonlocal start
        position = 0
        for line, content in text.lines():
            position = text.body.index(content, position)
            indent = text.body[text.body.rfind("\n", 0, position) + 1 : position]  # tabs here are empty cells
            position += len(content)
            comment = _COMMENT.match(content) or (content[0] in "#%" and separator not in content)
            if start or not (comment or re.fullmatch(r'"?sep=.?"?', content, re.IGNORECASE)):
                start = start or line
                # The csv module accepts no space between a closing quote and the separator.
                yield re.sub(rf'" +(?={re.escape(separator)})', '"', indent + content) + "\n"

    try:
        for cells in csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True):
            yield start, cells
            start = 0
    except csv.Error as error:
        raise text.error(start, f"this row has a stray or unclosed quote, or a huge cell ({error})") from None
