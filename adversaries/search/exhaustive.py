"""Every instance that a run of members makes, in every order. One such run is one task."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from adversaries.instance import Instance
from adversaries.problem import Problem
from adversaries.referees.trail import observing
from adversaries.search.automaton import Unshared
from adversaries.search.findings import Finding, Scorer, worse
from adversaries.search.orders import walk_orders
from adversaries.search.pools import Pools
from adversaries.search.spaces import Space
from adversaries.search.symmetries import NUMBERING, Symmetry, all_variants, open_symmetries
from lps.budget import checkpoint
from lps.errors import InputError, LimitReached, RuleViolation
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.numbers import ends, exact_text, from_exact_text, ratio
from lps.recursion import many_objects

_TIE = Fraction(1, 10**40)  # lets a ratio that equals the cutoff through; it decides no result


@dataclass(frozen=True)
class Sweep:
    """What all tasks share. Each prunes by `known` and its own findings only, so workers cannot change it."""

    space: Space
    members: list[SetFunction]
    scorer: Scorer
    known: Finding | None
    symmetries: tuple[Symmetry, ...] = ()  # those to play out
    trail_holds: bool = False  # whether the trail has shown all that the algorithm can tell variants by
    pools: Pools | None = None  # where plays are shared among instances


@dataclass
class Totals:
    """What a task has found, or several together."""

    worst: Finding | None = None
    reordered: Finding | None = None  # worse still, but only in an order other than that of its numbers
    floor: Fraction = Fraction(1)  # no instance and order swept has a lower ratio
    cases: int = 0
    skipped: int = 0
    misfit: str | None = None  # why the first skipped instance was skipped
    looked_at: int = 0  # as in `trail`
    cut: bool = False  # whether some orders were not played to their end

    def to_json(self) -> Json:
        """The form that tasks return and resume folders keep."""
        return {
            "finding": self.worst and self.worst.to_json(),
            "reordered": self.reordered and self.reordered.to_json(),
            "floor": exact_text(self.floor),
            "cases": self.cases,
            "skipped": self.skipped,
            "misfit": self.misfit,
            "looked_at": self.looked_at,
            "cut": self.cut,
        }

    def add(self, form: Json, problem: Problem[Any]) -> None:
        """Count a task's result in. One that does not say whether it cut orders may have."""
        self.worst = worse(self.worst, Finding.from_json(form["finding"], problem))
        self.reordered = worse(self.reordered, Finding.from_json(form.get("reordered"), problem))
        self.floor = min(self.floor, from_exact_text(form.get("floor", "1")))
        self.cases += form["cases"]
        self.skipped += form.get("skipped", 0)
        self.misfit = self.misfit or form["misfit"]
        self.looked_at |= form.get("looked_at", 0)
        self.cut |= form.get("cut", "floor" in form)


def sweep_members(sweep: Sweep, task: list[int]) -> Json:
    """The worst finding among the members from task[0] up to task[1], with the counts."""
    totals = Totals()
    with observing() as seen, many_objects():
        for member in sweep.members[slice(*task)]:
            for instance in sweep.space.instances(member):
                if not _sweep_in_pool(sweep, instance, totals):
                    _sweep_instance(sweep, instance, totals)
    totals.looked_at = seen.looked_at
    if sweep.pools:
        totals.looked_at = sweep.pools.looked_at = sweep.pools.looked_at | seen.looked_at
    return totals.to_json()


def _sweep_in_pool(sweep: Sweep, instance: Instance, totals: Totals) -> bool:
    """As `_sweep_instance`, from the shared tables. False if the instance has none."""
    try:
        for variant in all_variants(instance, sweep.symmetries):
            rival = worse(totals.worst, sweep.known)
            if rival is None or sweep.pools is None or (pool := sweep.pools.of(variant)) is None:
                return False
            cutoff = rival.upper + _TIE * (variant.size < rival.instance.size)
            worst = pool.worst(variant, cutoff * sweep.scorer.algorithm.problem.opt_at_most(variant))
            if worst and worst.value < cutoff * (opt := sweep.scorer.objective(variant).opt):
                found = sweep.scorer.finding(variant.select(worst.order()), opt)
                if found.ratio != ratio(worst.value, opt):
                    raise Unshared
                totals.worst = worse(totals.worst, found)
            totals.cut |= pool.cut
    except (InputError, RuleViolation):  # the search of one instance says what is wrong, or skips it
        raise Unshared from None
    totals.cases += 1
    return True


def _sweep_instance(sweep: Sweep, instance: Instance, totals: Totals) -> None:
    scale, played = None, False
    for variant in all_variants(instance, sweep.symmetries):
        checkpoint()
        try:
            scale = sweep.scorer.objective(instance).scale if scale is None else scale
            with observing() as seen:
                _worst_order(sweep, variant, scale, totals)
            first, played = not played, True
            if first and not _could_notice(sweep, instance, seen.looked_at):
                break
        except InputError as error:  # outside the algorithm's model, as for a matroid of the wrong rank
            totals.skipped, totals.misfit = totals.skipped + 1, totals.misfit or str(error)
    totals.cases += played


def _could_notice(sweep: Sweep, instance: Instance, looked_at: int) -> bool:
    """Until an algorithm looks at a number or a name, it plays all variants alike."""
    return not sweep.trail_holds or bool(open_symmetries(instance, sweep.scorer.algorithm, looked_at))


def _worst_order(sweep: Sweep, instance: Instance, scale: Fraction, totals: Totals) -> None:
    """Note the worst order if it beats the worst so far, and a ratio that no order goes below."""
    objective, numbered = sweep.scorer.objective(instance), NUMBERING in sweep.symmetries
    if sweep.scorer.shuffled or numbered:
        given = sweep.scorer.finding(instance, scale)
        totals.worst, totals.floor = worse(totals.worst, given), min(totals.floor, ends(given.ratio)[0])
        if sweep.scorer.shuffled:
            return
    rival = worse(worse(totals.worst, sweep.known), totals.reordered)
    ties = not numbered and (
        totals.worst is None or (rival is not None and instance.size < rival.instance.size)
    )
    cutoff = (rival.upper + _TIE * ties) * scale if rival and scale else None
    walked = walk_orders(objective, cutoff, whole=False)
    if walked.floor is None:
        raise LimitReached(walked.stopped)
    totals.floor, totals.cut = (
        min(totals.floor, ends(ratio(walked.floor, scale))[0]),
        totals.cut or walked.cut,
    )
    if walked.worst is None:
        return
    order, found = walked.worst.order, ratio(walked.worst.cost, scale)
    if numbered:  # renumbering it in this order would change the play
        totals.reordered = worse(totals.reordered, Finding(instance, found, order))
    else:
        totals.worst = worse(totals.worst, Finding(instance.select(order), found))
