"""The answer to a question that was asked for each of some values."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from verifier.results import Result, Row, Unfinished, printable, table
from verifier.tables import cells

_Row = TypeVar("_Row", bound=Result, covariant=True)


def label(at: Mapping[str, str] | None) -> str:
    """A row's values in words."""
    return ", ".join(f"{name} = {value}" for name, value in (at or {}).items())


@dataclass(frozen=True, kw_only=True)
class TableResult(Result, Generic[_Row]):
    """The answer of a verb whose `for_` lists values.

    Attributes
    ----------
    rows : tuple of Result
        The single results in order, each with its values in `at`. A row that a limit left with no answer
        has `stopped`, and raises `LimitReached` when a number is read from it.
    complete : bool
        Whether every row has its answer, and none is stopped or incomplete.

    Examples
    --------
    >>> table = verifier.game("secretary", "uniform:{n},1", for_="n in 3..4")
    >>> [(row.at, str(row.ratio)) for row in table.rows]
    [({'n': '3'}, '1/2'), ({'n': '4'}, '11/24')]
    """

    rows: tuple[_Row, ...] = ()  # type: ignore[assignment]  # a single result's `rows` are its lines of text
    complete: bool

    @staticmethod
    def of(rows: Sequence[Result]) -> TableResult[Any]:
        """The table of these results, with their notes and their limits."""
        answered = [row for row in rows if not isinstance(row, Unfinished)]
        places: dict[str, list[str]] = {}
        for row in answered:
            for note in row.notes:
                places.setdefault(note, []).append(label(row.at))
        notes = [
            note if len(where) == len(answered) else f"at {'; '.join(where)}: {note}"
            for note, where in places.items()
        ]
        stopped = None
        if short := [row for row in rows if row.stopped]:
            count = f"{len(short):,} of {len(rows):,} rows not finished"
            stopped = f"{count}; at {label(short[0].at)}: {short[0].stopped}"
        complete = not short and all(getattr(row, "complete", True) for row in rows)
        return TableResult(rows=tuple(rows), complete=complete, notes=tuple(notes), stopped=stopped)

    @property
    def verb(self) -> str:  # type: ignore[override]
        """The verb of its rows."""
        return str(getattr(self.rows[0], "asked", self.rows[0].verb))

    def to_csv(self) -> str:
        """What `--csv` prints."""
        return cells.as_csv(self.rows)

    def to_latex(self) -> str:
        from verifier.pages.latex_ranges import latex_table

        return latex_table(self)

    def _all_rows(self) -> list[Row]:
        rows = [*cells.shared_facts(self.rows), *(("note", note) for note in self.notes)]
        return [*rows, ("stopped", self.stopped)] if self.stopped else rows

    def __str__(self) -> str:
        lines = [[*map(printable, line)] for line in cells.as_text(self.rows)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        grid = "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
        return "\n\n".join(filter(None, [grid, table(self._all_rows())]))

    def _repr_html_(self) -> str:
        from verifier.pages.notebook import charts_html, rows_html

        return rows_html(self) + super()._repr_html_() + charts_html(self)
