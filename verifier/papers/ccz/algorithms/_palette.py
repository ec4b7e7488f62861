"""The last lines of Algorithms 1 to 3: a level R from a window, then a colour from that level's palette."""

from fractions import Fraction
from functools import lru_cache
from math import floor

from lps.errors import InputError, quoted, suggestion
from lps.numbers import Rational
from lps.reals import log
from verifier.problems.packing.referee import PackingGame

_EMPTY = ("clamp", "discard")


def floor_log(x: Rational) -> int:
    """⌊log2 x⌋ for a positive rational, which may be below 1."""
    top, bottom = x.as_integer_ratio()
    guess = top.bit_length() - bottom.bit_length()
    return guess - (top << max(-guess, 0) < bottom << max(guess, 0))


def ceil_log(x: Rational) -> int:
    """⌈log2 x⌉ for a positive rational."""
    return (x - 1).bit_length() if isinstance(x, int) else -floor_log(1 / x)


@lru_cache(maxsize=4096)
def palette(level: int, constant: int, size: int) -> int:
    """The number of colours ⌊2^level / (constant · log² size)⌋."""
    return floor(Fraction(2) ** level / (constant * log(size, 2) ** 2))


def draw(game: PackingGame, window: range, constant: int, size: int, empty: str) -> int | None:
    """A colour from the palette of a random level. The paper has no rule for a palette with no colour."""
    colours = palette(game.pick(window), constant, size)
    if colours:
        return game.pick(range(1, colours + 1))
    return 1 if empty == "clamp" else None


def one_of(value: object, name: str, options: tuple[str, ...]) -> str:
    """A parameter that names one of the options."""
    if not isinstance(value, str) or value not in options:
        hint = suggestion(str(value), options) if isinstance(value, str) else ""
        raise InputError(f"{name} must be {' or '.join(options)}, got {quoted(value)}{hint}")
    return value


def empty_rule(value: object) -> str:
    """The parameter `empty`: an empty palette gives colour 1, or wastes the element."""
    return one_of(value, "empty", _EMPTY)
