"""Secretary: keep or drop each arrival for good, seeing only comparisons."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, ClassVar

from adversaries.referees.base import Referee, Step
from adversaries.referees.game import Game, Position
from adversaries.referees.handles import HANDLES, Element, ElementSet, Foul
from adversaries.referees.trail import NAMES, ORDER, TRAIL, WEIGHTS
from lps.errors import quoted
from lps.functions.base import Matroid
from lps.masks import members, show
from lps.numbers import Rational
from lps.problems.instances import Secretary

if TYPE_CHECKING:
    from adversaries.games.folding import Identities


class SecretaryGame(Game):
    """The ordinal model: independence and comparisons among arrived elements."""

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
            raise Foul("asked for a weight, which the ordinal model hides; declare knows = ('weights',)")
        TRAIL.looked_at |= WEIGHTS
        return Fraction(self._instance.weights[self._index(element)])

    def drawn(self, element: Element) -> Any:
        """An arrived element's `position` on the line, and its `sets` unless the matroid is semiplanar.

        It is for an algorithm that declares `knows = ("drawing",)`.
        """
        if "drawing" not in self._facts:
            raise Foul("asked for the drawing; declare knows = ('drawing',)")
        TRAIL.looked_at |= NAMES | ORDER  # a drawing follows the numbering where the matroid leaves a choice
        return self._referee.drawing.describe(self._index(element))

    def identify(self, elements: Iterable[Element]) -> tuple[int, ...]:
        """Which elements of `game.matroid` these are, for an algorithm that declares `knows = ("matroid",)`.

        The answer is the least list that an isomorphism gives, so it betrays no numbering, and no value.
        """
        if "matroid" not in self._facts:
            raise Foul("asked for the identity of elements; declare knows = ('matroid',)")
        indices = [self._index(element) for element in elements]
        if len(set(indices)) < len(indices):
            raise Foul("identify: an element is listed twice")
        return self._referee.identities.identify(indices)


@lru_cache(maxsize=1)
def _identities(matroid: Matroid) -> Identities:
    from adversaries.games.folding import Identities

    return Identities(matroid)


def _presentations() -> Any:
    from adversaries.referees import presentations  # it loads many types of matroid

    return presentations


class SecretaryReferee(Referee[Secretary]):
    """The board is the mask of kept elements, and the one move is True."""

    empty = 0
    facts: ClassVar[Mapping[str, Callable[[Any], object]]] = {
        "rank": lambda instance: instance.matroid.rank(),
        "matroid": lambda instance: _identities(instance.matroid).matroid,  # unlocks game.identify
        "weights": lambda instance: True,  # unlocks game.weight, one arrived element at a time
        "drawing": lambda instance: _presentations().drawn(instance.matroid) is not None,  # game.drawn
        "exchangeability": lambda instance: _presentations().exchangeability(instance.matroid),
        "sparsity": lambda instance: _presentations().sparsity(instance.matroid),
    }

    @cached_property
    def place(self) -> dict[int, int]:
        """Each element's place in the value order, from 0 for the best."""
        return {element: place for place, element in enumerate(self.instance.ranking)}

    @cached_property
    def best(self) -> Callable[[int], tuple[Element, ...]]:
        """The optimum of a mask, best first. All plays share its cache."""
        greedy, place = self.instance.matroid.greedy, self.place
        last, basis = 0, list[int]()

        @lru_cache(maxsize=2**17 if self.instance.size < 64 else 2**8)
        def best(mask: int) -> tuple[Element, ...]:
            nonlocal last, basis
            # As a set grows, what was not optimal stays so. A play then costs the rank for each arrival.
            candidates = members(mask) if last & ~mask else basis + members(mask & ~last)
            last, basis = mask, greedy(sorted(candidates, key=place.__getitem__))
            return tuple(HANDLES[element] for element in basis)

        return best

    @cached_property
    def drawing(self) -> Matroid:
        """The same matroid, of a type that describes its elements by their positions."""
        drawing: Matroid = _presentations().drawn(self.instance.matroid)
        return drawing

    @cached_property
    def identities(self) -> Identities:
        """Names for the elements that do not depend on their numbers."""
        return _identities(self.instance.matroid)

    @property
    def structure(self) -> Matroid:
        return self.instance.matroid

    def game(self, position: Position, knows: Iterable[str]) -> SecretaryGame:
        return SecretaryGame(position, self, self.known(knows))

    def read(self, reply: object) -> bool | None:
        if reply is False or reply is None:
            return None
        if reply is True:
            return True
        # `a and b` often ends in a count or an empty set. Anything else is more likely a slip.
        if type(reply).__name__ in ("bool", "bool_") or (type(reply) is int and reply in (0, 1)):
            return bool(reply) or None
        if isinstance(reply, ElementSet | set | frozenset | list | tuple) and not reply:
            return None
        raise Foul(f"returned {quoted(reply)}; expected True to keep or False to drop")

    def apply(self, board: int, arrival: int, move: bool) -> int:
        kept = board | 1 << arrival
        if not self.instance.matroid.independent_mask(kept):
            raise Foul(f"kept element {arrival}, but {show(kept)} is not independent")
        return kept

    def score(self, board: int) -> Rational:
        return sum(self.instance.weights[element] for element in members(board))

    def step(
        self, arrival: int, move: bool | None, before: int, after: int, name: Callable[[int], int]
    ) -> Step:
        return Step(element=arrival, added=(arrival,) if move else (), kept=tuple(members(after)))
