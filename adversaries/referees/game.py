"""The part of `game` that every problem shares: what has arrived, coins, and declared knowledge."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from types import MappingProxyType
from typing import Any, Protocol, TypeVar, cast

from adversaries.referees.handles import Element, ElementSet, IllegalMove, mask_of_handles
from adversaries.referees.trail import ARRIVED, NAMES, TEXT, TRAIL, Refusal
from lps.errors import InputError, quoted, suggestion
from lps.functions.base import SetFunction
from lps.labels import LabelSet
from lps.masks import show
from lps.numbers import native, rational
from lps.reals import Real, Scalar, ball

_Option = TypeVar("_Option")
HIDDEN: Any = object()  # in place of a game state that the engine is not tracking


class StateNeeded(Refusal):
    """The algorithm looked at a hidden game state, so the engine has to track it after all."""


class Chance(Protocol):
    """Where the outcomes of coins come from."""

    def choose(self, count: int, weights: Sequence[Scalar] | None) -> int:
        """One of `count` options, in proportion to the positive `weights`, or uniformly."""


class Position:
    """Where a play stands. The engine moves it; the game shows parts of it."""

    __slots__ = ("arrived", "chance", "looked", "state")
    chance: Chance

    def __init__(self, state: Any) -> None:
        self.arrived = 0
        self.state = state
        self.looked = False

    def look(self) -> Any:
        """The game state. A step that never looks is the same on every game state, and is computed once."""
        self.looked = True
        if self.state is HIDDEN:
            raise StateNeeded
        return self.state


class View:
    """A live window on the position. It holds no state of its own, so it is never copied."""

    __slots__ = ()

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, _memo: object) -> Any:
        return self.__copy__()


class Game(View):
    """What an algorithm is given: the arrivals so far, its coins, and the facts that it declares in `knows`.

    Each problem has a subclass. It takes no new attributes, since state there would escape the engine.

    Examples
    --------
    >>> class Toss:
    ...     problem = "secretary"
    ...     def arrive(self, game, element):
    ...         return len(game.arrived) == 1 and game.coin(Fraction(1, 3))
    >>> verifier.run("uniform:2,1", Toss, measure="probability").ratio
    Fraction(1, 6)
    """

    __slots__ = ("_described", "_facts", "_position")

    def __init__(
        self, position: Position, described: SetFunction | None, facts: Mapping[str, object]
    ) -> None:
        self._position, self._facts = position, facts
        self._described = cast("SetFunction", described)  # a subclass that passes None never uses it

    @property
    def arrived(self) -> ElementSet:
        """Everything that has arrived, the current element included."""
        TRAIL.looked_at |= ARRIVED
        return ElementSet(self._position.arrived)

    def describe(self, element: Element) -> Hashable:
        """What the model reveals of an arrived element, such as its points or its ends; None if nothing."""
        index = self._index(element)
        shown = None if self._described is None else self._described.describe(index)
        if shown is not None:
            text = type(shown) is LabelSet or (type(shown) is tuple and str in map(type, shown))
            TRAIL.looked_at |= NAMES | TEXT if text else NAMES
        return shown

    def coin(self, p: Scalar | str | float) -> bool:
        """True with probability p."""
        p = _chance(p, "coin")
        if ball(p) > 1 if isinstance(p, Real) else p > 1:
            raise IllegalMove(f"coin: the probability {p} is above 1")
        if not isinstance(p, Real) and p in (0, 1):
            return p == 1
        return self._position.chance.choose(2, (p, 1 - p)) == 0

    def pick(
        self, options: Iterable[_Option], weights: Iterable[Scalar | str | float] | None = None
    ) -> _Option:
        """One of the options, uniformly or in proportion to the weights."""
        listed: Any
        if isinstance(options, Sequence):
            listed = options
        else:  # a uniform draw is the same in whatever order the options stand
            listed = (
                options._listed() if weights is None and isinstance(options, ElementSet) else list(options)
            )
        shares = None
        if weights is not None:
            given = [_chance(weight, "pick") for weight in weights]
            if len(given) != len(listed):
                raise IllegalMove(f"pick: {len(given)} weights for {len(listed)} options")
            possible = [index for index, share in enumerate(given) if isinstance(share, Real) or share]
            listed, shares = [listed[index] for index in possible], [given[index] for index in possible]
        elif isinstance(options, set | frozenset):
            listed = sorted(listed, key=repr)  # a seed must mean the same in every process
        if not listed:
            raise IllegalMove("pick: there is no option with a positive weight")
        chosen: _Option = listed[0 if len(listed) == 1 else self._position.chance.choose(len(listed), shares)]
        return chosen

    def _mask(self, elements: Iterable[Element]) -> int:
        mask = elements._mask if type(elements) is ElementSet else mask_of_handles(elements)
        if future := mask & ~self._position.arrived:
            raise IllegalMove(f"asked about {show(future)}, which has not arrived")
        return mask

    def _index(self, element: Element) -> int:
        if type(element) is not Element or not self._position.arrived >> element._index & 1:
            self._mask((element,))
        return element._index

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            fact = self._facts[name]
        except KeyError:
            offered = [*(public for public in dir(self) if public[0] != "_"), *self._facts]
            raise AttributeError(
                f"game does not show {name!r}{suggestion(name, offered)} "
                f"(anything more must be declared, as in knows = ({name!r},))"
            ) from None
        if type(fact) is MappingProxyType:  # it is keyed by points
            TRAIL.looked_at |= NAMES
        return fact


def _chance(value: object, call: str) -> Scalar:
    """A probability or weight. 0.25 is 1/4, but a float such as 1/3 has already lost its value."""
    value = native(value)
    if isinstance(value, float) and len(Decimal(str(value)).normalize().as_tuple().digits) > 12:
        raise IllegalMove(f"{call}: {value} is a rounded float; pass Fraction(1, 3) or verifier.exp(-1), say")
    try:
        number = value if type(value) in (int, Fraction) or isinstance(value, Real) else rational(value, call)
    except InputError as error:
        raise IllegalMove(str(error)) from None
    exact: Scalar = number
    if ball(exact) < 0 if isinstance(exact, Real) else exact < 0:
        raise IllegalMove(f"{call}: {quoted(value)} is negative")
    return exact
