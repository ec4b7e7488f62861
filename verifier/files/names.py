"""Cells of a table as the names of vertices or points. A cell that is probably no name is an error."""

import re
from collections.abc import Sequence

from lps.errors import quoted
from lps.fields import Label
from verifier.files.doubts import spelt_alike
from verifier.files.rows import TextRow, comment_or_data, integer, is_integer
from verifier.files.text import Text

_SUSPECT = {
    r"[!-/:-@\[-`{-~]+": "is only punctuation",
    r"[0-9]+(?:[\s,;|]+[0-9]+)+": "holds several numbers; use one separator throughout",
    r"[(\[{][^)\]}]*|[^(\[{]*[)\]}]": "has an unmatched bracket",
    r"(?s).*[\x00-\x1f\x7f].*": "holds a tab, a line break or another control character",
    r"#(?:N/A|REF!|VALUE!|NAME\?|DIV/0!)": "is a spreadsheet's error",
}
_ANY_SUSPECT = re.compile("|".join(f"(?:{pattern.removeprefix('(?s)')})" for pattern in _SUSPECT), re.DOTALL)
_MISSING = ("na", "n/a", "nan", "inf", "null", "none", "\\n")


def read_names(text: Text, rows: Sequence[TextRow]) -> tuple[dict[str, Label], list[str]]:
    """Each cell's name, an integer if all are, and remarks on them."""
    lines: dict[str, int] = {}
    for row in rows:
        for cell in row.cells:
            lines.setdefault(cell, row.line)
    words = [cell for cell in lines if not is_integer(cell)]
    for word in words:
        if _ANY_SUSPECT.fullmatch(word):
            fault = next(fault for pattern, fault in _SUSPECT.items() if re.fullmatch(pattern, word))
            raise text.error(lines[word], f"{quoted(word)} is not taken for a name: it {fault}")
    if words and len(words) < len(lines) and all(word.lower() in _MISSING for word in words):
        raise text.error(lines[words[0]], f"{quoted(words[0])} among numbers marks a missing value")
    if not words:
        return _integers(text, lines), []
    if not text.request.options.keys() & {"comments", "no-comments"}:
        for row in rows:
            if row.cells[0].startswith(("#", "%")):
                raise comment_or_data(text, row.line, row.cells[0])
    _check_strays(text, rows, lines, words)
    if "exact-names" not in text.request.options:
        _check_spellings(text, lines, words)
    remarks = []
    if len(words) < len(lines):
        remarks.append(f"{quoted(words[0])} on line {lines[words[0]]} taken as a name among numbers")
    return {cell: cell for cell in lines}, remarks


def _integers(text: Text, lines: dict[str, int]) -> dict[str, Label]:
    """1 and 1.0 are the same, but 1 and 01 may be different bit strings."""
    numbers: dict[str, Label] = {cell: integer(cell) or 0 for cell in lines}
    spelling: dict[Label, str] = {}
    for cell, number in numbers.items():
        other = spelling.setdefault(number, cell)
        if other != cell and any(re.match(r"[+-]?0[0-9]", name) for name in (cell, other)):
            raise text.error(
                lines[cell],
                f"{quoted(cell)} here and {quoted(other)} on line {lines[other]} may be one name or two",
            )
    return numbers


def _check_spellings(text: Text, lines: dict[str, int], words: list[str]) -> None:
    if alike := spelt_alike(words):
        other, word = map(str, alike)
        raise text.error(
            lines[word],
            f"{quoted(word)} here and {quoted(other)} on line {lines[other]} may be one name or two; "
            f"spell them alike, or keep them apart with {text.request.flag(None, 'exact-names')}",
        )


def _check_strays(text: Text, rows: Sequence[TextRow], lines: dict[str, int], words: list[str]) -> None:
    """Refuse a footer, and decimals among whole numbers."""
    options = text.request.options
    if "no-header" in options or "exact-names" in options:  # the user vouches that every row is data
        return
    advice = f"remove it, or take every name as it is with {text.request.flag(None, 'exact-names')}"
    last = rows[-1]
    only_words = all(lines[word] == last.line for word in words) and last.cells[0] in words and len(rows) > 2
    if only_words or (lines[last.cells[0]] == last.line and re.match(r"(?i)(total|sum)\b", last.cells[0])):
        raise text.error(last.line, f"{quoted(' '.join(last.cells))} looks like a footer; {advice}")
    for word in words if len(words) < len(lines) else ():
        if re.fullmatch(r"[+-]?(\d*[.,])?\d+([eE][+-]\d+)?%?", word):
            raise text.error(
                lines[word], f"{quoted(word)} is not a plain whole number like the rest; {advice}"
            )
