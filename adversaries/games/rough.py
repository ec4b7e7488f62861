"""Bounds on the value of a process, to report if its linear program is cut short.

A best reply to any weights on the terms gives an upper bound, and the mean of such replies a lower one.
The weights are multiplicative. Numbers are integers over `_UNIT`, always rounded to the safe side.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from adversaries.games.flows import Option, Process
from lps.budget import checkpoint

_UNIT = 10**12


def rough_bounds(process: Process) -> Iterator[tuple[Fraction, Fraction]]:
    """A lower and an upper bound after each round, without end."""
    terms = []
    for term in process.terms:
        checkpoint()
        terms.append({tally: c.numerator * _UNIT // c.denominator for tally, c in term.items()})
    totals, played = [0] * len(terms), 0
    while terms:
        least = min(totals)
        weights = [1 + (2**16 >> 4 * (total - least) // _UNIT) for total in totals]
        reward: dict[Any, int] = defaultdict(int)
        for rounded, weight in zip(terms, weights, strict=True):
            checkpoint()
            for tally, coefficient in rounded.items():
                reward[tally] += weight * (coefficient + 1)
        best, chosen = _best_reply(process, reward)
        counted = _tallies(process, chosen)
        for index, rounded in enumerate(terms):
            checkpoint()
            totals[index] += sum([c * counted[tally] for tally, c in rounded.items()]) // _UNIT
        played += 1
        yield Fraction(min(totals) // played, _UNIT), Fraction(-(-best // sum(weights)), _UNIT)


def _best_reply(process: Process, reward: dict[Any, int]) -> tuple[int, list[Option]]:
    """The most reward that can be expected, rounded up, and an option for each decision."""
    future: dict[int | None, int] = defaultdict(int)
    chosen = []
    for state, ways, options in reversed(process.decisions):
        checkpoint()
        worths = [reward[tally] - -future[after] // ways for after, tally in options]
        future[state] += (best := max(worths))
        chosen.append(options[worths.index(best)])
    return future[0], chosen[::-1]


def _tallies(process: Process, chosen: list[Option]) -> dict[Any, int]:
    """The tallies under these options, rounded down."""
    mass: dict[int | None, int] = defaultdict(int, {0: _UNIT})
    counted: dict[Any, int] = defaultdict(int)
    for (state, ways, _), (after, tally) in zip(process.decisions, chosen, strict=True):
        mass[after] += mass[state] // ways
        counted[tally] += mass[state]
    return counted
