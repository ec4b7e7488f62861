"""What a secretary algorithm sees."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from adversaries.referees.game import Game, Position
from adversaries.referees.handles import Element, ElementSet, IllegalMove
from adversaries.referees.trail import NAMES, ORDER, TRAIL, WEIGHTS

if TYPE_CHECKING:
    from verifier.problems.secretary.referee import SecretaryReferee


class SecretaryGame(Game):
    """The `Game` of secretary, in the ordinal model: independence and comparisons among arrived elements.

    `arrive` returns True to keep the element.

    Examples
    --------
    >>> class SkipOne:
    ...     problem = "secretary"
    ...     def arrive(self, game, element):
    ...         return len(game.arrived) > 1 and element in game.best(game.arrived) and not game.kept
    >>> verifier.run("uniform:4,1", SkipOne, measure="probability").ratio
    Fraction(11, 24)
    """

    __slots__ = ("_best", "_instance", "_place", "_referee")

    def __init__(self, position: Position, referee: SecretaryReferee, facts: Mapping[str, object]) -> None:
        super().__init__(position, referee.instance.matroid, facts)
        self._referee, self._instance = referee, referee.instance
        self._place, self._best = referee.place, referee.best

    @property
    def size(self) -> int:
        """How many elements will arrive in all."""
        return self._described.size

    @property
    def kept(self) -> ElementSet:
        """The elements kept so far."""
        return ElementSet(self._position.look())

    def independent(self, elements: Iterable[Element]) -> bool:
        """Whether these elements are independent."""
        return self._instance.matroid.independent_mask(self._mask(elements))

    def better(self, first: Element, second: Element) -> bool:
        """Whether `first` is strictly better than `second`."""
        return self._place[self._index(first)] < self._place[self._index(second)]

    def best(self, elements: Iterable[Element]) -> list[Element]:
        """The optimal independent subset, best first."""
        return list(self._best(self._mask(elements)))

    def weight(self, element: Element) -> Fraction:
        """An arrived element's weight, for an algorithm that declares `knows = ("weights",)`."""
        if "weights" not in self._facts:
            raise IllegalMove(
                "asked for a weight, which the ordinal model hides; declare knows = ('weights',)"
            )
        TRAIL.looked_at |= WEIGHTS
        return Fraction(self._instance.weights[self._index(element)])

    def drawn(self, element: Element) -> Any:
        """An arrived element's `position` on the line, and its `sets` unless the matroid is semiplanar.

        It is for an algorithm that declares `knows = ("drawing",)`.
        """
        if "drawing" not in self._facts:
            raise IllegalMove("asked for the drawing; declare knows = ('drawing',)")
        TRAIL.looked_at |= NAMES | ORDER  # a drawing follows the numbering where the matroid leaves a choice
        return self._referee.drawing.describe(self._index(element))

    def identify(self, elements: Iterable[Element]) -> tuple[int, ...]:
        """Which elements of `game.matroid` these are, for an algorithm that declares `knows = ("matroid",)`.

        The answer is the least list that an isomorphism gives, so it betrays no numbering, and no value.
        """
        if "matroid" not in self._facts:
            raise IllegalMove("asked for the identity of elements; declare knows = ('matroid',)")
        indices = [self._index(element) for element in elements]
        if len(set(indices)) < len(indices):
            raise IllegalMove("identify: an element is listed twice")
        return self._referee.identities.identify(indices)
