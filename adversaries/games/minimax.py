"""The packing game for deterministic algorithms, by minimax.

Each search asks whether the algorithm can keep one ratio, a *level*, so it ends at the first good move.
More sets can only help the adversary. So the bound on sets is raised in stages, each value is the first
level tried for the next, and whatever is known at a limit is an upper bound.
"""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from math import comb
from typing import Any, TypeAlias

from adversaries.games.covers import CoverArena, Sets, placed, sensible_bins
from adversaries.games.outcome import Outcome
from adversaries.games.piles import Pile, Piles, Sending, renamed
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import checkpoint, progress
from lps.errors import LimitReached

Position: TypeAlias = tuple[Pile, Sets, int]  # the sets sent, the unfinished bins, the covers made


class Minimax:
    """Answers for one arena. They are facts, so the order of the questions changes only the time taken."""

    def __init__(self, arena: CoverArena) -> None:
        self.piles, self.full = Piles(arena), arena.full
        most = arena.min_frequency or arena.sets
        self.levels = sorted({Fraction(p, q) for q in range(1, most + 1) for p in range(q + 1)})
        self._needed = [[-(-ratio * opt // 1) for opt in range(most + 1)] for ratio in self.levels]

    def keeps(self, position: Position, level: int) -> bool:
        """Whether the algorithm can keep the level, with the adversary to move."""
        pile, bins, covers = position
        needed = self._needed[level]
        if covers >= needed[pile.ceiling]:
            return True
        if pile.may_stop and covers < needed[pile.opt]:
            return False
        key = (covers, *bins)
        if pile.won.get(key, -1) >= level:
            return True
        if pile.lost.get(key, level + 1) <= level:
            return False
        checkpoint()
        kept = self.refutation(position, level) is None
        (pile.won if kept else pile.lost)[key] = level
        return kept

    def refutation(self, position: Position, level: int) -> Sending | None:
        """The first move of the adversary that has no reply; one that wins at once, if there is any."""
        pile, bins, covers = position
        needed, full, threats = self._needed[level], self.full, []
        for sending in self.piles.sendings(pile):
            arrival, after, _ = sending
            if covers < needed[after.ceiling]:
                best = covers + (arrival == full or full in [mask | arrival for mask in bins])
                if after.may_stop and best < needed[after.opt]:
                    return sending
                if best < needed[after.ceiling]:
                    threats.append(sending)
        return next((sending for sending in threats if self.reply(position, sending, level) is None), None)

    def reply(self, position: Position, sending: Sending, level: int) -> int | None:
        """The first bin that keeps the level."""
        for target in sensible_bins(position[1], sending.arrival):
            if self.keeps(self.after(position, sending, target), level):
                return target
        return None

    def after(self, position: Position, sending: Sending, target: int) -> Position:
        """The position once the arrival has gone into the bin `target`."""
        bins, completed = placed(position[1], target, sending.arrival, self.full)
        return sending.pile, renamed(bins, sending.renamings), position[2] + completed

    def openings(self) -> list[tuple[Position, Sending]]:
        """The adversary's second moves. The first reply is forced, so the algorithm must answer them all."""
        start: Position = (self.piles.empty, (), 0)
        firsts = dict.fromkeys(self.after(start, first, 0) for first in self.piles.sendings(start[0]))
        return [(position, second) for position in firsts for second in self.piles.sendings(position[0])]

    def algorithm(self, level: int) -> Iterator[list[Any]]:
        """Where an algorithm that keeps the level departs from the default reply."""
        queue: list[Position] = [(self.piles.empty, (), 0)]
        seen, needed = set(queue), self._needed[level]
        for done, position in enumerate(queue):
            checkpoint()
            progress("positions of the algorithm", done)
            pile, bins, covers = position
            for sending in self.piles.sendings(pile):
                if covers >= needed[sending.pile.ceiling]:
                    continue
                target = self.reply(position, sending, level)
                if target is None:
                    raise RuntimeError("a position that was won has no winning move")
                if target != sensible_bins(bins, sending.arrival)[0]:
                    yield [list(pile.sets), list(bins), covers, sending.arrival, target]
                after = self.after(position, sending, target)
                if after[2] < needed[after[0].ceiling] and after not in seen:
                    seen.add(after)
                    queue.append(after)

    def adversary(self, level: int) -> Iterator[list[Any]]:
        """The moves that hold every algorithm below the level, foolish ones included."""
        queue: list[Position] = [(self.piles.empty, (), 0)]
        seen = set(queue)
        for done, position in enumerate(queue):
            checkpoint()
            progress("positions of the adversary", done)
            pile, bins, covers = position
            if pile.may_stop and covers < self._needed[level][pile.opt]:
                continue
            sending = self.refutation(position, level)
            if sending is None:
                raise RuntimeError("a position that was lost has no refutation")
            yield [list(pile.sets), list(bins), covers, sending.arrival]
            wasted = sending.pile, renamed(bins, sending.renamings), covers
            for after in (wasted, *(self.after(position, sending, target) for target in (0, *bins))):
                if after not in seen:
                    seen.add(after)
                    queue.append(after)


@lru_cache(maxsize=1)
def _minimax(arena: CoverArena) -> Minimax:
    """The tasks that one process runs share a table."""
    return Minimax(arena)


def _answered(arena: CoverArena, task: list[int]) -> bool:
    minimax, (opening, level) = _minimax(arena), task
    return minimax.reply(*minimax.openings()[opening], level) is not None


def _kept(arena: CoverArena, ratio: Fraction, workers: Workers) -> bool:
    minimax = _minimax(arena)
    tasks = [[opening, minimax.levels.index(ratio)] for opening in range(len(minimax.openings()))]
    question = {"verb": "game", "problem": "packing", "arena": arena.to_json(), "phase": "openings"}
    with closing(run_tasks(workers, question, _answered, arena, tasks)) as answers:
        return all(answers)


def _stages(arena: CoverArena, solved: int) -> list[int]:
    """Bounds on the sets up to the arena's, each with at least four times the piles of the one before."""
    stages: list[int] = []
    for sets in range(arena.sets, solved, -1):
        if not stages or 4 * comb(sets + arena.full, sets) <= comb(stages[0] + arena.full, stages[0]):
            stages.insert(0, sets)
    return stages


def solve_deterministic(arena: CoverArena, workers: Workers, *, strategies: bool) -> Outcome:
    """The best ratio of a deterministic algorithm. At a limit it returns the upper bound reached."""
    lower, upper = Fraction(0), Fraction(1)
    fewest = solved = max((arena.min_frequency or 1) - 1, 1)

    def kept(sets: int) -> bool:
        return not upper or _kept(
            replace(arena, sets=sets), upper, workers if sets == arena.sets else Workers()
        )

    try:
        for stage in _stages(arena, solved):
            if stage == solved + 1 or not kept(stage):
                for sets in range(solved + 1, stage + 1):
                    while not kept(sets):
                        levels = _minimax(replace(arena, sets=sets)).levels
                        upper, fewest = levels[levels.index(upper) - 1], sets
            solved = stage
        lower = upper
        algorithm = adversary = None
        if strategies:
            minimax = _minimax(arena)
            algorithm, adversary = list(minimax.algorithm(minimax.levels.index(upper))), []
            if upper < 1:
                minimax = _minimax(replace(arena, sets=fewest))
                adversary = list(minimax.adversary(minimax.levels.index(upper) + 1))
        return Outcome(lower=lower, upper=upper, algorithm=algorithm, adversary=adversary, sets_needed=fewest)
    except LimitReached as limit:
        return Outcome(lower=lower, upper=upper, stopped=str(limit), sets_needed=fewest)
    finally:
        _minimax.cache_clear()
