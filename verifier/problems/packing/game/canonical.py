"""The sets sent so far, without their order, and up to renaming the points."""

from __future__ import annotations

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import permutations
from operator import add
from typing import NamedTuple, TypeAlias

from lps.functions.labelling import mask_images
from verifier.problems.packing.game.covers import CoverArena, Sets, packs, placed, sensible_bins

Renaming: TypeAlias = Sequence[int]  # the image of every mask


class Placement(NamedTuple):
    """An answer of the algorithm, and its effect."""

    target: int | None  # the bin; None wastes the set
    bins: Sets  # the unfinished ones afterwards, renamed
    completed: bool  # whether it made a cover


class AdversaryMove:
    """An arrival, with all the renamings that take the sets after it to their canonical form."""

    __slots__ = ("_answers", "_full", "_renamings", "arrival")

    def __init__(self, arrival: int, renamings: Sequence[Renaming], full: int) -> None:
        self.arrival, self._renamings, self._full = arrival, renamings, full
        self._answers: dict[Sets, list[Placement]] = {}

    def answers(self, bins: Sets) -> list[Placement]:
        """Those worth trying, the default one first."""
        if (found := self._answers.get(bins)) is None:
            found = self._answers[bins] = [self.into(bins, t) for t in sensible_bins(bins, self.arrival)]
        return found

    def into(self, bins: Sets, target: int | None) -> Placement:
        """The answer with this bin."""
        after, completed = (bins, False) if target is None else placed(bins, target, self.arrival, self._full)
        return Placement(target, renamed(after, self._renamings), completed)


# Plain tuples, because the search makes millions.
Sending: TypeAlias = tuple[AdversaryMove, "CanonicalForm"]  # a move of the adversary, and the sets after it
Position: TypeAlias = tuple["CanonicalForm", Sets, int]  # the sets sent, the unfinished bins, the covers made


class CanonicalForm:
    """Sorted sets that no renaming makes lexicographically smaller."""

    __slots__ = ("ceiling", "may_stop", "opt", "sendings", "sets")

    def __init__(self, arena: CoverArena, sets: Sets, frequency: int, opt: int) -> None:
        self.sets, self.opt, self.may_stop = sets, opt, arena.may_stop(frequency)
        self.ceiling = min(opt + arena.sets - len(sets), arena.min_frequency or arena.sets)  # of a later opt
        self.sendings: list[Sending] | None = None


class CanonicalForms:
    """The canonical forms of an arena, each made once, when it is first reached."""

    def __init__(self, arena: CoverArena) -> None:
        self.arena = arena
        self._renamings = all_renamings(arena.points)
        # A code has one digit for each set, which counts its copies. The least sets have the greatest code.
        digits = [(arena.sets + 1) ** (arena.full - mask) for mask in range(arena.full + 1)]
        self._codes = [[digits[images[mask]] for images in self._renamings] for mask in range(arena.full + 1)]
        self._arrivals = sorted(range(1, arena.full + 1), key=int.bit_count)
        self._known: dict[int, CanonicalForm | None] = {}
        # By the arrival and the numbers of the renamings.
        self._moves: dict[tuple[int, ...], AdversaryMove] = {}
        self.empty = CanonicalForm(arena, (), 0, 0)

    def sendings(self, form: CanonicalForm) -> list[Sending]:
        """The moves after which the adversary can still finish an instance."""
        if form.sendings is None:
            form.sendings = self._sendings(form) if len(form.sets) < self.arena.sets else []
        return form.sendings

    def _sendings(self, form: CanonicalForm) -> list[Sending]:
        before = list(map(sum, zip(self._codes[0], *map(self._codes.__getitem__, form.sets), strict=True)))
        found = []
        for arrival in self._arrivals:
            codes = list(map(add, before, self._codes[arrival]))
            first = codes.index(best := max(codes))
            if best not in self._known:
                self._known[best] = self.grown(form, arrival, self._renamings[first])
            if child := self._known[best]:
                tied = [first] if codes.count(best) == 1 else [i for i, c in enumerate(codes) if c == best]
                if (key := (arrival, *tied)) not in self._moves:
                    renamings = [self._renamings[i] for i in tied]
                    self._moves[key] = AdversaryMove(arrival, renamings, self.arena.full)
                found.append((self._moves[key], child))
        return found

    def grown(self, form: CanonicalForm, arrival: int, images: Renaming) -> CanonicalForm | None:
        """The sets after an arrival, so renamed, or None if they begin no instance."""
        sets, full = tuple(sorted(map(images.__getitem__, (*form.sets, arrival)))), self.arena.full
        frequency = self.arena.frequency(sets)
        if not self.arena.may_go_on(frequency, len(sets)):
            return None
        # If opt rises, the arrival is in one of the covers.
        rises = frequency > form.opt and packs(form.sets, full, form.opt, full & ~arrival)
        return CanonicalForm(self.arena, sets, frequency, form.opt + rises)


def all_renamings(points: int) -> list[Renaming]:
    """Each permutation of the points, as it acts on masks."""
    return [mask_images(order) for order in permutations(range(points))]


def renamed(masks: Sets, renamings: Sequence[Renaming]) -> Sets:
    """The least sorted image of these masks."""
    return tuple(min([sorted([images[mask] for mask in masks]) for images in renamings]))


@contextmanager
def uncollected() -> Iterator[None]:
    """Pause the collector of cycles. Positions form none, and scanning them takes a third of the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
