"""Rank sum in fractions: grow a point x of the constraint's polytope, and be paid for a point z below it.

These are the rows of LP1 in Buchbinder, Naor, Ravi and Singh. A play may be worth more than any
independent set, though never more than LP1.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias, cast

from adversaries.referees.base import Move, State, Step
from adversaries.referees.game import Position
from adversaries.referees.handles import HANDLES, Element, ElementSet, IllegalMove
from adversaries.referees.trail import ORDER, TRAIL
from lps.errors import quoted
from lps.functions.base import Matroid
from lps.functions.weighted_rank import WeightedRank
from lps.masks import mask_of, show
from lps.numbers import Certain, Rational, ends
from lps.reals import Real, Scalar, enclose, rounded_out
from verifier.problems.ranksum.instance import RankSum
from verifier.problems.ranksum.referee import RankSumGame, RankSumReferee, ground_mask
from verifier.problems.ranksum.slack import tightest

Entries: TypeAlias = tuple[tuple[int, Scalar], ...]  # elements in increasing order, each with a number


@dataclass(frozen=True, kw_only=True)
class FractionalStep(Step):
    """`added` lists the elements whose x rose."""

    x: tuple[Certain, ...]
    z: tuple[Certain, ...]


class FractionalGame(RankSumGame):
    """A `RankSumGame` with a point `x` in place of the chosen set, for a class with `fractional = True`.

    `arrive` returns None, or two dicts from element to number: the entries of x to raise, and the point z <=
    x that this round pays for.

    Examples
    --------
    >>> class Spread:
    ...     problem, fractional = "ranksum", True
    ...     def arrive(self, game, round):
    ...         x = dict.fromkeys(game.elements, Fraction(1, 2))
    ...         return x, x
    >>> from verifier.functions import Uniform
    >>> verifier.run(verifier.RankSum(Uniform(2, 1), [Uniform(2, 2)]), Spread).value
    Fraction(1, 1)
    """

    __slots__ = ()

    @property
    def x(self) -> dict[Element, Scalar]:
        """The point as it stands before this round's move."""
        TRAIL.looked_at |= ORDER
        return {HANDLES[element]: entry for element, entry in enumerate(self._position.look()[0])}

    @property
    def kept(self) -> ElementSet:
        """The elements with a positive x."""
        return ElementSet(mask_of(e for e, entry in enumerate(self._position.look()[0]) if entry))


class FractionalReferee(RankSumReferee):
    """The game state is x and the profit so far. A move is the entries of x to set, and this round's z."""

    def __init__(self, instance: RankSum, announced: Mapping[str, object] | None = None) -> None:
        super().__init__(instance, announced)
        self._origin: tuple[Scalar, ...] = (Fraction(0),) * instance.matroid.size
        self.empty = self._origin, 0

    def game(self, position: Position, knows: Iterable[str]) -> FractionalGame:
        return FractionalGame(position, self, self.known(knows))

    def ceiling(self) -> Rational:
        return sum(payoff.evaluate(payoff.ground) for payoff in self.instance.rounds)

    def read(self, reply: object) -> Move:
        if reply is None:
            return (), ()
        if not (
            isinstance(reply, Sequence) and len(reply) == 2 and all(isinstance(r, Mapping) for r in reply)
        ):
            raise IllegalMove(
                f"returned {quoted(reply)}; a fractional move is (x, z), two dicts from element to number"
            )
        return self._entries("x", reply[0]), self._entries("z", reply[1])

    def _entries(self, name: str, vector: Mapping[Element, object]) -> Entries:
        ground_mask(self.structure, vector)
        entries: dict[int, Scalar] = {}
        for element, entry in vector.items():
            if not isinstance(entry, int | Fraction | Real):
                raise IllegalMove(
                    f"set {name} of {element} to {quoted(entry)}; expected an int, a Fraction or a Real"
                )
            if entry < 0:
                raise IllegalMove(f"set {name} of {element} to {entry}, which is negative")
            entries[element._index] = entry
        return tuple((index, entries[index]) for index in sorted(entries))

    def apply(self, state: State, arrival: int, move: Move) -> State:
        (before, profit), payoff = state, self.instance.rounds[arrival]
        x, z = _written(before, move[0]), _written(self._origin, move[1])
        for element, entry in move[0]:
            if entry < before[element]:
                raise IllegalMove(f"lowered x of {HANDLES[element]} from {before[element]} to {entry}")
        for element, entry in move[1]:
            if entry > x[element]:
                raise IllegalMove(f"set z of {HANDLES[element]} to {entry}, above its x of {x[element]}")
            profit += entry * payoff.evaluate(1 << element)
        if move[0]:
            _require_inside("x", x, self.structure, "the constraint")
        paying = payoff.matroid if isinstance(payoff, WeightedRank) else cast(Matroid, payoff)
        _require_inside("z", z, paying, "this round")
        return x, profit

    def step(self, arrival: int, move: Move, before: State, after: State, name: Callable[[int], int]) -> Step:
        return FractionalStep(
            element=name(arrival),
            added=tuple(element for element, entry in move[0] if entry > before[0][element]),
            x=tuple(map(_shown, after[0])),
            z=tuple(map(_shown, _written(self._origin, move[1]))),
        )


def _written(point: tuple[Scalar, ...], entries: Entries) -> tuple[Scalar, ...]:
    changed = dict(entries)
    return tuple(changed.get(element, entry) for element, entry in enumerate(point))


def _require_inside(name: str, point: Sequence[Scalar], matroid: Matroid, whose: str) -> None:
    slack, mask = tightest(matroid.independent_mask, point)
    if slack < 0:
        rank = matroid.evaluate(mask)
        raise IllegalMove(f"put {rank - slack} of {name} on {show(mask)}, whose rank in {whose} is {rank}")


def _shown(number: Scalar) -> Certain:
    return rounded_out(*ends(enclose(number)))
