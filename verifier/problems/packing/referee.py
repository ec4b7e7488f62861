"""Packing: colour each arrival for good, and count the colours that are bases."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping
from numbers import Rational as RationalNumber
from types import MappingProxyType
from typing import Any, ClassVar, TypeAlias

from adversaries.referees.base import Referee, Step, structure_field
from adversaries.referees.game import Game, Position, View
from adversaries.referees.handles import Element, ElementSet, IllegalMove
from lps.errors import LimitReached, quoted
from lps.functions.base import SetFunction
from lps.numbers import Rational, native
from verifier.problems.packing.colour_spans import ColourSpans
from verifier.problems.packing.instance import Packing

Colouring: TypeAlias = tuple[tuple[int, int], ...]  # (colour, mask), by colour
_SETS = "a set system (type coverage)"


def _place(colouring: Colouring, colour: int) -> tuple[int, int]:
    """Where a colour stands or would stand, and its mask."""
    index = bisect_left(colouring, (colour,))
    return index, colouring[index][1] if index < len(colouring) and colouring[index][0] == colour else 0


class Colours(View, Mapping[int, ElementSet]):
    """Each used colour's elements. A colour not yet used reads as empty."""

    __slots__ = ("_position",)

    def __init__(self, position: Position) -> None:
        self._position = position

    def __getitem__(self, colour: int) -> ElementSet:
        return ElementSet(_place(self._position.look(), colour)[1])

    def __contains__(self, colour: Any) -> bool:
        return isinstance(colour, RationalNumber) and bool(self[colour])  # type: ignore[index]

    def get(self, colour: int, default: Any = None) -> Any:
        return self[colour] or default

    def __iter__(self) -> Iterator[int]:
        return (colour for colour, _ in self._position.look())

    def __len__(self) -> int:
        return len(self._position.look())

    def copy(self) -> dict[int, ElementSet]:
        """A dict of the colours as they are now."""
        return dict(self)

    __copy__ = copy

    def __repr__(self) -> str:
        return repr(dict(self))


class PackingGame(Game):
    """The `Game` of packing: the function on arrived elements, the value of a base, and the colours so far.

    `arrive` returns a colour from 0 up, or None to waste the element.

    Examples
    --------
    >>> class FirstFit:
    ...     problem = "packing"
    ...     def arrive(self, game, element):
    ...         return sum(game.value(part) == game.full_value for part in game.colours.values())
    >>> verifier.run([{1}, {2}, {1}, {2}], FirstFit).value
    Fraction(2, 1)
    """

    __slots__ = ("_colours",)

    def __init__(self, position: Position, function: SetFunction, facts: Mapping[str, object]) -> None:
        super().__init__(position, function, facts)
        self._colours = Colours(position)

    def value(self, elements: Iterable[Element]) -> Rational:
        """f(elements): an int, unless the function has fractional weights."""
        return self._described.evaluate(self._mask(elements))

    @property
    def full_value(self) -> Rational:
        """The value of a base."""
        return self._described.full_value

    @property
    def colours(self) -> Mapping[int, ElementSet]:
        """colour → its elements."""
        return self._colours


def _k_star(instance: Packing) -> object:
    from lps.optima.bases.k_star import k_star

    found = k_star(instance.function)
    if found.lower < found.upper:
        raise LimitReached(f"the algorithm must be told k*, which is still open: {found.value}")
    return int(found.upper)


class PackingReferee(Referee[Packing]):
    """The game state is a `Colouring`, and a move is a colour."""

    empty = ()
    monotone = True
    facts: ClassVar[Mapping[str, Callable[[Any], object]]] = {
        "size": lambda instance: instance.size,
        "universe": lambda instance: structure_field(instance.function, "universe", _SETS),
        "min_frequency": lambda instance: structure_field(instance.function, "min_frequency", _SETS),
        "frequencies": lambda instance: MappingProxyType(
            structure_field(instance.function, "frequencies", _SETS)
        ),
        "vertices": lambda instance: structure_field(instance.function, "vertices", "a graph or hypergraph"),
        "k_star": _k_star,
    }

    def game(self, position: Position, knows: Iterable[str]) -> PackingGame:
        return PackingGame(position, self.instance.function, self.known(knows))

    def read(self, reply: object) -> int | None:
        if reply is None or (type(reply) is int and reply >= 0):
            return reply
        if isinstance(reply, RationalNumber) and not isinstance(reply, bool):
            colour = native(reply)
            if colour.denominator == 1 and colour >= 0:
                return int(colour)
        raise IllegalMove(f"returned {quoted(reply)}; expected a colour (an integer from 0 up) or None")

    def apply(self, state: Colouring, arrival: int, move: int) -> Colouring:
        index, mask = _place(state, move)
        return (*state[:index], (move, mask | 1 << arrival), *state[index + bool(mask) :])

    def score(self, state: Colouring) -> int:
        function = self.instance.function
        return sum(function.evaluate(mask) == function.full_value for _, mask in state)

    def step(
        self, arrival: int, move: int | None, before: Colouring, after: Colouring, name: Callable[[int], int]
    ) -> Step:
        return Step(element=name(arrival), colour=move)

    def legal_moves(self, state: Colouring, arrival: int) -> list[int | None]:
        """In the checker's order. An arena hides the names of colours, so one new colour stands for all."""
        return [*range(len(state) + 1), None]

    def running_score(self) -> Callable[[int | None, Colouring], int]:
        bases: set[int] = set()  # a colour that is a base stays one

        def after(colour: int | None, state: Colouring) -> int:
            if (
                colour is not None
                and colour not in bases
                and self.score(((colour, _place(state, colour)[1]),))
            ):
                bases.add(colour)
            return len(bases)

        return after

    def held(self, state: Colouring) -> int:
        return sum(mask for _, mask in state)

    def summary(self, tosses_coins: Callable[[], bool]) -> ColourSpans:
        return ColourSpans(self.instance.function, tosses_coins)
