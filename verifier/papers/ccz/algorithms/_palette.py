"""The last lines of Algorithms 1 to 3: a level R from a window, then a colour from that level's palette."""

from fractions import Fraction
from functools import lru_cache
from math import floor

from verifier import PackingGame, log
from verifier.toolkit import one_of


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


def empty_rule(value: object) -> str:
    """The parameter `empty`: an empty palette gives colour 1, or wastes the element."""
    return one_of(value, "empty", ("clamp", "discard"))
