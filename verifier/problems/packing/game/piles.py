"""The sets sent so far, without their order, and up to renaming the points."""

from __future__ import annotations

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import permutations
from operator import add
from typing import TypeAlias

from lps.functions.labelling import mask_images
from verifier.problems.packing.game.covers import CoverArena, Sets, packs, placed, sensible_bins

Renaming: TypeAlias = Sequence[int]  # the image of every mask
Reply: TypeAlias = tuple[int | None, Sets, bool]  # the bin, the renamed bins after it, and if it made a cover


class Move:
    """An arrival, with all the renamings that take the sets after it to their pile. Many piles share it."""

    __slots__ = ("_full", "_renamings", "_replies", "arrival")

    def __init__(self, arrival: int, renamings: Sequence[Renaming], full: int) -> None:
        self.arrival, self._renamings, self._full = arrival, renamings, full
        self._replies: dict[Sets, list[Reply]] = {}

    def replies(self, bins: Sets) -> list[Reply]:
        """Those worth trying, the default one first."""
        if (found := self._replies.get(bins)) is None:
            found = self._replies[bins] = [self.into(bins, t) for t in sensible_bins(bins, self.arrival)]
        return found

    def into(self, bins: Sets, target: int | None) -> Reply:
        """The reply with this bin. None wastes the set."""
        after, completed = (bins, False) if target is None else placed(bins, target, self.arrival, self._full)
        return target, renamed(after, self._renamings), completed


Sending: TypeAlias = tuple[Move, "Pile"]  # a move of the adversary, and the pile after it


class Pile:
    """Sorted sets that no renaming makes lexicographically smaller."""

    __slots__ = ("ceiling", "may_stop", "opt", "sendings", "sets")

    def __init__(self, arena: CoverArena, sets: Sets, frequency: int, opt: int) -> None:
        self.sets, self.opt, self.may_stop = sets, opt, arena.may_stop(frequency)
        self.ceiling = min(opt + arena.sets - len(sets), arena.min_frequency or arena.sets)  # of a later opt
        self.sendings: list[Sending] | None = None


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
        self._moves: dict[tuple[int, ...], Move] = {}  # by the arrival and the numbers of the renamings
        self.empty = Pile(arena, (), 0, 0)

    def sendings(self, pile: Pile) -> list[Sending]:
        """The moves after which the adversary can still finish an instance."""
        if pile.sendings is None:
            pile.sendings = self._sendings(pile) if len(pile.sets) < self.arena.sets else []
        return pile.sendings

    def _sendings(self, pile: Pile) -> list[Sending]:
        before = list(map(sum, zip(self._codes[0], *map(self._codes.__getitem__, pile.sets), strict=True)))
        found = []
        for arrival in self._arrivals:
            codes = list(map(add, before, self._codes[arrival]))
            first = codes.index(best := max(codes))
            if best not in self._known:
                self._known[best] = self.grown(pile, arrival, self._renamings[first])
            if child := self._known[best]:
                tied = [first] if codes.count(best) == 1 else [i for i, c in enumerate(codes) if c == best]
                if (key := (arrival, *tied)) not in self._moves:
                    self._moves[key] = Move(arrival, [self._renamings[i] for i in tied], self.arena.full)
                found.append((self._moves[key], child))
        return found

    def grown(self, pile: Pile, arrival: int, images: Renaming) -> Pile | None:
        """The sets after an arrival, so renamed, or None if they begin no instance."""
        sets, full = tuple(sorted(map(images.__getitem__, (*pile.sets, arrival)))), self.arena.full
        frequency = self.arena.frequency(sets)
        if not self.arena.may_go_on(frequency, len(sets)):
            return None
        # If opt rises, the arrival is in one of the covers.
        rises = frequency > pile.opt and packs(pile.sets, full, pile.opt, full & ~arrival)
        return Pile(self.arena, sets, frequency, pile.opt + rises)


def all_renamings(points: int) -> list[Renaming]:
    """Each permutation of the points, as it acts on masks."""
    return [mask_images(order) for order in permutations(range(points))]


def renamed(masks: Sets, renamings: Sequence[Renaming]) -> Sets:
    """The least sorted image of these masks."""
    return tuple(min([sorted([images[mask] for mask in masks]) for images in renamings]))


@contextmanager
def uncollected() -> Iterator[None]:
    """Pause the collector of cycles. Piles form none, and scanning them takes a third of the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
