"""Where the data of a table starts, and which of its columns hold the ends of an edge."""

import re
from dataclasses import dataclass, replace

from lps.errors import InputError, quoted
from verifier.files.request import Choice
from verifier.files.rows import TextRow, is_integer
from verifier.files.text import Text

MOST_TITLES = 10
_NOUN = r"(?:node|vertex|id|name|label)*"
_ENDS = [
    (re.compile(f"{_NOUN}{one}{_NOUN}"), re.compile(f"{_NOUN}{other}{_NOUN}"))
    for one, other in (
        ("source", "(?:target|destination|dest|sink)"),
        ("from", "to"),
        ("(?:src|origin)", "(?:dst|dest|destination|tgt|trg)"),
        ("tail", "head"),
        ("start", "end"),
        ("(?:node|vertex|end|endpoint|id|v)[1a]", "(?:node|vertex|end|endpoint|id|v)[2b]"),
        ("u", "v"),
    )
]
_WEIGHTS = ("weight", "w", "cost", "length", "capacity", "distance", "value")


@dataclass(frozen=True)
class HeadedTable:
    """The rows of data. `ends` are the columns of an edge's ends, where the header says so."""

    rows: list[TextRow]
    skipped: list[TextRow]  # titles, then any header
    ends: tuple[int, int] | None = None
    remarks: tuple[str, ...] = ()


def find_table(text: Text, rows: list[TextRow]) -> HeadedTable:
    """Set titles and the header aside. A first row that could be either header or data is an error."""
    options = text.request.options
    if "no-header" in options:
        return HeadedTable(rows, [])
    for index, row in enumerate(rows[:MOST_TITLES]):
        if ends := named_ends(row.cells, text.at(row.line)):
            names = {row.cells[column] for column in ends}
            again = next((later for later in rows[index + 1 :] if names.intersection(later.cells)), None)
            if again and "header" not in options and _could_be_vertices(row, names):
                doubt = f"line {row.line} taken as data, not as a header"
                return replace(_below_titles(text, rows), remarks=(doubt,))
            if again and ("header" not in options or again.cells == row.cells):
                raise _unclear(text, row, f"its names come again on line {again.line}")
            if not any(_shares_a_name(title, rows[index + 1 :]) for title in rows[:index]):
                return HeadedTable(rows[index + 1 :], rows[: index + 1], ends)
    return _below_titles(text, rows)


def _could_be_vertices(row: TextRow, names: set[str]) -> bool:
    """People name vertices u and v, or node1 and node2, but not source and target."""
    weighted = any(cell.lower() in _WEIGHTS and len(cell) > 1 for cell in row.cells)
    return not weighted and all(len(name) == 1 or name[-1].isdigit() for name in names)


def _below_titles(text: Text, rows: list[TextRow]) -> HeadedTable:
    start = 1 if "header" in text.request.options else _first_row_of_data(text, rows)
    header = rows[start - 1].cells if start else []
    weighted = len(header) == 3 and header[2].lower() in _WEIGHTS
    return HeadedTable(rows[start:], rows[:start], (0, 1) if weighted else None)


def named_ends(cells: list[str], where: str) -> tuple[int, int] | None:
    """The columns that a header such as `source, target` names as the ends of an edge."""
    names = [re.sub(r"[\W_]", "", cell[:100].lower()) for cell in cells[:1000]]
    if any(name[-1:] == "3" and {f"{name[:-1]}1", f"{name[:-1]}2"} <= set(names) for name in names):
        names = ["" if name[-1:].isdigit() else name for name in names]  # V1, V2, V3 only number columns
    for patterns in _ENDS:
        one, other = ([i for i, name in enumerate(names) if pattern.fullmatch(name)] for pattern in patterns)
        if one and other:
            if len(one) + len(other) > 2:
                listed = ", ".join(quoted(cells[column]) for column in sorted(one + other)[:6])
                raise InputError(f"{where}: the ends of an edge could be any of {listed}; keep only two")
            return one[0], other[0]
    return None


def _first_row_of_data(text: Text, rows: list[TextRow]) -> int:
    numeric = [all(is_integer(cell) for cell in row.cells[:2] if cell) for row in rows]
    start = numeric.index(True) if True in numeric[:MOST_TITLES] else 0
    first = rows[0]
    if start and all(numeric[start:]):  # words above, numbers below
        for row in rows[:start]:
            if _shares_a_name(row, rows[start:]) and sum(not is_integer(c) for c in row.cells) < 2:
                raise _unclear(text, row, "it mixes a word with the numbers of the rows below")
        if start > 1 and any(_shares_a_name(row, rows[i + 1 : start]) for i, row in enumerate(rows[:start])):
            raise _unclear(text, first, "it has words, and later rows have numbers")
        return start
    if not all(numeric) and len(rows) > 1 and not _shares_a_name(first, rows[1:]):
        raise _unclear(text, first, "none of its names comes again")
    return 0


def _shares_a_name(row: TextRow, others: list[TextRow]) -> bool:
    names = set(row.cells) - {""}
    return any(not names.isdisjoint(other.cells) for other in others)


def _unclear(text: Text, row: TextRow, reason: str) -> InputError:
    return text.request.question(
        f"{text.at(row.line)}: {quoted(' '.join(row.cells))} may be a heading or data, since {reason}",
        [Choice(None, ("header",)), Choice(None, ("no-header",))],
    )
