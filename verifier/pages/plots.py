"""A chart of series over one axis, with a line for what is promised."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import groupby

from markupsafe import Markup

from lps.numbers import Certain, Estimate, Value, decimal, ends, is_infinite
from verifier.pages.charts import marker
from verifier.pages.svg import LETTER, WIDTH, Figure, Point, line, tag, text
from verifier.pages.values import clipped, shown

MAX_SERIES = 7  # the palette, without the colour of the guarantee
_COLOURS = ("c0", "c2", "c3", "c4", "c5", "c6", "c7")
_RIGHT, _TOP, _BOTTOM = WIDTH - 16, 14, 196


@dataclass(frozen=True)
class Mark:
    """A value at a place. One that is not `firm` is only the best so far, or is not attained."""

    x: Fraction
    y: Value
    hint: str
    firm: bool = True


@dataclass
class Series:
    """Marks, and the strokes through them. `promised` is None at a place where nothing is promised."""

    name: str
    marks: list[Mark] = field(default_factory=list)
    strokes: list[list[tuple[Fraction, Value]]] = field(default_factory=list)
    promised: list[tuple[Fraction, Certain | None]] = field(default_factory=list)


def _ends(value: Value) -> tuple[Fraction, Fraction]:
    return (value.low, value.high) if isinstance(value, Estimate) else ends(value)


def _middle(value: Value) -> Fraction:
    return value.mean if isinstance(value, Estimate) else sum(ends(value)) / Fraction(2)


def _round_numbers(low: Fraction, high: Fraction) -> list[Fraction]:
    """Some multiples of 1, 2 or 5 times a power of ten, the first and last of which enclose the range."""
    span = high - low or Fraction(1)
    power = Fraction(10) ** (math.floor(math.log10(span.numerator) - math.log10(span.denominator)) - 1)
    step = next(m * power for m in (2, 5, 10, 20, 50) if 5 * m * power >= span)
    return [step * k for k in range(math.floor(low / step), math.ceil((low + span) / step) + 1)]


def _scale(low: Fraction, high: Fraction, start: float, end: float) -> Callable[[Fraction], float]:
    return lambda value: start + (float((value - low) / (high - low)) if high > low else 0.5) * (end - start)


def _route(points: Sequence[Point], style: str) -> Markup:
    if len(points) == 1:
        points = [(points[0][0] - 9, points[0][1]), (points[0][0] + 9, points[0][1])]
    return tag("path", d="M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points), class_=style)


def plot(
    title: str,
    axis: str,
    series: Sequence[Series],
    ticks: dict[Fraction, str] | None,
    guarantee: str,
    remark: str = "",
) -> Figure:
    """`ticks` names the places on the axis; without it they are round numbers."""
    marks = [mark for each in series for mark in each.marks]
    points = [(m.x, m.y) for m in marks] + [p for each in series for stroke in each.strokes for p in stroke]
    points += [(x, y) for each in series for x, y in each.promised if y is not None]
    heights = [end for _, y in points if not is_infinite(y) for end in _ends(y)] or [Fraction(0)]
    if max(heights) - min(heights) < Fraction(1, 10**5):  # the labels could not tell the levels apart
        heights.append(Fraction(0))
    levels = _round_numbers(min(heights), max(heights))
    names = [clipped(decimal(level), 9) for level in levels]
    left = max(map(len, names)) * LETTER + 12
    first, last = (pick([*(x for x, _ in points), *(ticks or ())]) for pick in (min, max))
    across, up = _scale(first, last, left + 12, _RIGHT - 8), _scale(levels[0], levels[-1], _BOTTOM, _TOP)
    parts = [text((left + _RIGHT) / 2, _BOTTOM + 30, clipped(axis, 40), "mid soft")]
    for level, name in zip(levels, names, strict=True):
        y = up(level)
        parts += [line((left, y), (_RIGHT, y), "rule"), text(left - 6, y, name, "end tiny soft")]
    free = 0.0
    for place, name in sorted((ticks or {x: decimal(x) for x in _round_numbers(first, last)}).items()):
        half = len(name := clipped(name, 12)) * LETTER / 2
        if first <= place <= last and (x := across(place)) - half >= free:
            parts += [
                line((x, _BOTTOM), (x, _BOTTOM + 4), "rule"),
                text(x, _BOTTOM + 13, name, "mid tiny soft"),
            ]
            free = x + half + 2
    keys = []
    for promised in dict.fromkeys(tuple(each.promised) for each in series):
        for known, stretch in groupby(promised, lambda point: point[1] is not None):
            if known:
                parts.append(
                    _route([(across(x), up(_middle(y))) for x, y in stretch if y is not None], "promise")
                )
                keys = [(guarantee, "promise", None)]
    for colour, each in zip(_COLOURS, series, strict=False):
        parts.append(tag("g", *_drawn(each, across, up), class_=f"series {colour}"))
    named = [
        (each.name, "curve", f"series {c}") for c, each in zip(_COLOURS, series, strict=False) if each.name
    ]
    legend, height = _legend([*named, *keys], left)
    if endless := [mark.hint for mark in marks if is_infinite(mark.y)]:
        remark = f"{remark} Not drawn: {clipped('; '.join(endless), 200)}.".strip()
    return Figure(title, WIDTH, height, parts + legend, remark)


def _drawn(
    series: Series, across: Callable[[Fraction], float], up: Callable[[Fraction], float]
) -> list[Markup]:
    parts = [
        _route([(across(x), up(_middle(y))) for x, y in stroke], "curve")
        for stroke in series.strokes
        if len(stroke) > 1
    ]
    for mark in series.marks:
        if not is_infinite(mark.y):
            low, high = _ends(mark.y)
            at = [(across(mark.x), up(y)) for y in (low, _middle(mark.y), high)]
            hint = tag("title", f"{mark.hint}: {shown(mark.y).text}")
            style = "point" if mark.firm else "point hollow"
            parts.append(tag("g", hint, marker(mark.y, *at, upright=True), class_=style))
    return parts


def _legend(keys: Sequence[tuple[str, str, str | None]], left: float) -> tuple[list[Markup], float]:
    parts, x, y = [], left, _BOTTOM + 50.0
    for name, style, group in keys:
        width = 32 + len(name := clipped(name, 46)) * LETTER
        if x > left and x + width > WIDTH:
            x, y = left, y + 17
        parts += [
            tag("g", line((x, y), (x + 16, y), style), class_=group),
            text(x + 21, y, name, "tiny soft"),
        ]
        x += width
    return parts, y + 10 if keys else _BOTTOM + 40
