"""The packing game for randomised algorithms, against an adversary who fixes the sequence in advance.

An information state is the sequence so far, with the unfinished bins. A renaming of points that keeps every
set of a sequence also keeps every bin, so only the least sequence of each class is needed.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, product
from typing import Any

from adversaries.games.sequence_form import Decision, Option, SequenceFormGame
from lps.budget import checkpoint
from lps.masks import mask_of, members
from lps.numbers import exact_text
from verifier.problems.packing.game.covers import CoverArena, Sets, optimum, placed, sensible_bins


@dataclass(frozen=True)
class HardSequence:
    """One input of the adversary's distribution."""

    chance: Fraction
    sets: tuple[tuple[int, ...], ...]  # in arrival order
    opt: Fraction

    def __str__(self) -> str:
        return " ".join("{" + ",".join(map(str, points)) + "}" for points in self.sets)

    def row(self) -> list[Any]:
        return [list(map(mask_of, self.sets)), exact_text(self.chance)]


class PackingFormulation:
    """The game in sequence form, with what its decisions and terms stand for.

    A sequence's tally is the chance that its last set completes a cover.
    """

    def __init__(self, arena: CoverArena) -> None:
        self.arena, self.game, self._numbers = arena, SequenceFormGame(), count(1)
        self.situations: list[tuple[Sets, Sets]] = []  # of each decision: the sequence and the bins
        self.instances: list[tuple[Sets, int]] = []  # of each term: the sequence and its opt
        self._grow((), {(): 0}, [arena.full])

    def algorithm_row(self, decision: int, chances: list[Fraction]) -> list[Any]:
        sequence, bins = self.situations[decision]
        pairs = zip(sensible_bins(bins, sequence[-1]), chances, strict=True)
        return [list(sequence), list(bins), [[mask, exact_text(p)] for mask, p in pairs if p]]

    def hard_case(self, term: int, chance: Fraction) -> HardSequence:
        sequence, opt = self.instances[term]
        return HardSequence(chance, tuple(tuple(members(mask)) for mask in sequence), Fraction(opt))

    def _grow(self, sent: Sets, states: dict[Sets, int], atoms: list[int]) -> None:
        arena = self.arena
        for arrival in _least_sets(atoms):
            checkpoint()
            sequence = (*sent, arrival)
            frequency = arena.frequency(sequence)
            if not arena.may_go_on(frequency, len(sequence)):
                continue
            following = self._decide(sequence, states)
            if arena.may_stop(frequency):
                opt = optimum(tuple(sorted(sequence)), arena.full)
                # Covers are never lost, so a longer instance with the same opt is no harder.
                if not self._repeats(sent, opt):
                    self.instances.append((sequence, opt))
                    prefixes = (sequence[:length] for length in range(1, len(sequence) + 1))
                    self.game.terms.append(dict.fromkeys(prefixes, Fraction(1, opt)))
            if following:
                split = [part for atom in atoms for part in (atom & arrival, atom & ~arrival) if part]
                self._grow(sequence, following, split)

    def _repeats(self, sent: Sets, opt: int) -> bool:
        stops = self.arena.may_stop(self.arena.frequency(sent))
        return stops and optimum(tuple(sorted(sent)), self.arena.full) == opt

    def _decide(self, sequence: Sets, states: dict[Sets, int]) -> dict[Sets, int]:
        following: dict[Sets, int] = {}
        last = len(sequence) == self.arena.sets
        for bins, state in states.items():
            options = []
            for target in sensible_bins(bins, sequence[-1])[: 1 if last else None]:
                after, completed = placed(bins, target, sequence[-1], self.arena.full)
                if not last and after not in following:
                    following[after] = next(self._numbers)
                options.append(Option(following.get(after), sequence if completed else None))
            if options != [(None, None)]:
                self.game.decisions.append(Decision(state, 1, tuple(options)))
                self.situations.append((sequence, bins))
        return following


def _least_sets(atoms: list[int]) -> Iterator[int]:
    """The non-empty sets that take the lowest points of each class of points not yet told apart."""
    lowest = [[0, *(atom & (2 << point) - 1 for point in members(atom))] for atom in atoms]
    return filter(None, map(sum, product(*lowest)))
