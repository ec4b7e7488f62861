"""Charts of chances, of a run's progress, and of ratio against size.

One code of marks serves them all: a filled disc is exact, brackets enclose, a hollow diamond is sampled.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from markupsafe import Markup

from adversaries.referees.base import Step
from lps.numbers import Certain, Enclosure, Estimate, Value, between, ends, is_infinite
from verifier.pages.svg import LETTER, WIDTH, Figure, Point, box, line, tag, text
from verifier.pages.values import clipped, extent, shown

_QUARTERS = {0.0: "0", 0.25: "1/4", 0.5: "1/2", 0.75: "3/4", 1.0: "1"}
_LEFT, _RIGHT, _TOP, _BOTTOM = 44, WIDTH - 16, 18, 178
_MAX_CORNERS = 600
MAX_BARS = 40


@dataclass(frozen=True)
class Bar:
    """A value between 0 and 1, and the least that is promised of it."""

    label: str
    value: Value
    promised: Certain | None = None
    strong: bool = True


@dataclass(frozen=True)
class Sized:
    """A ratio on an instance of some size. `number` is the result's place on the page."""

    number: int
    size: int
    ratio: Value
    promised: Certain | None


def marker(value: Value, low: Point, middle: Point, high: Point, *, upright: bool) -> Markup:
    """The mark of a value's kind."""
    x, y = middle
    if isinstance(value, Estimate):
        diamond = tag("path", d=f"M{x - 5:.1f} {y:.1f}l5 -5l5 5l-5 5z", class_="sampled")
        return line(low, high, "whisker") + diamond
    if isinstance(value, Enclosure):
        first, last = ("m-5 -2v4h10v-4", "m-5 2v-4h10v4") if upright else ("m-1 -6h-3v12h3", "m1 -6h3v12h-3")
        start, end = (f"{a:.1f} {b:.1f}" for a, b in (low, high))
        return tag("path", d=f"M{start}{first}M{start}L{end}{last}", class_="enclosed")
    return tag("circle", cx=x, cy=y, r=4, class_="exact")


def bars(title: str, rows: Sequence[Bar], remark: str) -> Figure:
    """One horizontal bar to a value."""
    texts = [shown(row.value, 3).text for row in rows]
    texts = [words if len(words) <= 16 else "" for words in texts]  # half a number would mislead
    labels = [clipped(row.label, 16) for row in rows]
    left = max(map(len, labels), default=0) * LETTER + 16
    length = WIDTH - left - max(map(len, texts), default=0) * LETTER - 16
    bottom, parts = 4 + 22 * len(rows), []
    for share, name in _QUARTERS.items():
        x = left + share * length
        parts += [line((x, 2), (x, bottom), "rule"), text(x, bottom + 10, name, "mid tiny soft")]
    for index, row in enumerate(rows):
        y = 15 + 22 * index
        low, middle, high = ((left + share * length, y) for share in extent(row.value))
        parts += [
            text(left - 9, y, labels[index], "end name" if row.strong else "end soft"),
            box(left, y - 6, middle[0] - left, 12, "bar" if row.strong else "bar weak", 2),
            marker(row.value, low, middle, high, upright=False),
            text(WIDTH - 1, y, texts[index], "end soft"),
        ]
        if row.promised is not None:
            x = left + extent(row.promised)[1] * length
            parts.append(line((x, y - 10), (x, y + 10), "promise"))
    return Figure(title, WIDTH, bottom + 20, parts, remark)


def _height(share: float) -> float:
    return _BOTTOM - share * (_BOTTOM - _TOP)


def _axes(ys: dict[float, str], xs: dict[float, str], name: str) -> list[Markup]:
    parts = [text((_LEFT + _RIGHT) / 2, _BOTTOM + 30, name, "mid soft")]
    for share, label in ys.items():
        y = _height(share)
        parts += [line((_LEFT, y), (_RIGHT, y), "rule"), text(_LEFT - 6, y, label, "end tiny soft")]
    for x, label in xs.items():
        parts += [line((x, _BOTTOM), (x, _BOTTOM + 4), "rule"), text(x, _BOTTOM + 13, label, "mid tiny soft")]
    return parts


