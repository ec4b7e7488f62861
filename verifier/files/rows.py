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
from verifier.files.request import Choice
from verifier.files.text import Text

OPTIONS = ("separator=", "comments", "no-comments")
SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}
_QUOTED = r'"[^"]*"'
_WHOLE = re.compile(r"([+-]?[0-9]{1,100})(?:\.([0-9]{1,100}))?(?:[eE]\+([0-9]{1,2}))?")
_COMMENT = re.compile(r"[#%](\s|[#%]|$)")
_BRACKETED = re.compile(r"[(\[{]\s*+[^()\[\]{}]+[)\]}]")
_WORD = re.compile(r"""\s*(?:"([^"]*)"(?!\S)|'([^']*)'(?!\S)|(\{(?:\}|[^}]*[:=].*\})$|#\s.*)|(\S+))""")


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
    _unbracket(rows)
    if name == "space" and not text.request.options.keys() & {"comments", "no-comments"}:
        _check_comments(text, rows)
    if not rows:
        raise InputError(f"{text.where}: it has no rows, only comments or separators")
    return rows, name


def _unbracket(rows: list[TextRow]) -> None:
    """Drop the brackets that stand around every row, as in `{1, 2}` or `[0 1]`."""
    if all(_BRACKETED.fullmatch("\n".join(row.cells)) for row in rows):
        for row in rows:
            row.cells = [cell.strip() for cell in "\n".join(row.cells)[1:-1].strip().split("\n")]


def comment_or_data(text: Text, line: int, cell: str) -> InputError:
    choices = [Choice(None, ("no-comments",), "it is a name"), Choice(None, ("comments",), "skip such lines")]
    return text.request.question(f"{text.at(line)}: {quoted(cell)} may start a comment or be a name", choices)


def _check_comments(text: Text, rows: list[TextRow]) -> None:
    """Ask about a line such as `#tag b` that fits in with the rows of data."""
    if not re.search(r"[#%][^\s#%]", text.body):
        return
    names = {cell for row in rows for cell in row.cells}
    widths = {len(row.cells) for row in rows}
    worded = not all(is_integer(row.cells[0]) for row in rows)
    for line, content in text.lines():
        if content[0] not in "#%" or _COMMENT.match(content):
            continue
        first, *rest = content.split()
        if not rows or first in names:
            raise comment_or_data(text, line, first)
        if rest and (worded or not is_integer(first[1:])):
            known = rest[0][0] in "#%" or (
                rest[0] in names and (len(rest) + 1 in widths or set(rest) <= names)
            )
            if known or (worded and line > rows[0].line and len(rest) + 1 in widths):
                raise comment_or_data(text, line, first)


def _lines_of_data(text: Text) -> Iterator[tuple[int, str]]:
    if "no-comments" not in text.request.options:
        return text.lines(comment="#%")
    return ((line, content) for line, content in text.lines() if not _COMMENT.match(content))


def _tidy(cell: str) -> str:
    """Names that look the same are the same: composed accents, plain spaces, nothing invisible."""
    return unicodedata.normalize("NFC", cell).replace("\xa0", " ").replace("\u200b", "").strip()


def _separator(text: Text) -> str:
    if (asked := text.request.options.get("separator=")) is not None:
        if asked not in SEPARATORS:
            raise InputError(f"--format: unknown separator {quoted(asked)}{suggestion(asked, SEPARATORS)}")
        return asked
    sample = [line[:10_000] for _, line in islice(_lines_of_data(text), 1000)]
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
    rivals = [name for name in seen if name != best and seen[name] == seen[best]]
    if rivals := rivals + ["space"] * _lists_after_a_space(sample, SEPARATORS[best]):
        raise text.request.question(
            f"{text.where}: either {best} or {rivals[0]} may separate the cells",
            [Choice(None, (f"separator={name}",)) for name in (best, rivals[0])],
        )
    return best


def _lists_after_a_space(lines: list[str], mark: str) -> bool:
    """Whether the lines are like `a b,c`, where b and c start lines of their own."""
    rows = [line.split() for line in lines]
    heads = {head for head, *_ in rows if mark not in head}
    listed = {name for _, *rest in rows for word in rest for name in word.split(mark)} - {""}
    return len(heads) == len(rows) and max(map(len, rows)) == 2 and listed <= heads


def _split_at_spaces(text: Text) -> Iterator[tuple[int, list[str]]]:
    """Quotes hold a name together. A comment, or the {...} that NetworkX appends to an edge, is dropped."""
    for line, content in _lines_of_data(text):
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
    skips = "comments" in text.request.options

    def lines() -> Iterator[str]:
        nonlocal start
        position = 0
        for line, content in text.lines():
            position = text.body.index(content, position)
            indent = text.body[text.body.rfind("\n", 0, position) + 1 : position]  # tabs here are empty cells
            position += len(content)
            comment = _COMMENT.match(content) or (content[0] in "#%" and (skips or separator not in content))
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
