"""How the result of `game` on a user's own problem reads."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain
from typing import Any

from adversaries.games.solver import HardCase
from adversaries.request_answer.solver import read_hard_input
from adversaries.request_answer.strategies import PolicyLine
from lps.fields import Json
from lps.numbers import exact_text
from lps.plain_values import shown

_SHOWN_LINES = 24


class Words:
    """What a `GameResult` asks of a problem's solver."""

    def algorithms(self, result: Any) -> str:
        if result.value is not None:
            return "any policy, where nature draws"
        return "randomised, against an oblivious adversary" if result.randomised else "deterministic"

    def adversary(self, result: Any) -> None:
        return None

    def read_case(self, given: Json, where: str, chance: Fraction, opt: Fraction) -> HardCase:
        return read_hard_input(given, where, chance, opt)

    def policy(self, lines: Sequence[PolicyLine], size: int) -> str:
        """The first lines of a policy, in columns."""
        heads, rows = policy_cells(lines[:_SHOWN_LINES])
        widths = [max(map(len, column)) for column in zip(heads, *rows, strict=False)]
        table = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in chain([heads], rows)]
        more = (
            f"... ({size:,} lines in all; --json and `report` show {len(lines):,}, and --strategy saves all)"
        )
        return "\n".join(table + [more] * (size > len(rows)))


def policy_cells(lines: Sequence[PolicyLine]) -> tuple[list[str], list[list[str]]]:
    """The heads and the rows of a policy's table."""
    coins = any(line.chance != 1 for line in lines)
    rows = [
        [
            " ".join(map(shown, line.history[:-1])) or "-",
            *map(shown, (line.state, *line.history[-1:], line.answer)),
        ]
        + [exact_text(line.chance)] * coins
        for line in lines
    ]
    return ["after", "state", "request", "answer", *["chance"] * coins], rows
