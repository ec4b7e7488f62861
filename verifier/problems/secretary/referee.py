"""Secretary: keep or drop each arrival for good, seeing only comparisons."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, lru_cache
from itertools import groupby
from typing import TYPE_CHECKING, Any, ClassVar

from adversaries.referees.base import Referee, Step
from adversaries.referees.blocks import Blocks
from adversaries.referees.game import Position
from adversaries.referees.handles import HANDLES, Element, ElementSet, IllegalMove
from lps.errors import quoted
from lps.functions.base import Matroid
from lps.masks import members, show
from lps.numbers import Rational
from verifier.problems.secretary.instance import Secretary
from verifier.problems.secretary.partial_view import KeptQuestions, counts_answer
from verifier.problems.secretary.view import SecretaryGame

if TYPE_CHECKING:
    from verifier.problems.secretary.game.representatives import Identities


@lru_cache(maxsize=1)
def _identities(matroid: Matroid) -> Identities:
    from verifier.problems.secretary.game.representatives import Identities

    return Identities(matroid)


def _presentations() -> Any:
    from verifier.problems.secretary import presentations  # it loads many types of matroid

    return presentations


class SecretaryReferee(Referee[Secretary]):
    """The game state is the mask of kept elements, and the one move is True."""

    empty = 0
    monotone = True
    selects = True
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

    def partial_view(self, position: Position, knows: Iterable[str]) -> KeptQuestions:
        return KeptQuestions(position, self, knows)

    def blocks(self, knows: Iterable[str]) -> Blocks | None:
        """Runs of interchangeable elements in the value order. Another between two would tell them apart."""
        if not {"drawing", "matroid"}.isdisjoint(knows):
            return None
        runs = groupby(self.instance.ranking, self.instance.matroid.parallel_key)
        return Blocks(
            tuple(tuple(run) for _, run in runs),
            sets=frozenset({"arrived", "kept"}),
            queries=frozenset({"best", "better", "independent"}),
            comparison="better",
            optimum="best",
            best=self.best,
            counts_answer=counts_answer,
        )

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
        raise IllegalMove(f"returned {quoted(reply)}; expected True to keep or False to drop")

    def apply(self, state: int, arrival: int, move: bool) -> int:
        kept = state | 1 << arrival
        if not self.instance.matroid.independent_mask(kept):
            raise IllegalMove(f"kept element {arrival}, but {show(kept)} is not independent")
        return kept

    def score(self, state: int) -> Rational:
        return sum(self.instance.weights[element] for element in members(state))

    def step(
        self, arrival: int, move: bool | None, before: int, after: int, name: Callable[[int], int]
    ) -> Step:
        return Step(element=arrival, added=(arrival,) if move else (), kept=tuple(members(after)))
