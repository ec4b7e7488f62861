"""The worst instance of a family: all of it where that is in reach, and else a local search."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from random import Random
from typing import Any

from adversaries.search.exhaustive import Sweep, plain_ratios, sweep_members
from adversaries.search.findings import Finding, Judge, worse
from adversaries.search.local_instances import arranged, descend, random_point
from adversaries.search.spaces import Space
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import checkpoint, exhausted, limits, reporting, seconds_left
from lps.errors import InputError, LimitReached
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.numbers import ends, from_exact_text, ratio
from lps.problems.instances import Secretary

MAX_INSTANCES = 5_000_000
# The split depends on the question alone. Changing these numbers makes a resume folder do its work again.
_TASK_INSTANCES, _FEWEST_TASKS, _MOST_TASKS = 16, 200, 20_000
_PROBES, _PLAIN_PLAYS = 40, 4000
_SWEEP_SHARE = 0.8
_DESCENTS, _MOVES = 100_000, 400


@dataclass
class Search:
    """The state of a search, which is its answer when it ends."""

    space: Space
    judge: Judge
    workers: Workers
    question: Json
    seed: int
    worst: Finding | None = None
    floor: Fraction = Fraction(1)  # once complete, no instance and order has a lower ratio
    cases: int = 0
    skipped: int = 0
    misfit: str | None = None  # why the first skipped instance was skipped
    relabel: bool = False
    stopped: str | None = None

    def run(self) -> None:
        """Search. Under a deadline, a sweep that does not finish leaves time for the local search."""
        left = seconds_left()
        try:
            with limits(left * _SWEEP_SHARE) if left else nullcontext():
                if self._listable(refuse=left is None):
                    self._sweep()
                    self.stopped = None
                    return
        except LimitReached as limit:
            self.stopped = exhausted() or str(limit)
        if left and not exhausted():
            tasks = [[number, 2 * 3**number if number < 5 else _MOVES] for number in range(_DESCENTS)]
            try:
                self._tasks("descents", descend, (self.space, self.judge, self.seed), tasks)
                self.stopped = f"the local search ended after {_DESCENTS:,} descents"
            except LimitReached as limit:
                self.stopped = str(limit)

    def _listable(self, *, refuse: bool) -> bool:
        hint = "; or pass --seconds for a local search"
        try:
            self.space.family.require_listable()
            if (count := self.space.count()) > MAX_INSTANCES:
                raise InputError(
                    f"{self.space.family.name} makes up to {min(count, 10**18):,} instances here, "
                    f"past the limit of {MAX_INSTANCES:,}: take a smaller family"
                )
        except InputError as error:
            if refuse:
                raise InputError(f"{error}{hint}") from None
            return False
        return True

    def _sweep(self) -> None:
        members = list(self.space.family)
        with reporting(None):
            self._probe()
        wanted = min(max(self.space.count() // _TASK_INSTANCES, _FEWEST_TASKS), _MOST_TASKS)
        step = -(-len(members) // wanted)
        tasks = [[start, start + step] for start in range(0, len(members), step)]
        while True:
            sweep = Sweep(self.space, members, self.judge, self.worst, self.relabel)
            self._tasks(f"sweep-{int(self.relabel)}", sweep_members, sweep, tasks)
            if self.relabel or self.worst is None or self._confirmed(members, self.worst):
                return
            self.relabel, self.worst, self.floor, self.cases, self.skipped = True, None, Fraction(1), 0, 0

    def _confirmed(self, members: list[SetFunction], worst: Finding) -> bool:
        """Whether the finding replays, and plain plays of the smallest instances stay above the floor."""
        if not _agree(self.judge.finding(worst.instance), worst):
            return False
        if isinstance(worst.instance, Secretary) or not self.judge.algorithm.conduct.meets_sets:
            return True
        with reporting(None):
            ratios = plain_ratios(self.space, members, self.judge) if self.floor else ()
            return all(ends(each)[1] >= self.floor for each in islice(ratios, _PLAIN_PLAYS))

    def _probe(self) -> None:
        """Play a few random instances, for a first cutoff and to see whether labels matter.

        Orders are merged on one labelled instance. That misses nothing unless the algorithm breaks ties by
        the order in which sets iterate. Renumbering then changes its play, and every order is listed.
        """
        generator = Random(self.seed)
        for _ in range(min(_PROBES, 4 * len(self.space.family))):
            checkpoint()
            with suppress(InputError):
                pair = arranged(self.space, random_point(self.space, generator))
                if pair is None or isinstance(pair[0], Secretary):
                    continue
                instance, order = pair
                renumbered = self.judge.finding(instance.select(order))
                cost = self.judge.objective(instance).of_order(order)
                self.relabel |= not _agree(
                    renumbered, Finding(instance, ratio(cost, self.judge.scale(instance)))
                )
                self.worst = worse(self.worst, renumbered)

    def _tasks(
        self, phase: str, function: Callable[[Any, Any], Json], shared: object, tasks: Sequence[Any]
    ) -> None:
        for result in run_tasks(self.workers, {**self.question, "phase": phase}, function, shared, tasks):
            self.worst = worse(self.worst, Finding.from_json(result["finding"]))
            self.floor = min(self.floor, from_exact_text(result.get("floor", "1")))
            self.cases += result["cases"]
            self.skipped += result.get("skipped", 0)
            self.misfit = self.misfit or result["misfit"]


def _agree(first: Finding, second: Finding) -> bool:
    return ends(first.ratio)[0] <= second.upper and ends(second.ratio)[0] <= first.upper
