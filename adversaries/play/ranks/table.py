"""The table over relative ranks.

An order is the same thing as a sequence of blocks and relative ranks: for each arrival, its block and how
many earlier ones of that block are ahead of it. An algorithm that only compares sees no more than this
sequence. So one arrived set serves for all with equally many of each block: the first ones. Which element an
arrival really was depends on the later ranks, and is a matter of counting.
"""

from __future__ import annotations

from collections import defaultdict
from math import comb, factorial, prod
from typing import TypeAlias

from adversaries.play.ranks.relabel import renamed
from adversaries.play.ranks.stepper import Arrival, Counts, NotByRanks, RankStepper
from adversaries.play.runner import AlgorithmFault
from adversaries.play.stepper import Memory, Outcome
from adversaries.play.weights import Weight
from lps.budget import checkpoint, progress
from lps.errors import InputError
from lps.masks import mask_of

MAX_STEPS = 10**7  # projected over the rest of the run
_Distribution: TypeAlias = dict[tuple[Memory, int], Weight]  # by the algorithm's state and the kept set


class KeptNeeded(Exception):
    """The algorithm may have asked which elements it has kept, and not only how many."""


class RankTable:
    """With `counting`, the first elements of each block stand in for the kept ones."""

    def __init__(self, stepper: RankStepper, *, counting: bool) -> None:
        self._stepper, self._counting = stepper, counting
        self._blocks = stepper.blocks.members
        self._sizes = list(map(len, self._blocks))
        self._masks = list(map(mask_of, self._blocks))
        #: The weight of keeping an arrival, by its block, the number before it there, and its relative rank.
        self._taken: dict[tuple[int, int, int], Weight] = defaultdict(int)

    def totals(self) -> list[Weight]:
        """Each element's chance to be kept, summed over all orders."""
        stepper, size = self._stepper, sum(self._sizes)
        stages, done, states = prod(n + 1 for n in self._sizes), 0, 1
        start: _Distribution = {(memory, 0): weight for weight, memory, _ in stepper.start()}
        layer = {(0,) * len(self._sizes): start}
        for time in range(size):
            before, states = states, sum(map(len, layer.values())) // len(layer)
            # One more layer's growth is counted in, so that a hopeless table ends early.
            expected = max(states, states**2 // before) if time else 1
            if expected * (stages - done) * (time + size) > 2 * MAX_STEPS:
                raise NotByRanks(f"that is heading for over {MAX_STEPS:,} steps")
            stepper.forget()
            following: dict[Counts, _Distribution] = {}
            for counts, distribution in layer.items():
                progress("arrived sets", done := done + 1, stages)
                for block, count in enumerate(counts):
                    if count < self._sizes[block]:
                        more = (*counts[:block], count + 1, *counts[block + 1 :])
                        self._advance(distribution, counts, block, following.setdefault(more, {}))
            layer = following
        return self._by_element()

    def _advance(self, distribution: _Distribution, counts: Counts, block: int, into: _Distribution) -> None:
        stepper = self._stepper
        # The ways to go on, but for the ranks that are yet to come in this block
        ways = factorial(sum(self._sizes) - sum(counts) - 1) * prod(
            comb(self._sizes[other], count) for other, count in enumerate(counts) if other != block
        )
        for rank, arrival in enumerate(stepper.arrivals(counts, block)):
            taken: list[Weight] = []
            memories: dict[Memory, Memory] = {}
            for (memory, kept), weight in distribution.items():
                checkpoint()
                if memory not in memories:
                    memories[memory] = stepper.made_room(memory, arrival)
                state = renamed(kept, arrival.names) if kept & arrival.moved else kept
                for chance, after, move in self._step(memories[memory], state, arrival):
                    held = stepper.runner.apply(state, arrival.element, move)
                    key, share = (after, self._stand_in(held) if self._counting else held), weight * chance
                    into[key] = into.get(key, 0) + share
                    if move is not None:
                        taken.append(share)
            stepper.check_trail()
            if taken:
                self._taken[block, counts[block], rank] += sum(taken) * ways

    def _step(self, memory: Memory, kept: int, arrival: Arrival) -> list[Outcome]:
        stepper, view = self._stepper, self._stepper.view
        if not self._counting:
            return stepper.step(memory, arrival.arrived, kept, arrival.element)
        if view:
            view.wanted = True
        try:
            outcomes = stepper.step(memory, arrival.arrived, kept, arrival.element)
        except (AlgorithmFault, InputError):  # the stand-ins may have caused it
            raise KeptNeeded from None
        finally:
            if view:
                view.wanted = False
        if stepper.looked or not stepper.blocks.counts_answer(stepper.questions, arrival.element):
            raise KeptNeeded
        return outcomes

    def _stand_in(self, kept: int) -> int:
        return kept and self._stepper.first(tuple((kept & mask).bit_count() for mask in self._masks))

    def _by_element(self) -> list[Weight]:
        totals: list[Weight] = [0] * sum(self._sizes)
        for (block, earlier, rank), weight in self._taken.items():
            checkpoint()
            members, behind = self._blocks[block], earlier - rank
            for place in range(rank, len(members) - behind):
                # The earlier ones are any `rank` of those ahead of this place, and any `behind` of the rest.
                totals[members[place]] += weight * (
                    comb(place, rank) * comb(len(members) - 1 - place, behind)
                )
        return totals
