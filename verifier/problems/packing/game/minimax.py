"""The packing game for deterministic algorithms, by minimax.

Each search asks whether the algorithm can keep one ratio, a *level*, so it ends at the first good move.
More sets can only help the adversary. So the bound on sets is raised in stages, each value is the first
level tried for the next, and whatever is known at a limit is an upper bound. Where the default answer
alone keeps a level, a sweep shows that without a search.
"""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from math import comb, inf
from typing import Any

from adversaries.games.solver import GameValue
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import checkpoint, progress
from lps.errors import LimitReached
from lps.fields import Json
from verifier.problems.packing.game import sweeps
from verifier.problems.packing.game.canonical import CanonicalForms, Placement, Position, Sending, uncollected
from verifier.problems.packing.game.covers import CoverArena

PROBE = 30_000  # moves of the adversary that are searched before a sweep is considered


class _ProbeOver(Exception):
    """The probe has seen its share of moves."""


class Minimax:
    """Verdicts for one arena. They are facts, so the order of the questions changes only the time taken."""

    def __init__(self, arena: CoverArena) -> None:
        self.forms, self.full = CanonicalForms(arena), arena.full
        most = arena.min_frequency or arena.sets
        self.levels = sorted({Fraction(p, q) for q in range(1, most + 1) for p in range(q + 1)})
        self._needed = [[-(-ratio * opt // 1) for opt in range(most + 1)] for ratio in self.levels]
        # For each position, the highest level known to be kept, and the lowest known to be missed.
        self._won: dict[Position, int] = {}
        self._lost: dict[Position, int] = {}
        self._allowance, self._losses = inf, 0

    def looks_easy(self, level: int) -> bool:
        """Whether a short search ends undecided, with the default answer unbeaten."""
        self._allowance, self._losses = PROBE, 0
        try:
            self.keeps((self.forms.empty, (), 0), level)
        except _ProbeOver:
            return not self._losses
        finally:
            self._allowance = inf
        return False

    def keeps(self, position: Position, level: int) -> bool:
        """Whether the algorithm can keep the level, with the adversary to move."""
        form, _, covers = position
        needed = self._needed[level]
        if covers >= needed[form.ceiling] or self._won.get(position, -1) >= level:
            return True
        if (form.may_stop and covers < needed[form.opt]) or self._lost.get(position, level + 1) <= level:
            return False
        checkpoint()
        self._allowance -= self.full
        if self._allowance < 0:
            raise _ProbeOver
        kept = self.refutation(position, level) is None
        self._losses += not kept
        (self._won if kept else self._lost)[position] = level
        return kept

    def refutation(self, position: Position, level: int) -> Sending | None:
        """The first move of the adversary that has no answer; one that wins at once, if there is any."""
        form, bins, covers = position
        needed, threats = self._needed[level], []
        for sending in self.forms.sendings(form):
            move, after = sending
            if covers < needed[after.ceiling]:
                best = covers + move.answers(bins)[0].completed  # the default makes a cover if any does
                if after.may_stop and best < needed[after.opt]:
                    return sending
                if best < needed[after.ceiling]:
                    threats.append(sending)
        for sending in threats:
            if self.answer(position, sending, level) is None:
                return sending
        return None

    def answer(self, position: Position, sending: Sending, level: int) -> Placement | None:
        """The first answer that keeps the level."""
        (_, bins, covers), (move, form) = position, sending
        for answer in move.answers(bins):
            if self.keeps((form, answer.bins, covers + answer.completed), level):
                return answer
        return None

    def openings(self) -> list[tuple[Position, Sending]]:
        """The adversary's second moves. The first answer is forced, so the algorithm must answer them all."""
        firsts = dict.fromkeys(
            (form, bins, int(completed))
            for move, form in self.forms.sendings(self.forms.empty)
            for _, bins, completed in move.answers(())
        )
        return [
            ((form, bins, covers), second)
            for form, bins, covers in firsts
            for second in self.forms.sendings(form)
        ]

    def algorithm(self, level: int) -> Iterator[list[Any]]:
        """Where an algorithm that keeps the level departs from the default answer."""
        queue: list[Position] = [(self.forms.empty, (), 0)]
        seen, needed = set(queue), self._needed[level]
        for done, position in enumerate(queue):
            checkpoint()
            progress("positions of the algorithm", done)
            form, bins, covers = position
            for move, grown in self.forms.sendings(form):
                if covers >= needed[grown.ceiling]:
                    continue
                answer = self.answer(position, (move, grown), level)
                if answer is None:
                    raise RuntimeError("a position that was won has no winning move")
                if answer != move.answers(bins)[0]:
                    yield [list(form.sets), list(bins), covers, move.arrival, answer.target]
                made = covers + answer.completed
                if made < needed[grown.ceiling] and (after := (grown, answer.bins, made)) not in seen:
                    seen.add(after)
                    queue.append(after)

    def adversary(self, level: int) -> Iterator[list[Any]]:
        """The moves that hold every algorithm below the level, foolish ones included."""
        queue: list[Position] = [(self.forms.empty, (), 0)]
        seen = set(queue)
        for done, position in enumerate(queue):
            checkpoint()
            progress("positions of the adversary", done)
            form, bins, covers = position
            if form.may_stop and covers < self._needed[level][form.opt]:
                continue
            sending = self.refutation(position, level)
            if sending is None:
                raise RuntimeError("a position that was lost has no refutation")
            move, grown = sending
            yield [list(form.sets), list(bins), covers, move.arrival]
            for _, left, completed in (move.into(bins, target) for target in (None, 0, *bins)):
                if (after := (grown, left, covers + completed)) not in seen:
                    seen.add(after)
                    queue.append(after)


@lru_cache(maxsize=1)
def _minimax(arena: CoverArena) -> Minimax:
    """The tasks that one process runs share a table."""
    return Minimax(arena)


@uncollected()
def _answered(arena: CoverArena, task: list[int]) -> bool:
    minimax, (opening, level) = _minimax(arena), task
    return minimax.answer(*minimax.openings()[opening], level) is not None


def _kept(arena: CoverArena, ratio: Fraction, workers: Workers, question: Json) -> bool:
    """The openings are tasks so that a run can be resumed. More processes would only repeat each other."""
    minimax = _minimax(arena)
    tasks = [[opening, minimax.levels.index(ratio)] for opening in range(len(minimax.openings()))]
    asked = {**question, "phase": f"openings of {arena.sets} sets"}
    with closing(run_tasks(replace(workers, jobs=1), asked, _answered, arena, tasks)) as verdicts:
        return all(verdicts)


def _stages(arena: CoverArena, solved: int) -> list[int]:
    """Bounds on the sets up to the arena's, each with four or more times the forms of the one before."""
    stages: list[int] = []
    for sets in range(arena.sets, solved, -1):
        if not stages or 4 * comb(sets + arena.full, sets) <= comb(stages[0] + arena.full, stages[0]):
            stages.insert(0, sets)
    return stages


@uncollected()
def solve_deterministic(
    arena: CoverArena, workers: Workers, question: Json, *, strategies: bool
) -> GameValue:
    """The best ratio of a deterministic algorithm. At a limit it returns the upper bound reached."""
    lower, upper = Fraction(0), Fraction(1)
    fewest = solved = max((arena.min_frequency or 1) - 1, 1)
    swept = set[tuple[int, Fraction]]()  # the bounds on sets and the ratios that the default answer keeps

    def kept(sets: int) -> bool:
        minimax = _minimax(shorter := replace(arena, sets=sets))
        easy = minimax.looks_easy(minimax.levels.index(upper))
        if easy and sweeps.default_keeps(shorter, upper, workers, question):
            swept.add((sets, upper))
            return True
        return _kept(shorter, upper, workers, question)

    algorithm = adversary = stopped = None
    try:
        for stage in _stages(arena, solved):
            if stage == solved + 1 or not kept(stage):
                for sets in range(solved + 1, stage + 1):
                    while not kept(sets):
                        levels = _minimax(replace(arena, sets=sets)).levels
                        upper, fewest = levels[levels.index(upper) - 1], sets
            solved = stage
        lower = upper
        if strategies:
            algorithm, adversary = [], []
            if (arena.sets, upper) not in swept:
                minimax = _minimax(arena)
                algorithm = list(minimax.algorithm(minimax.levels.index(upper)))
            if upper < 1:
                minimax = _minimax(replace(arena, sets=fewest))
                adversary = list(minimax.adversary(minimax.levels.index(upper) + 1))
    except LimitReached as limit:
        stopped = str(limit)
    finally:
        _minimax.cache_clear()
        sweeps.forget()
    return GameValue(
        lower=lower,
        upper=upper,
        stopped=stopped,
        algorithm=algorithm,
        adversary=adversary,
        fields={"sets_needed": fewest if lower == upper < 1 else None},
    )
