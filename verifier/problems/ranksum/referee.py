"""Rank sum: grow an independent set, and be paid each round's rank of it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any, ClassVar

from adversaries.referees.base import Referee, State, Step
from adversaries.referees.game import Game, Position, View
from adversaries.referees.handles import Element, ElementSet, IllegalMove, mask_of_handles
from adversaries.referees.trail import HASH, ORDER, TRAIL
from lps.errors import quoted
from lps.functions.base import Matroid, SetFunction
from lps.masks import members, show
from lps.numbers import Rational
from verifier.problems.ranksum.instance import RankSum

Earnings = tuple[int, Rational]  # the mask of chosen elements, and the profit so far


def ground_mask(function: SetFunction, elements: Iterable[Element]) -> int:
    """The mask of these handles, all of which must be the function's."""
    mask = mask_of_handles(elements)
    if mask >> function.size:
        raise IllegalMove(f"{show(mask & ~function.ground)} is not in the ground set")
    return mask


def singleton_values(instance: RankSum) -> set[Fraction]:
    """The positive values f_i({e}); just 1 if there is none."""
    values = {payoff.evaluate(1 << element) for payoff in instance.rounds for element in range(payoff.size)}
    return set(map(Fraction, values - {0} or {1}))


def f_ratio(instance: RankSum) -> Fraction:
    """Twice the largest value of an element in a round, over the least positive one."""
    values = singleton_values(instance)
    return 2 * max(values) / min(values)


class Round(View):
    """An arrival in ranksum: the function that this round pays.

    Examples
    --------
    >>> class BestOne:
    ...     problem = "ranksum"
    ...     def arrive(self, game, round):
    ...         return [] if game.kept else [max(game.elements, key=lambda e: round.value({e}))]
    >>> from verifier.functions import Uniform, WeightedRank
    >>> verifier.run(verifier.RankSum(Uniform(2, 1), [WeightedRank(Uniform(2, 1), [1, 4])]), BestOne).value
    Fraction(4, 1)
    """

    __slots__ = ("_index", "_payoff")

    def __init__(self, index: int, payoff: SetFunction) -> None:
        self._index, self._payoff = index, payoff

    def value(self, elements: Iterable[Element]) -> Fraction:
        """What this round pays for these elements."""
        return Fraction(self._payoff.evaluate(ground_mask(self._payoff, elements)))

    def __hash__(self) -> int:
        TRAIL.looked_at |= HASH
        return self._index

    def __repr__(self) -> str:
        TRAIL.looked_at |= ORDER
        return f"<round {self._index}>"


class RankSumGame(Game):
    """The `Game` of ranksum: the whole constraint matroid, known from the start, and the set chosen so far.

    `arrive` is given a `Round`, and returns the elements to add.

    Examples
    --------
    >>> class OneMore:
    ...     problem = "ranksum"
    ...     def arrive(self, game, round):
    ...         return [e for e in game.elements - game.kept if game.independent(game.kept | {e})][:1]
    >>> from verifier.functions import Uniform
    >>> verifier.run(verifier.RankSum(Uniform(3, 2), [Uniform(3, 3)] * 2), OneMore).value
    Fraction(3, 1)
    """

    __slots__ = ("_referee",)

    def __init__(self, position: Position, referee: RankSumReferee, facts: Mapping[str, object]) -> None:
        super().__init__(position, referee.structure, facts)
        self._referee = referee

    @property
    def arrived(self) -> frozenset[Round]:  # type: ignore[override]
        """The rounds so far, the current one included."""
        TRAIL.looked_at |= ORDER  # a frozenset cannot tell us whether it is listed
        return frozenset(map(self._referee.handle, members(self._position.arrived)))

    @property
    def elements(self) -> ElementSet:
        """The ground set."""
        return ElementSet(self._described.ground)

    @property
    def kept(self) -> ElementSet:
        """The elements chosen so far."""
        return ElementSet(self._position.look()[0])

    def independent(self, elements: Iterable[Element]) -> bool:
        """Whether these elements are independent in the constraint."""
        return self._referee.structure.independent_mask(self._mask(elements))

    def describe(self, element: Element | Round) -> Hashable:
        """What the constraint reveals of an element. A round shows only its values."""
        return None if isinstance(element, Round) else super().describe(element)

    def _mask(self, elements: Iterable[Element]) -> int:
        return ground_mask(self._described, elements)


class RankSumReferee(Referee[RankSum]):
    """The game state is `Earnings`, and a move is the mask to add. Adding nothing is paid too."""

    empty: State = (0, 0)
    monotone = True
    facts: ClassVar[Mapping[str, Callable[[Any], object]]] = {
        "rounds": lambda instance: instance.size,
        "f_min": lambda instance: min(singleton_values(instance)),
        "f_ratio": f_ratio,
    }

    def __init__(self, instance: RankSum, announced: Mapping[str, object] | None = None) -> None:
        super().__init__(instance, announced)
        self._rounds: dict[int, Round] = {}

    @property
    def structure(self) -> Matroid:
        return self.instance.matroid

    def game(self, position: Position, knows: Iterable[str]) -> RankSumGame:
        return RankSumGame(position, self, self.known(knows))

    def handle(self, arrival: int) -> Round:
        if arrival not in self._rounds:
            self._rounds[arrival] = Round(arrival, self.instance.rounds[arrival])
        return self._rounds[arrival]

    def read(self, reply: object) -> int:
        if reply is None:
            return 0
        if not isinstance(reply, Iterable):
            raise IllegalMove(f"returned {quoted(reply)}; expected the elements to add")
        return ground_mask(self.structure, reply)

    def apply(self, state: Earnings, arrival: int, move: int) -> Earnings:
        kept = state[0] | move
        if not self.structure.independent_mask(kept):
            raise IllegalMove(f"added {show(move)}, but {show(kept)} is not independent")
        return kept, state[1] + self.instance.rounds[arrival].evaluate(kept)

    def score(self, state: Earnings) -> Rational:
        return state[1]

    def step(
        self, arrival: int, move: int, before: Earnings, after: Earnings, name: Callable[[int], int]
    ) -> Step:
        added = tuple(members(after[0] & ~before[0]))
        return Step(element=name(arrival), added=added, kept=tuple(members(after[0])))
