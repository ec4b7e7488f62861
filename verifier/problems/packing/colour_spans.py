"""A speed-up for algorithms that never read `game.colours`.

The score is a sum over colours, so by linearity each colour is tracked alone, and only by its span.
"""

from collections.abc import Callable
from typing import Any

from adversaries.play.weights import Weight
from adversaries.referees.base import Move
from lps.functions.base import SetFunction

Table = dict[Any, Weight]


class ColourSpans:
    """A `Summary` whose pieces are (colour, span)."""

    _BASE = -1  # in place of the span of a base

    def __init__(self, function: SetFunction, tosses_coins: Callable[[], bool]) -> None:
        self._function, self._tosses_coins = function, tosses_coins
        self._spans: dict[int, int] = {}

    def score(self, piece: tuple[int, int]) -> int:
        return int(piece[1] == self._BASE)

    def move(self, table: Table, arrival: int, colours: dict[Move, Weight], target: Table) -> None:
        total, get = sum(colours.values()), target.get
        unused = {colour: table[None] for colour in colours if colour is not None}
        for piece, weight in table.items():
            if piece is not None and piece[0] in unused:
                colour, span = piece
                unused[colour] -= weight
                grown = colour, self._span(span | 1 << arrival)
                target[grown] = get(grown, 0) + weight * colours[colour]
                if len(colours) > 1:
                    target[piece] = get(piece, 0) + weight * (total - colours[colour])
            else:
                target[piece] = get(piece, 0) + weight * total
        for colour, weight in unused.items():
            if not weight == 0:  # noqa: SIM201 (for a ball, != means "certainly differs")
                grown = colour, self._span(1 << arrival)
                target[grown] = get(grown, 0) + weight * colours[colour]

    def _span(self, mask: int) -> int:
        if mask == self._BASE:
            return mask
        span = self._spans.get(mask)
        if span is None:
            function = self._function
            if function.evaluate(mask) == function.full_value:
                span = self._BASE
            else:  # a span takes `size` evaluations, which pays only where many plays can meet in it
                span = function.span(mask) if self._tosses_coins() or function.size <= 32 else mask
            self._spans[mask] = span
        return span
