"""The sets sent so far, without their order, and up to renaming the points."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import permutations
from operator import add
from typing import NamedTuple, TypeAlias

from adversaries.games.covers import CoverArena, Sets, optimum
from lps.functions.labelling import mask_images

Renaming: TypeAlias = Sequence[int]  # the image of every mask


class Sending(NamedTuple):
    """A move of the adversary, with all the renamings that take the sets after it to `pile`."""

    arrival: int
    pile: Pile
    renamings: Sequence[Renaming]


class Pile:
    """Sorted sets that no renaming makes lexicographically smaller."""

    __slots__ = ("ceiling", "lost", "may_stop", "opt", "sendings", "sets", "won")

    def __init__(self, arena: CoverArena, sets: Sets, frequency: int, opt: int) -> None:
        self.sets, self.opt, self.may_stop = sets, opt, arena.may_stop(frequency)
        self.ceiling = min(opt + arena.sets - len(sets), arena.min_frequency or arena.sets)  # of a later opt
        self.sendings: list[Sending] | None = None
        # By (covers, *bins): the highest level known to be kept, and the lowest known to be missed.
        self.won: dict[Sets, int] = {}
        self.lost: dict[Sets, int] = {}


class Piles:
    """The piles of an arena, each made once, when it is first reached."""

    def __init__(self, arena: CoverArena) -> None:
        self.arena = arena
        self._renamings = all_renamings(arena.points)
        # A code has one digit for each set, which counts its copies. The least pile has the greatest code.
        digits = [(arena.sets + 1) ** (arena.full - mask) for mask in range(arena.full + 1)]
        self._codes = [[digits[images[mask]] for images in self._renamings] for mask in range(arena.full + 1)]
        self._arrivals = sorted(range(1, arena.full + 1), key=int.bit_count)
        self._known: dict[int, Pile | None] = {}
        self._shared: dict[tuple[int, ...], list[Renaming]] = {}
        self.empty = Pile(arena, (), 0, 0)

    def sendings(self, pile: Pile) -> list[Sending]:
        """The moves after which the adversary can still finish an instance."""
        if pile.sendings is None:
            pile.sendings = self._sendings(pile) if len(pile.sets) < self.arena.sets else []
        return pile.sendings

    def _sendings(self, pile: Pile) -> list[Sending]:
        before = [0] * len(self._renamings)
        for mask in pile.sets:
            before = list(map(add, before, self._codes[mask]))
        found = []
        for arrival in self._arrivals:
            codes = list(map(add, before, self._codes[arrival]))
            best = max(codes)
            if best not in self._known:
                self._known[best] = self._grown(pile, arrival, self._renamings[codes.index(best)])
            if child := self._known[best]:
                tied = tuple([index for index, code in enumerate(codes) if code == best])
                if tied not in self._shared:
                    self._shared[tied] = [self._renamings[index] for index in tied]
                found.append(Sending(arrival, child, self._shared[tied]))
        return found

    def _grown(self, pile: Pile, arrival: int, images: Renaming) -> Pile | None:
        sets = renamed((*pile.sets, arrival), [images])
        frequency = self.arena.frequency(sets)
        if not self.arena.may_go_on(frequency, len(sets)):
            return None
        opt = optimum(sets, self.arena.full, pile.opt) if frequency > pile.opt else pile.opt
        return Pile(self.arena, sets, frequency, opt)


def all_renamings(points: int) -> list[Renaming]:
    """Each permutation of the points, as it acts on masks."""
    return [mask_images(order) for order in permutations(range(points))]


def renamed(masks: Sets, renamings: Sequence[Renaming]) -> Sets:
    """The least sorted image of these masks."""
    return tuple(min([sorted([images[mask] for mask in masks]) for images in renamings]))
