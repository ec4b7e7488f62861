"""Exact, enclosed and sampled values as a page shows them."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from lps.numbers import Enclosure, Estimate, Rational, Value, decimal, ends, exact_text, is_infinite

LONGEST_FRACTION = 16  # characters; a longer one gives way to its decimal


@dataclass(frozen=True)
class Shown:
    """A value in short, with what the short form leaves out."""

    kind: Literal["exact", "enclosed", "sampled"]
    text: str
    detail: str = ""


def shown(value: Value, places: int = 6) -> Shown:
    """Intervals are rounded outwards, and a decimal that is cut short ends in dots."""
    if is_infinite(value):
        return Shown("exact", "∞" if value > 0 else "−∞")
    if isinstance(value, Estimate):
        interval = f"{decimal(value.low, 4)} to {decimal(value.high, 4, up=True)}"
        return Shown(
            "sampled",
            f"≈ {decimal(round(value.mean, 4), 4)}",
            f"{interval} at {decimal(100 * value.confidence)}%; {value.samples:,} samples, seed {value.seed}",
        )
    if isinstance(value, Enclosure):
        interval = f"[{decimal(value.lower, places)}, {decimal(value.upper, places, up=True)}]"
        return Shown("enclosed", interval, clipped(value.expression or "", 120))
    text = exact_text(value)
    if value.denominator == 1:
        return Shown("exact", text)
    if len(text) > LONGEST_FRACTION:
        return Shown("exact", leading_digits(value, places), text if len(text) <= 120 else "")
    return Shown("exact", text, f"= {leading_digits(value, places)}")


def leading_digits(value: Fraction, places: int, dots: str = "…") -> str:
    """The decimal expansion, with dots if it goes on."""
    if (value * 10**places).denominator == 1:
        return decimal(value, places)
    whole, _, part = decimal(abs(value), places).partition(".")
    return f"{'-' * (value < 0)}{whole}.{part:0<{places}}{dots}"


def reciprocal(ratio: Value) -> Value | None:
    """opt / value, where that is bounded and certain."""
    if isinstance(ratio, Estimate) or is_infinite(ratio) or ends(ratio)[0] <= 0:
        return None
    return Enclosure(1 / ratio.upper, 1 / ratio.lower) if isinstance(ratio, Enclosure) else 1 / ratio


def extent(value: Value, whole: Rational = 1) -> tuple[float, float, float]:
    """The low end, middle and high end as shares of `whole`, held to [0, 1]. For placing marks only."""
    if isinstance(value, Estimate):
        points = value.low, value.mean, value.high
    else:
        low, high = ends(value)
        points = low, (low + high) / 2, high
    first, middle, last = (
        float(min(max(Fraction(point, whole), Fraction(0)), Fraction(1))) for point in points
    )
    return first, middle, last


def clipped(label: object, width: int) -> str:
    """A label cut to fit."""
    text = exact_text(label) if isinstance(label, int | Fraction) else str(label)
    return text if len(text) <= width else text[: width - 1] + "…"
