"""The rows of an algorithm: for each request, `[request, answer, next row]` and perhaps a chance."""

from typing import NamedTuple, TypeAlias

from lps.budget import checkpoint
from lps.certificates.verdicts import Rejected, entries, integer, number, require
from lps.numbers import Rational
from lps.plain_values import text


class Choice(NamedTuple):
    """An answer as text, the next row if there is one, and the chance."""

    answer: str
    row: int | None
    chance: Rational


Rows: TypeAlias = list[dict[str, list[Choice]]]  # by the text of the request


def read_algorithm(form: object) -> Rows:
    """Rows whose chances add up to 1 for each request."""
    listed, rows = entries(form, "algorithm"), []
    require(bool(listed), "algorithm: it has no first row")
    for moves, where in listed:
        checkpoint()
        row: dict[str, list[Choice]] = {}
        for move, place in entries(moves, where):
            if not isinstance(move, list) or len(move) not in (3, 4):
                raise Rejected(f"{place}: expected a request, an answer, the next row and perhaps a chance")
            chance = number(move[3], place, 0) if len(move) == 4 else 1
            choice = Choice(text(move[1]), next_row(move[2], place, len(listed)), chance)
            row.setdefault(text(move[0]), []).append(choice)
        for request, choices in row.items():
            if sum(choice.chance for choice in choices) != 1 or not all(choice.chance for choice in choices):
                raise Rejected(f"{where}: the chances for {request[:60]} must be positive and add up to 1")
        rows.append(row)
    return rows


def next_row(form: object, where: str, count: int) -> int | None:
    """The number of a row, or null."""
    return None if form is None else integer(form, where, most=count - 1)
