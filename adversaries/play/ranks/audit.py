"""The audit of a table over relative ranks: live objects play true orders, and renamed copies follow them."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator
from random import Random

from adversaries.play.audit import LiveStep, coins, live_play
from adversaries.play.chance import Script
from adversaries.play.ranks.relabel import renamed
from adversaries.play.ranks.stepper import NotByRanks, RankStepper
from adversaries.play.runner import AlgorithmFault

_FIRST_STEPS, _SHARE, _MOST_STEPS = 1500, 40, 40_000  # as in the audit of any other table
_LEAST_PLAYS = 4
_DIFFERS = "a live object played differently from its renamed copy"


def live_plays(stepper: RankStepper) -> list[list[LiveStep]]:
    """Seeded plays in true orders. A fault among them is raised as the live object shows it."""
    size, generator = len(stepper.places), Random(stepper.steps)
    plays = max(_LEAST_PLAYS, min(_FIRST_STEPS + stepper.steps // _SHARE, _MOST_STEPS) // size)
    return [live_play(stepper, generator.sample(range(size), size), generator) for _ in range(plays)]


def audit_ranks(stepper: RankStepper) -> None:
    """Raise `NotByRanks` unless renamed copies make the moves and toss the coins that live objects do."""
    followers = [_agreement(stepper, play) for play in live_plays(stepper)]
    stepper.check_outside()
    try:
        # The plays take turns, as they do in a table, so that any state which they share is upset.
        agreed = all(map(all, zip(*followers, strict=True)))
    except AlgorithmFault:
        agreed = False
    stepper.check_trail()
    if not agreed:
        raise NotByRanks(_DIFFERS)


def _agreement(stepper: RankStepper, play: list[LiveStep]) -> Iterator[bool]:
    """For each step, whether a renamed copy does the same."""
    script, kept = Script(play[0].choices), 0
    memory, _ = stepper.follow(None, 0, kept, -1, script)
    yield coins(script.points) == play[0].coins
    earlier: list[list[int]] = [[] for _ in stepper.blocks.members]  # their true places, in order
    for live in play[1:]:
        block, place = stepper.places[live.arrival]
        rank = bisect(earlier[block], place)
        arrival = stepper.arrival(tuple(map(len, earlier)), block, rank)
        earlier[block].insert(rank, place)
        script, kept = Script(live.choices), renamed(kept, arrival.names)
        memory = stepper.made_room(memory, arrival)
        memory, move = stepper.follow(memory, arrival.arrived, kept, arrival.element, script)
        kept = stepper.runner.apply(kept, arrival.element, move)
        yield move == live.move and coins(script.points) == live.coins
