"""Where an adaptive adversary sends sets or edges."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from adversaries.attack.arena import Arena, OpponentFactory
from adversaries.attack.growing import GrowingConnectivity, GrowingCoverage
from lps.errors import InputError
from lps.fields import Json, Label
from lps.masks import members
from verifier.problems.packing.instance import Packing


class PackingArena(Arena):
    """The `Arena` of packing: an adversary sends sets over a universe, or edges on vertices.

    Colours are shown as 0, 1, ... in the order of their first use. Their names mean nothing to the score, and
    an adversary that could see them would have infinitely many moves to answer.

    Examples
    --------
    >>> class Pairs:
    ...     problem = "packing"
    ...     def play(self, arena):
    ...         arena.begin(universe=[0, 1])
    ...         together = arena.send([0]) == arena.send([0])
    ...         for _ in range(2 if together else 1):
    ...             arena.send([1])
    >>> verifier.attack(Pairs, "pbv.greedy").ratio
    Fraction(1, 2)
    """

    function: GrowingCoverage | GrowingConnectivity

    def __init__(self, make_opponent: OpponentFactory) -> None:
        super().__init__(make_opponent)
        self._shown: dict[int, int] = {}

    def begin(
        self,
        universe: Iterable[Label] | None = None,
        vertices: Iterable[Label] | None = None,
        **announced: object,
    ) -> None:
        """Fix the points or the vertices. Other keywords are promises, such as `min_frequency=3`."""
        if (universe is None) == (vertices is None):
            raise InputError("arena.begin takes either universe= or vertices=")
        if universe is None:
            self.function = graph = GrowingConnectivity([], vertices)
            announced["vertices"] = graph.vertices
        else:
            self.function = sets = GrowingCoverage(universe)
            announced["universe"] = sets.universe
        self._begin(Packing(self.function), announced)

    def send(self, points: Iterable[Label]) -> int | None:
        """Send a set or an edge, and return its colour, or None if it was wasted."""
        self.opponent  # noqa: B018 (refuses an arena that has not begun)
        self.function.append(points)
        self._play()
        colour = self.moves[-1]
        return None if colour is None else self._shown.setdefault(colour, len(self._shown))

    @property
    def colours(self) -> dict[int, frozenset[int]]:
        """Each used colour's elements."""
        masks = dict(self.opponent.state)
        return {shown: frozenset(members(masks[colour])) for colour, shown in self._shown.items()}

    def instance(self, length: int) -> Packing:
        return Packing(self.function.prefix(length))

    def setting(self) -> Json:
        if isinstance(self.function, GrowingConnectivity):
            return {"vertices": self.function.vertices}
        return {"universe": self.function.universe}

    def transcript(self) -> Sequence[Hashable]:
        return self.function.edges if isinstance(self.function, GrowingConnectivity) else self.function.sets
