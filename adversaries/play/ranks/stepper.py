"""Steps of an algorithm whose arrived elements are always renamed to the first ones of their blocks."""

from __future__ import annotations

from functools import cached_property
from typing import Any, NamedTuple

from adversaries.algorithm import Algorithm
from adversaries.play.ranks.bags import Bags
from adversaries.play.ranks.code import Code
from adversaries.play.ranks.relabel import Relabeller
from adversaries.play.ranks.unordered import Unordered
from adversaries.play.stepper import Copied, Stepper
from adversaries.referees.base import Referee
from adversaries.referees.blocks import Blocks
from adversaries.referees.handles import Element
from adversaries.referees.trail import HASH, LAYOUT, NUMBER, ORDER, TRAIL, WEIGHTS
from lps.masks import mask_of

Counts = tuple[int, ...]  # how many of each block have arrived
_PRIVATE = frozenset({"_index", "_mask", "__reduce__", "pickle"})  # these show a number and leave no trail


class NotByRanks(Exception):
    """Relative ranks do not serve for this algorithm. The message says why."""


class Arrival(NamedTuple):
    """An element comes in among the earlier ones of its block, and those behind it move one place back."""

    element: int
    arrived: int  # with it
    names: dict[int, int]  # of those that move
    moved: int  # their mask, by the old names


class RankStepper(Stepper):
    """Use it inside `observing`, since `check_trail` reads all that the trail holds."""

    def __init__(self, referee: Referee[Any], algorithm: Algorithm, blocks: Blocks) -> None:
        super().__init__(referee, algorithm)
        self.blocks = blocks
        #: Each element's block, and its place there.
        self.places = {e: (b, p) for b, block in enumerate(blocks.members) for p, e in enumerate(block)}
        self._mentioned: dict[Copied, int] = {}
        self._harmless = ORDER if blocks.follow_numbering else 0
        if not _PRIVATE.isdisjoint(algorithm.purity.reach.names):
            raise NotByRanks("it may read the numbers of elements")
        self._outside_sets = any(
            isinstance(part, set | frozenset) or part is set or part is frozenset or part is hash
            for part in self._purity.shared.values()
        )
        for cache in self._purity.reach.caches:  # an answer from an earlier run would leave no trail
            cache.cache_clear()

    def arrivals(self, counts: Counts, block: int) -> list[Arrival]:
        """The next arrival of a block, at each relative rank."""
        return [self.arrival(counts, block, rank) for rank in range(counts[block] + 1)]

    def arrival(self, counts: Counts, block: int, rank: int) -> Arrival:
        """The next arrival of a block, with `rank` earlier ones ahead of it."""
        members, count = self.blocks.members[block], counts[block]
        names = dict(zip(members[rank:count], members[rank + 1 : count + 1], strict=True))
        return Arrival(members[rank], self.first(counts) | 1 << members[count], names, mask_of(names))

    def first(self, counts: Counts) -> int:
        """The mask of the first so many elements of each block."""
        return mask_of(e for block, n in zip(self.blocks.members, counts, strict=True) for e in block[:n])

    def made_room(self, memory: Any, arrival: Arrival) -> Any:
        """The algorithm's state, under the names that hold once this element has come."""
        if not self._mentioned.get(memory, -1) & arrival.moved:
            return memory
        try:
            built = Relabeller(memory.snapshot, arrival.names)
        except Exception:  # such as a key whose hash reads attributes that are not yet in place
            raise NotByRanks("its state could not be copied") from None
        self._mentioned[memory] = built.mentioned
        return self._stored(built.copy) if built.mentioned & arrival.moved else memory

    def forget(self) -> None:
        super().forget()
        self._mentioned.clear()

    def check_trail(self) -> None:
        """Raise `NotByRanks` if the algorithm has looked at something that renaming changes."""
        seen = TRAIL.looked_at & ~self._harmless
        if seen & WEIGHTS:
            raise NotByRanks("it reads weights")
        if seen & NUMBER:
            raise NotByRanks("it turns an element into text")
        if seen & HASH and (self._outside_sets or not self._unordered.own_sets):
            raise NotByRanks("it hashes elements, and the order of a Python set may show their numbers")
        if seen & (ORDER | LAYOUT) and not self._unordered.game_sets:
            raise NotByRanks(
                "it lists one of the game's sets in an order that may show the elements' numbers"
            )

    @cached_property
    def _code(self) -> Code:
        return Code(self._purity, self.blocks)

    @cached_property
    def _unordered(self) -> Unordered:
        return Unordered(self._code)

    @cached_property
    def _bags(self) -> Bags:
        return Bags(self._code, self._unordered.bags)

    def _stored(self, player: Any) -> Copied:
        attributes = object.__getattribute__(player, "__dict__") if type(player).__dictoffset__ else {}
        for name, value in attributes.items():
            if type(value) in (list, tuple) and len(value) > 1 and set(map(type, value)) == {Element}:
                normal = self._bags.normal(name, attributes)
                if type(value) is list:  # in place, since a closure may hold it too
                    value[:] = normal
                elif normal != list(value):
                    attributes[name] = tuple(normal)
        return super()._stored(player)
