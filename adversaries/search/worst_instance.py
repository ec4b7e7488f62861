"""The worst instance of a family: all of it where that is in reach, and else a local search."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import chain
from math import prod
from random import Random
from typing import Any

from adversaries.instance import Instance
from adversaries.play.habits import Habit
from adversaries.referees import trail
from adversaries.search.automaton import Unshared
from adversaries.search.completeness import SymmetryPlan, plan_symmetries
from adversaries.search.exhaustive import Sweep, Totals, sweep_members
from adversaries.search.findings import Finding, Scorer, agree, worse
from adversaries.search.local_instances import arranged, descend, random_point
from adversaries.search.orders import CUT
from adversaries.search.pools import Pools
from adversaries.search.spaces import Space
from adversaries.search.symmetries import NUMBERING, Order, Symmetry, all_variants, open_symmetries
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import announce, checkpoint, exhausted, grace, limits, reporting, roughly, seconds_left
from lps.errors import InputError, LimitReached
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.recursion import many_objects

MAX_INSTANCES = 5_000_000
# The split depends on the question alone. Changing these numbers makes a resume folder do its work again.
_TASK_INSTANCES, _FEWEST_TASKS, _MOST_TASKS = 16, 200, 20_000
_FEWEST_SHARED = 100  # instances; fewer have too little in common
_MOST_SHARED_VARIANTS = 4_000
_WORTH_ANNOUNCING = 5_000_000  # arrived sets
_PROBES, _SEEDED_VARIANTS = 40, 100
_SWEEP_SHARE, _REPLAY_SECONDS = 0.8, 60
_DESCENTS, _MOVES = 100_000, 400


@dataclass
class Search:
    """The state of a search, which is its answer when it ends."""

    space: Space
    scorer: Scorer
    workers: Workers
    question: Json
    seed: int
    totals: Totals = field(default_factory=Totals)
    plan: SymmetryPlan = field(default_factory=SymmetryPlan)
    stopped: str | None = None
    _looked_at: int = 0  # as in `trail`, before the sweep at hand
    _unshared: bool = False  # whether sharing plays was tried, and failed

    @property
    def notes(self) -> list[str]:
        """What was left out."""
        totals, notes = self.totals, []
        if skipped := totals.skipped:
            notes.append(f"{skipped:,} instances do not suit the algorithm and were skipped: {totals.misfit}")
        return [*notes, *self.plan.notes, *([CUT] if totals.cut else [])]

    def run(self) -> None:
        """Search. Under a deadline, a sweep that does not finish leaves time for the local search."""
        left = seconds_left()
        try:
            with limits(left * _SWEEP_SHARE) if left else nullcontext(), many_objects():
                if self._listable(refuse=left is None):
                    self._announce()
                    self._sweep_all()
                    nothing_is_worse = self.totals.worst is not None and self.totals.worst.upper == 0
                    self.stopped = None if nothing_is_worse else self.plan.gap
                    return
        except LimitReached as limit:
            self.stopped = exhausted() or str(limit)
            with grace(_REPLAY_SECONDS):
                self._replays()
        if left and not exhausted():
            tasks = [[number, 2 * 3**number if number < 5 else _MOVES] for number in range(_DESCENTS)]
            try:
                self._tasks("descents", descend, (self.space, self.scorer, self.seed), tasks, self.totals)
                self.stopped = f"the local search ended after {_DESCENTS:,} descents"
            except LimitReached as limit:
                self.stopped = str(limit)

    def _listable(self, *, refuse: bool) -> bool:
        hint = "; or pass --seconds for a local search"
        try:
            self.space.family.require_listable()
            if (count := self.count) > MAX_INSTANCES:
                raise InputError(
                    f"{self.space.family.name} makes up to {min(count, 10**18):,} instances here, "
                    f"past the limit of {MAX_INSTANCES:,}: take a smaller family"
                )
        except InputError as error:
            if refuse:
                raise InputError(f"{error}{hint}") from None
            return False
        return True

    def _announce(self) -> None:
        largest = max(self.space.family._counts, default=0)
        if self.count << largest > _WORTH_ANNOUNCING:
            announce(
                f"searching up to {roughly(self.count)} instances; the largest has {largest} elements, "
                f"and so up to {roughly(1 << largest)} arrived sets"
            )

    def _sweep_all(self) -> None:
        """Sweep one way of writing each instance down, and then those that the algorithm can tell from it."""
        totals = self.totals
        with trail.observing() as seen:
            self._probe()
            probed = totals.worst
            self._looked_at = trail.TRAIL.looked_at
            self._sweep(
                Sweep(self.space, self.members, self.scorer, probed), totals, shared=self._may_share(())
            )
            replays = self._replays()
        self._looked_at = totals.looked_at = totals.looked_at | seen.looked_at
        # At the ratio 0 nothing is worse, but an assertion may still fail under other names.
        checks = Habit.CHECKS in self.scorer.algorithm.purity.habits
        totals.worst = worse(totals.worst, None if replays else probed)
        if totals.worst is None or (replays and totals.worst.upper == 0 and not checks):
            return
        symmetries = open_symmetries(totals.worst.instance, self.scorer.algorithm, totals.looked_at)
        known: list[Symmetry] = []
        names = [symmetry for symmetry in symmetries if symmetry != NUMBERING]
        if replays and NUMBERING in symmetries and names and self._may_share(names):
            self._cover(names, known)  # that is cheap, even if the numbering can only be tested
            replays = self._replays()
        while True:  # a variant may lead the algorithm to look at more
            if not replays:
                known = [NUMBERING]
                symmetries = list(dict.fromkeys([NUMBERING, *symmetries]))
            self._cover(symmetries, known)
            replays = self._replays()
            wider = open_symmetries(totals.worst.instance, self.scorer.algorithm, totals.looked_at)
            if (replays or known) and set(wider) <= set(symmetries):
                return
            symmetries = list(dict.fromkeys([*symmetries, *wider]))

    def _cover(self, symmetries: list[Symmetry], known: list[Symmetry]) -> None:
        generator, totals, algorithm = Random(self.seed), self.totals, self.scorer.algorithm
        if shared := bool(symmetries) and self._may_share(symmetries):
            self.plan = SymmetryPlan(played=tuple(symmetries))
        else:
            instances, samples = partial(_variants, self.space, self.members), self._samples(generator)
            self.plan = plan_symmetries(algorithm, symmetries, instances, samples, generator, known=known)
        if self.plan.played:
            again = Totals(totals.worst, looked_at=totals.looked_at)
            trail_holds = not known and algorithm.plain is None
            sweep = Sweep(self.space, self.members, self.scorer, totals.worst, self.plan.played, trail_holds)
            try:
                self._sweep(sweep, again, shared=shared)
                vars(totals).update(vars(again))
            finally:
                totals.worst, totals.reordered = again.worst, again.reordered
        for _ in range(_SEEDED_VARIANTS if self.plan.too_many else 0):
            self._try_a_variant(generator)

    def _sweep(self, sweep: Sweep, into: Totals, *, shared: bool) -> None:
        wanted = min(max(self.count // _TASK_INSTANCES, _FEWEST_TASKS), _MOST_TASKS)
        step = -(-len(sweep.members) // wanted)
        tasks = [[start, start + step] for start in range(0, len(sweep.members), step)]
        phase, before = f"sweep-{list(sweep.symmetries) or 0}", replace(into)
        if shared:
            variants = partial(_variants, self.space, sweep.members, sweep.symmetries)
            pools = Pools(self.scorer.algorithm, variants, not self._looked_at & trail.NAMES)
            try:
                return self._tasks(phase, sweep_members, replace(sweep, pools=pools), tasks, into)
            except Unshared:
                vars(into).update(vars(before))
                phase, self._unshared = f"{phase}-unshared", True
        return self._tasks(phase, sweep_members, sweep, tasks, into)

    def _may_share(self, symmetries: Sequence[Symmetry]) -> bool:
        """Other names are only other kinds of arrival, so a few thousand of these variants are shared too."""
        algorithm = self.scorer.algorithm
        if algorithm.plain is not None or algorithm.fractional or self.scorer.shuffled or self._unshared:
            return False
        if self._looked_at & trail.ARRIVED or self.count < _FEWEST_SHARED or NUMBERING in symmetries:
            return False
        variants = 0
        for instance in _variants(self.space, self.members) if symmetries else ():
            variants += prod(symmetry.count(instance) for symmetry in symmetries)
            if variants > _MOST_SHARED_VARIANTS or algorithm.problem.ground(instance) is None:
                return False
        return True

    @cached_property
    def members(self) -> list[SetFunction]:
        """The family, listed once."""
        return list(self.space.family)

    @cached_property
    def count(self) -> int:
        """At least the number of instances."""
        return self.space.count()

    def _replays(self) -> bool:
        """Whether the worst finding kept its ratio when it was renumbered. If not, it gets its true one."""
        if (worst := self.totals.worst) is None:
            return True
        with reporting(None):
            replayed = self.scorer.finding(worst.instance)
        if not agree(replayed.ratio, worst.ratio):
            self.totals.worst = replayed
        return self.totals.worst is worst

    def _probe(self) -> None:
        """Play a few random instances, for a first cutoff."""
        generator = Random(self.seed)
        for _ in range(min(_PROBES, 4 * len(self.members))):
            checkpoint()
            with suppress(InputError), reporting(None):
                pair = arranged(self.space, random_point(self.space, generator))
                if pair is not None and not self.scorer.shuffled:
                    self.totals.worst = worse(self.totals.worst, self.scorer.finding(pair[0].select(pair[1])))

    def _samples(self, generator: Random) -> Iterator[tuple[Instance, Order]]:
        while True:
            checkpoint()
            with suppress(InputError):
                if (pair := arranged(self.space, random_point(self.space, generator))) is not None:
                    instance, order = pair
                    yield self.space.ordered(instance, order), generator.sample(order, len(order))
                    continue
            if (worst := self.totals.worst) is not None:
                yield worst.instance, generator.sample(range(worst.instance.size), worst.instance.size)

    def _try_a_variant(self, generator: Random) -> None:
        worst: Finding | None = self.totals.worst
        if worst is not None:
            symmetry = generator.choice(self.plan.too_many)
            variant, _ = symmetry.draw(worst.instance, range(worst.instance.size), generator)
            with suppress(InputError), reporting(None):
                self.totals.worst = worse(worst, self.scorer.finding(variant))

    def _tasks(
        self,
        phase: str,
        function: Callable[[Any, Any], Json],
        shared: object,
        tasks: Sequence[Any],
        into: Totals,
    ) -> None:
        phase += "" if self.scorer.algorithm.plain is None else "-plain"
        for result in run_tasks(self.workers, {**self.question, "phase": phase}, function, shared, tasks):
            into.add(result, self.scorer.algorithm.problem)


def _variants(
    space: Space, members: list[SetFunction], symmetries: Sequence[Symmetry] = ()
) -> Iterator[Instance]:
    instances = chain.from_iterable(map(space.instances, members))
    return chain.from_iterable(all_variants(instance, symmetries) for instance in instances)
