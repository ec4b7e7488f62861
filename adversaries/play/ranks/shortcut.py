"""When a random order is played by relative ranks, and what happens if that fails."""

from __future__ import annotations

from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.play.ranks.audit import audit_ranks, live_plays
from adversaries.play.ranks.stepper import NotByRanks, RankStepper
from adversaries.play.ranks.table import KeptNeeded, RankTable
from adversaries.play.runner import AlgorithmFault
from adversaries.play.weights import Weight
from adversaries.referees.base import Referee
from adversaries.referees.blocks import Blocks
from adversaries.referees.trail import observing
from lps.errors import InputError


def totals_by_ranks(referee: Referee[Any], algorithm: Algorithm, blocks: Blocks) -> tuple[list[Weight], int]:
    """Each element's chance to be kept, summed over all orders, and the number of steps that this took.

    It raises `NotByRanks` where the table over arrived sets has to be used after all.
    """
    with observing():
        stepper = RankStepper(referee, algorithm, blocks)
        try:
            totals = _totals(stepper)
        except (AlgorithmFault, InputError) as fault:
            # Its elements bear other names, so only a live object can report it.
            live_plays(stepper)
            stepper.check_trail()
            summary = str(fault).partition("\n")[0]
            raise NotByRanks(f"it seems to fail in a rare order ({summary})") from None
        stepper.check_trail()
        audit_ranks(stepper)
    return totals, stepper.steps


def _totals(stepper: RankStepper) -> list[Weight]:
    try:
        return RankTable(stepper, counting=True).totals()
    except KeptNeeded:
        return RankTable(stepper, counting=False).totals()
