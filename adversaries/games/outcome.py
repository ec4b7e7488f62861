"""What solving a game gives."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any


@dataclass(frozen=True, kw_only=True)
class HardCase:
    """One input of an oblivious adversary's distribution. Only the fields of its problem are set."""

    chance: Fraction
    sets: tuple[tuple[int, ...], ...] | None = None  # packing: the sets, in arrival order
    ranking: tuple[int, ...] | None = None  # secretary: the elements, best first
    counted: tuple[int, ...] | None = None  # secretary: the elements for which the algorithm is paid
    opt: Fraction


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """The value lies in [lower, upper]. The strategies are rows of a certificate, made only on request."""

    lower: Fraction
    upper: Fraction
    stopped: str | None = None
    algorithm: list[Any] | None = None
    adversary: list[Any] | None = None
    distribution: tuple[HardCase, ...] | None = None
    sets_needed: int | None = None  # the fewest with which an adaptive adversary forces `upper`
