"""The charts of a table and of a formula."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from typing import TYPE_CHECKING, Any

from lps.budget import checkpoint, limits
from lps.numbers import Certain, Value, ends, is_infinite
from lps.reals import Real, enclose
from verifier.pages import headings
from verifier.pages.plots import MAX_SERIES, Mark, Series, plot
from verifier.pages.promises import promise_of
from verifier.pages.svg import Figure
from verifier.pages.values import shown
from verifier.tables import cells
from verifier.tables.arithmetic import algorithm_value

if TYPE_CHECKING:
    from verifier.formulas.result import FormulaResult, Piece
    from verifier.tables.result import TableResult

_STEPS = 120  # along a formula's whole range
_MAX_CHARTS = 12
_PROMISE_SECONDS = 5  # for all rows


def charts_of(result: Any) -> list[Figure]:
    """Those of a table or a formula; none for a single result."""
    if hasattr(result, "pieces"):
        return [_formula_chart(result)]
    return _table_charts(result) if isinstance(result.rows, tuple) else []


def _promised(result: Any) -> Certain | None:
    promise = promise_of(result, any_parameters=True)
    return promise.ratio if promise and promise.measure == getattr(result, "measure", None) else None


def _guarantee(results: Sequence[Any]) -> str:
    changed = any(getattr(result, "parameters", None) or hasattr(result, "pieces") for result in results)
    return "guarantee" + " (for the default parameters)" * changed


def _title(label: str, result: Any) -> str:
    measure = getattr(result, "measure", None)
    return label.capitalize() + f", {measure} measure" * bool(measure)


def _formula_chart(result: FormulaResult) -> Figure:
    name, best, series = result.parameter, result.best, _curve(result, "")
    at, attained = ends(best.at)[0], best.attained
    series.marks.append(Mark(at, best.ratio, f"best, at {name} = {shown(best.at).text}", attained))
    remark = f"The best ratio, {shown(best.ratio).text}, is {'at' if attained else 'only the limit at'} "
    remark += f"{name} = {shown(best.at).text}."
    remark += " A hollow disc is a limit that is not attained." * any(not mark.firm for mark in series.marks)
    return plot(_title("ratio", result), name, [series], None, _guarantee([result]), remark)


def _curve(result: FormulaResult, name: str) -> Series:
    """A stroke for each piece. Its ends are marked where the formula jumps, or the range is open."""
    low, high = _span(result.pieces[0])[0], _span(result.pieces[-1])[1]
    series, promised = Series(name), _promised(result)
    series.promised = [(low, promised), (high, promised)]
    for piece in result.pieces:
        checkpoint()
        start, end = _span(piece)
        steps = max(1, min(_STEPS, round(_STEPS * (end - start) / (high - low or 1))))
        places = (start + (end - start) * step / steps for step in range(steps + 1))
        series.strokes.append([(x, piece.value(x)) for x in places] if start < end else [])
        for x, edge in ((start, piece.low), (end, piece.high)):
            if len(result.pieces) > 1 or not edge.included:
                hint = f"{'at' if edge.included else 'near'} {result.parameter} = {shown(edge.value).text}"
                series.marks.append(Mark(x, piece.value(x), hint, edge.included))
    series.marks.sort(key=lambda mark: mark.firm)  # where pieces meet, the filled disc covers the hollow one
    return series


def _span(piece: Piece) -> tuple[Fraction, Fraction]:
    return ends(piece.low.value)[0], ends(piece.high.value)[0]


def _table_charts(table: TableResult[Any]) -> list[Figure]:
    """The axis is the name with the most values, a numeric one if possible. The others make the series."""
    rows = [row for row in table.rows if cells.numbers(row)]
    if not rows:
        return []
    values = {name: list(dict.fromkeys(row.at[name] for row in table.rows)) for name in rows[0].at}
    scales = {name: _as_numbers(texts) for name, texts in values.items()}
    axis = max(values, key=lambda name: (len(scales[name]) > 1, len(values[name])))
    numeric = bool(scales[axis])
    places = scales[axis] or {text: Fraction(place) for place, text in enumerate(values[axis])}
    groups: dict[str, list[Any]] = {}
    for row in table.rows:
        groups.setdefault(", ".join(f"{k} = {v}" for k, v in row.at.items() if k != axis), []).append(row)
    label, charts = next(iter(cells.numbers(rows[0]))), []
    title = _title(label, rows[0] if len({getattr(row, "measure", None) for row in rows}) == 1 else None)
    shown_groups = list(groups.items())[: MAX_SERIES * _MAX_CHARTS]
    with limits(_PROMISE_SECONDS):
        series = [_series(name, members, axis, places, joined=numeric) for name, members in shown_groups]
    for start in range(0, len(series), MAX_SERIES):
        some = series[start : start + MAX_SERIES]
        remark = "A hollow or faint mark is stopped, incomplete or not attained." * any(
            not mark.firm for each in some for mark in each.marks
        )
        remark += f" Only the first {len(series)} series are drawn." * (len(series) < len(groups))
        ticks = {place: text for text, place in places.items()}
        charts.append(plot(title, axis, some, ticks, _guarantee(rows), remark.strip()))
    if hasattr(rows[0], "pieces") and len(rows) <= MAX_SERIES:
        curves = [
            _curve(row, headings.with_settings("", row.at).strip()) for row in rows if hasattr(row, "pieces")
        ]
        charts.append(plot(title.replace("Best r", "R"), rows[0].parameter, curves, None, _guarantee(rows)))
    return charts


def _as_numbers(texts: Sequence[str]) -> dict[str, Fraction]:
    """Where each value lies on an axis; nothing unless all are numbers."""
    read: dict[str, Any] = {text: algorithm_value(text) for text in texts}
    numeric = all(isinstance(x, Real) or type(x) in (int, Fraction) for x in read.values())
    return {text: enclose(x).lower for text, x in read.items()} if numeric else {}


def _series(name: str, rows: list[Any], axis: str, places: dict[str, Fraction], *, joined: bool) -> Series:
    """A stroke breaks at a row that has no finite answer."""
    series, points = Series(name), list[tuple[Fraction, Value | None]]()
    for row in sorted(rows, key=lambda row: places[row.at[axis]]):
        x, value = places[row.at[axis]], next(iter(cells.numbers(row).values()), None)
        points.append((x, None if is_infinite(value) else value))
        if value is not None:
            hint = ", ".join(f"{key} = {text}" for key, text in row.at.items())
            series.marks.append(Mark(x, value, hint, not cells.remark(row)))
            series.promised += [(x, _promised(row)), *[(x, None)] * (not joined)]
    for _, stretch in groupby(points, lambda point: point[1] is None) if joined else ():
        series.strokes.append([(x, y) for x, y in stretch if y is not None])
    return series
