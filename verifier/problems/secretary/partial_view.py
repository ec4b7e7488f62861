"""Secretary steps that learn little of the game state.

Most algorithms ask only how many elements they have kept, and whether some more would fit. The game notes
those questions, and one call of the algorithm then serves every game state that gives the same answers. Any
other use of `game.kept` counts as reading the whole game state.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeVar

from adversaries.referees.game import Game, Position
from adversaries.referees.handles import Element, ElementSet, mask_of_handles
from verifier.problems.secretary.view import SecretaryGame

if TYPE_CHECKING:
    from verifier.problems.secretary.referee import SecretaryReferee

_Weight = TypeVar("_Weight")
_SIZE = -1  # any other question is a mask: is it independent together with the kept set?


def counts_answer(questions: frozenset[int], arrival: int) -> bool:
    """Whether these questions name no earlier element, which might or might not be a kept one."""
    return questions <= {_SIZE, 0, 1 << arrival}


class KeptQuestions:
    """A `PartialView`: what one step has asked about the game state."""

    __slots__ = ("game", "independent", "position", "questions", "shown", "wanted")

    def __init__(self, position: Position, referee: SecretaryReferee, knows: Iterable[str]) -> None:
        self.position, self.independent = position, referee.instance.matroid.independent_mask
        self.questions: set[int] = set()
        self.wanted = False  # whether there are other game states for this step to serve
        self.shown = False  # whether a `LazyKept` set was handed out
        self.game: Game = _NotingGame(self, referee, knows)

    def split(self, table: dict[int, _Weight], questions: Iterable[int]) -> list[dict[int, _Weight]]:
        """The game states grouped by their answers. The first game state is in the first group."""
        groups, independent = [table], self.independent
        for question in questions:
            coarser, groups = groups, []
            for group in coarser:
                parts: defaultdict[int, dict[int, _Weight]] = defaultdict(dict)
                for state, weight in group.items():
                    answer = state.bit_count() if question == _SIZE else independent(state | question)
                    parts[answer][state] = weight
                groups += parts.values()
        return groups


class LazyKept(ElementSet):
    """The kept set and some more elements. Inherited methods go through `_mask`, which reports a look."""

    __slots__ = ("_added", "_state", "_view")

    def __init__(self, view: KeptQuestions, state: int, added: int) -> None:
        self._view, self._state, self._added = view, state, added

    @property
    def _mask(self) -> int:  # type: ignore[override]
        self._view.position.looked = True
        return self._state | self._added

    def __len__(self) -> int:
        if self._added:
            return self._mask.bit_count()
        self._view.questions.add(_SIZE)
        return self._state.bit_count()

    def __bool__(self) -> bool:
        return len(self) > 0

    def __or__(self, other: Iterable[Any]) -> ElementSet:
        return LazyKept(self._view, self._state, self._added | mask_of_handles(other))

    def __reduce__(self) -> tuple[Any, ...]:
        return ElementSet, (self._mask,)


class _NotingGame(SecretaryGame):
    """The same game to the algorithm."""

    __slots__ = ("_view",)

    def __init__(self, view: KeptQuestions, referee: SecretaryReferee, knows: Iterable[str]) -> None:
        super().__init__(view.position, referee, referee.known(knows))
        self._view = view

    @property
    def kept(self) -> ElementSet:
        view = self._view
        if not view.wanted:
            return ElementSet(view.position.look())
        view.shown = True
        return LazyKept(view, view.position.state, 0)

    def independent(self, elements: Iterable[Element]) -> bool:
        view = self._view
        if type(elements) is not LazyKept or elements._added & ~view.position.arrived:
            return view.independent(self._mask(elements))
        view.questions.add(elements._added)
        return view.independent(elements._state | elements._added)
