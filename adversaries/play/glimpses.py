"""Secretary steps that learn little of the board.

Most algorithms ask only how many elements they have kept, and whether some more would fit. The game notes
those questions, and one call of the algorithm then serves every board that gives the same answers. Any other
use of `game.kept` counts as reading the whole board.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar

from adversaries.referees.game import Position
from adversaries.referees.handles import Element, ElementSet, mask_of_handles
from adversaries.referees.secretary import SecretaryGame, SecretaryReferee

_Weight = TypeVar("_Weight")
_SIZE = -1  # any other question is a mask: is it independent together with the kept set?


class Glimpses:
    """What one step has asked about the board."""

    __slots__ = ("independent", "position", "questions", "shown", "wanted")

    def __init__(self, position: Position, referee: SecretaryReferee) -> None:
        self.position, self.independent = position, referee.instance.matroid.independent_mask
        self.questions: set[int] = set()
        self.wanted = False  # whether there are other boards for this step to serve
        self.shown = False  # whether a `Veiled` set was handed out

    def split(self, table: dict[int, _Weight], questions: Iterable[int]) -> list[dict[int, _Weight]]:
        """The boards grouped by their answers. The first board is in the first group."""
        groups, independent = [table], self.independent
        for question in questions:
            coarser, groups = groups, []
            for group in coarser:
                parts: defaultdict[int, dict[int, _Weight]] = defaultdict(dict)
                for board, weight in group.items():
                    answer = board.bit_count() if question == _SIZE else independent(board | question)
                    parts[answer][board] = weight
                groups += parts.values()
        return groups


class Veiled(ElementSet):
    """The kept set and some more elements. Inherited methods go through `_mask`, which reports a look."""

    __slots__ = ("_added", "_board", "_glimpses")

    def __init__(self, glimpses: Glimpses, board: int, added: int) -> None:
        self._glimpses, self._board, self._added = glimpses, board, added

    @property
    def _mask(self) -> int:  # type: ignore[override]
        self._glimpses.position.looked = True
        return self._board | self._added

    def __len__(self) -> int:
        if self._added:
            return self._mask.bit_count()
        self._glimpses.questions.add(_SIZE)
        return self._board.bit_count()

    def __bool__(self) -> bool:
        return len(self) > 0

    def __or__(self, other: Iterable[Any]) -> ElementSet:
        return Veiled(self._glimpses, self._board, self._added | mask_of_handles(other))

    def __reduce__(self) -> tuple[Any, ...]:
        return ElementSet, (self._mask,)


class GlimpsedGame(SecretaryGame):
    """The same game to the algorithm."""

    __slots__ = ("_glimpses",)

    def __init__(self, glimpses: Glimpses, referee: SecretaryReferee, knows: Iterable[str]) -> None:
        super().__init__(glimpses.position, referee, referee.known(knows))
        self._glimpses = glimpses

    @property
    def kept(self) -> ElementSet:
        glimpses = self._glimpses
        if not glimpses.wanted:
            return ElementSet(glimpses.position.look())
        glimpses.shown = True
        return Veiled(glimpses, glimpses.position.board, 0)

    def independent(self, elements: Iterable[Element]) -> bool:
        glimpses = self._glimpses
        if type(elements) is not Veiled or elements._added & ~glimpses.position.arrived:
            return glimpses.independent(self._mask(elements))
        glimpses.questions.add(elements._added)
        return glimpses.independent(elements._board | elements._added)
