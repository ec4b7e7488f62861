"""Rank sum in fractions: grow a point x of the constraint's polytope, and be paid for a point z below it.

These are the rows of LP1 in Buchbinder, Naor, Ravi and Singh. A play may be worth more than any
independent set, though never more than LP1.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias, cast

from adversaries.referees.base import Board, Move, Step
from adversaries.referees.game import Position
from adversaries.referees.handles import HANDLES, Element, ElementSet, Foul
from adversaries.referees.ranksum import RankSumGame, RankSumReferee, ground_mask
from adversaries.referees.slack import tightest
from adversaries.referees.trail import ORDER, TRAIL
from lps.errors import quoted
from lps.functions.base import Matroid
from lps.functions.weighted_rank import WeightedRank
from lps.masks import mask_of, show
from lps.numbers import Certain, ends
from lps.problems.instances import RankSum
from lps.reals import Real, Scalar, enclose, rounded_out

Entries: TypeAlias = tuple[tuple[int, Scalar], ...]  # elements in increasing order, each with a number


@dataclass(frozen=True, kw_only=True)
class FractionalStep(Step):
    """`added` lists the elements whose x rose."""

    x: tuple[Certain, ...]
    z: tuple[Certain, ...]


class FractionalGame(RankSumGame):
    """The game of rank sum, with a point in place of the chosen set."""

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
    """The board is x and the profit so far. A move is the entries of x to set, and this round's z."""

    def __init__(self, instance: RankSum, announced: Mapping[str, object] | None = None) -> None:
        super().__init__(instance, announced)
        self._origin: tuple[Scalar, ...] = (Fraction(0),) * instance.matroid.size
        self.empty = self._origin, 0

    def game(self, position: Position, knows: Iterable[str]) -> FractionalGame:
        return FractionalGame(position, self, self.known(knows))

    def read(self, reply: object) -> Move:
        if reply is None:
            return (), ()
        if not (
            isinstance(reply, Sequence) and len(reply) == 2 and all(isinstance(r, Mapping) for r in reply)
        ):
            raise Foul(
                f"returned {quoted(reply)}; a fractional move is (x, z), two dicts from element to number"
            )
        return self._entries("x", reply[0]), self._entries("z", reply[1])

    def _entries(self, name: str, vector: Mapping[Element, object]) -> Entries:
        ground_mask(self.structure, vector)
        entries: dict[int, Scalar] = {}
        for element, entry in vector.items():
            if not isinstance(entry, int | Fraction | Real):
                raise Foul(
                    f"set {name} of {element} to {quoted(entry)}; expected an int, a Fraction or a Real"
                )
            if entry < 0:
                raise Foul(f"set {name} of {element} to {entry}, which is negative")
            entries[element._index] = entry
        return tuple((index, entries[index]) for index in sorted(entries))

    def apply(self, board: Board, arrival: int, move: Move) -> Board:
        (before, profit), payoff = board, self.instance.rounds[arrival]
        x, z = _written(before, move[0]), _written(self._origin, move[1])
        for element, entry in move[0]:
            if entry < before[element]:
                raise Foul(f"lowered x of {HANDLES[element]} from {before[element]} to {entry}")
        for element, entry in move[1]:
            if entry > x[element]:
                raise Foul(f"set z of {HANDLES[element]} to {entry}, above its x of {x[element]}")
            profit += entry * payoff.evaluate(1 << element)
        if move[0]:
            _require_inside("x", x, self.structure, "the constraint")
        paying = payoff.matroid if isinstance(payoff, WeightedRank) else cast(Matroid, payoff)
        _require_inside("z", z, paying, "this round")
        return x, profit

    def step(self, arrival: int, move: Move, before: Board, after: Board, name: Callable[[int], int]) -> Step:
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
        raise Foul(f"put {rank - slack} of {name} on {show(mask)}, whose rank in {whose} is {rank}")


def _shown(number: Scalar) -> Certain:
    return rounded_out(*ends(enclose(number)))
