"""Free disposal: hold an independent set, and throw elements out at will, for good."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple

from adversaries.referees.base import Referee, Step
from adversaries.referees.game import Game, Position
from adversaries.referees.handles import Element, ElementSet, IllegalMove, mask_of_handles
from adversaries.referees.trail import NAMES, TRAIL
from lps.errors import InputError, LimitReached, quoted
from lps.functions.base import Matroid
from lps.masks import members, show, submasks
from lps.numbers import Rational
from verifier.problems.disposal.instance import Disposal

_MAX_HELD = 16  # a held set has 2^size subsets to try


class Part(NamedTuple):
    """A part of a partition matroid, as `DisposalGame.part` gives it. A uniform matroid has one.

    Attributes
    ----------
    number, capacity : int
        Its index, and how many of its elements may be held.

    Examples
    --------
    >>> number, capacity = verifier.Part(number=0, capacity=2)
    >>> capacity
    2
    """

    number: int
    capacity: int


class DisposalGame(Game):
    """The `Game` of disposal, or of one agent: value and independence of arrived elements, and the set held.

    `arrive` returns the set to hold from now on, or None for no change.

    Examples
    --------
    >>> class Swap:
    ...     problem = "disposal"
    ...     def arrive(self, game, element):
    ...         return max(game.kept, {element}, key=game.value)
    >>> from verifier.functions import Additive, Uniform
    >>> verifier.run(verifier.Disposal(Additive([2, 5, 1]), Uniform(3, 1)), Swap).value
    Fraction(5, 1)
    """

    __slots__ = ("_agent", "_matroid")

    def __init__(
        self, position: Position, instance: Disposal, facts: Mapping[str, object], agent: int | None = None
    ) -> None:
        super().__init__(position, instance.function, facts)
        self._matroid, self._agent = instance.matroid, agent

    @property
    def kept(self) -> ElementSet:
        """The set now held."""
        state = self._position.look()
        return ElementSet(state if self._agent is None else state[self._agent])

    def value(self, elements: Iterable[Element]) -> Fraction:
        """f(elements). Never an int, so that `/` stays exact."""
        value = self._described.evaluate(self._mask(elements))
        return Fraction(value) if isinstance(value, int) else value

    def independent(self, elements: Iterable[Element]) -> bool:
        """Whether these elements are independent."""
        return self._matroid.independent_mask(self._mask(elements))

    def part(self, element: Element) -> Part | None:
        """The part of an arrived element, or None for a loop. Declare it: knows = ("part",)."""
        if "part" not in self._facts:
            raise IllegalMove('asked for a part without declaring it, as in knows = ("part",)')
        matroid: Any = self._matroid
        index = self._index(element)
        if matroid.type_name == "uniform":
            part = Part(0, matroid.capacity)
        elif (number := matroid.describe(index)) is not None:
            TRAIL.looked_at |= NAMES
            part = Part(number, matroid.capacity[number])
        else:
            return None
        return part if part.capacity else None


def _has_parts(instance: Disposal) -> bool:
    if (kind := instance.matroid.type_name) not in ("partition", "uniform"):
        raise InputError(f"needs a partition or uniform matroid, but this one is of type {kind}")
    return True


class DisposalReferee(Referee[Disposal]):
    """The game state and a move are both the mask of a held set."""

    empty = 0
    facts: ClassVar[Mapping[str, Callable[[Any], object]]] = {
        "size": lambda instance: instance.size,
        "rank": lambda instance: instance.matroid.rank(),
        "uniform": lambda instance: instance.matroid.type_name == "uniform",
        "part": _has_parts,
    }

    @property
    def structure(self) -> Matroid:
        return self.instance.matroid

    def game(self, position: Position, knows: Iterable[str]) -> DisposalGame:
        return DisposalGame(position, self.instance, self.known(knows))

    def read(self, reply: object) -> int | None:
        if reply is None:
            return None
        if not isinstance(reply, Iterable):
            raise IllegalMove(f"returned {quoted(reply)}; expected the set to hold, or None for no change")
        return mask_of_handles(reply)

    def apply(self, state: int, arrival: int, move: int) -> int:
        if gone := move & ~(state | 1 << arrival):
            raise IllegalMove(f"took {show(gone)}, which it does not hold; only the new element can be added")
        if not self.instance.matroid.independent_mask(move):
            raise IllegalMove(f"chose to hold {show(move)}, which is not independent")
        return move

    def score(self, state: int) -> Rational:
        return self.instance.function.evaluate(state)

    def step(
        self, arrival: int, move: int | None, before: int, after: int, name: Callable[[int], int]
    ) -> Step:
        added, dropped, kept = (
            tuple(sorted(map(name, members(mask)))) for mask in (after & ~before, before & ~after, after)
        )
        return Step(element=name(arrival), added=added, dropped=dropped, kept=kept)

    def legal_moves(self, state: int, arrival: int) -> list[int]:
        """In the checker's order."""
        if state.bit_count() > _MAX_HELD:
            raise LimitReached(f"a reply can hold over {_MAX_HELD} elements, with too many subsets to list")
        return list(filter(self.instance.matroid.independent_mask, submasks(state | 1 << arrival)))[::-1]

    def held(self, state: int) -> int:
        return state

    def move_json(self, move: int | None) -> list[int] | None:
        return None if move is None else members(move)