def progress(trace: Sequence[Step], opt: Certain | None, noun: str = "Score") -> Figure:
    """The score after each step, beside the optimum of the whole instance."""
    levels = [end for value in (0, opt or 0, *(step.value for step in trace)) for end in ends(value)]
    bottom, span = min(levels), max(levels) - min(levels) or Fraction(1)

    def height(value: Certain, end: int = 1) -> float:
        low, high = ends(value)
        return _height(extent(between(low - bottom, high - bottom), span)[end])

    zero = height(Fraction(0))
    pace = (_RIGHT - _LEFT) / len(trace)
    every = -(-len(trace) // _MAX_CORNERS)
    corners = [
        f"H{_LEFT + pace * number:.1f}V{height(step.value):.1f}"
        for number, step in enumerate(trace, 1)
        if number % every == 0 or number == len(trace)
    ]
    gap = next(m * 10**power for power in count() for m in (1, 2, 5) if 6 * m * 10**power >= len(trace))
    ticks = {_LEFT + pace * n: f"{n:,}" for n in range(0, len(trace) + 1, gap)}
    parts = _axes({float(-bottom / span): "0"}, ticks, "arrivals")
    route = f"M{_LEFT} {zero:g}{''.join(corners)}"
    parts += [tag("path", d=f"{route}V{zero:g}Z", class_="area"), tag("path", d=route, class_="curve")]
    if opt is not None:
        y = height(opt, 2)
        label = f"opt {clipped(shown(opt, 3).text, 40)}"
        parts += [line((_LEFT, y), (_RIGHT, y), "level"), text(_LEFT, y - 9, label, "soft")]
    end = _RIGHT, height(trace[-1].value)
    parts.append(marker(trace[-1].value, end, end, end, upright=True))
    parts.append(
        text(
            end[0] - 8,
            end[1] + (12 if end[1] < _TOP + 30 else -10),
            clipped(shown(trace[-1].value, 3).text, 20),
            "end name halo",
        )
    )
    return Figure(f"{noun} after each arrival", WIDTH, _BOTTOM + 40, parts)


def ratio_by_size(title: str, points: Sequence[Sized], unit: str) -> Figure:
    """Each result's ratio over its size, on a logarithmic axis where the sizes are far apart."""
    endless = [point.number for point in points if is_infinite(point.ratio)]
    finite = [point for point in points if point.number not in endless]
    top = max([1, *(math.ceil(_highest(point.ratio)) for point in finite)])  # a cost's ratio is above 1
    sizes = sorted({point.size for point in points})
    spread = sizes[-1] > 30 * max(sizes[0], 1)
    raw = {size: math.log1p(size) if spread else size for size in sizes}
    span = raw[sizes[-1]] - raw[sizes[0]]
    shares = {size: (raw[size] - raw[sizes[0]]) / span if span else 0.5 for size in sizes}
    xs = {size: _LEFT + 18 + share * (_RIGHT - _LEFT - 36) for size, share in shares.items()}
    ticks: dict[float, str] = {}
    for size in sizes:
        if xs[size] - max(ticks, default=0) >= len(f"{size:,}") * LETTER + 6:
            ticks[xs[size]] = f"{size:,}"
    levels = {share: clipped(Fraction(share) * top, 6) for share in _QUARTERS}
    parts = _axes(levels, ticks, unit + " (logarithmic)" * spread)
    for point in finite:
        x = xs[point.size]
        if point.promised is not None:
            y = _height(extent(point.promised, top)[1])
            parts.append(line((x - 9, y), (x + 9, y), "promise"))
        low, middle, high = ((x, _height(share)) for share in extent(point.ratio, top))
        hint = tag(
            "title", f"result {point.number}: ratio {shown(point.ratio).text} on {point.size:,} {unit}"
        )
        parts.append(tag("g", hint, marker(point.ratio, low, middle, high, upright=True), class_="point"))
    remark = f"Results {', '.join(str(point.number) for point in points)}."
    remark += " Level strokes are the guarantee." * any(point.promised is not None for point in points)
    remark += f" The ratio is infinite in {', '.join(map(str, endless))}." * bool(endless)
    return Figure(title, WIDTH, _BOTTOM + 40, parts, remark)


def _highest(value: Value) -> Fraction:
    return value.high if isinstance(value, Estimate) else ends(value)[1]


def guarantee_remark(rows: Sequence[Bar]) -> str:
    """How to read the promises among these bars."""
    promised = next((row.promised for row in rows if row.promised is not None), None)
    return "" if promised is None else f"An upright stroke is the guarantee, {shown(promised).text}."
