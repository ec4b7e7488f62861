"""A randomised algorithm against an oblivious adversary, as a game in sequence form.

The *reach* of an information state is the probability that the algorithm is in it, given the input seen so
far. A decision splits the reach of a state into the probabilities of its options, and a *tally* adds up some
of these. The ratio is the least of some *terms*, each linear in the tallies.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lps.numbers import Rational


class Option(NamedTuple):
    """The next state, and the tally that counts this option. Either may be None."""

    state: int | None
    tally: Hashable | None


class Decision(NamedTuple):
    """An arrival in a state. The next states gain the probabilities of their options, divided by `ways`."""

    state: int
    ways: int
    options: tuple[Option, ...]


@dataclass
class SequenceFormGame:
    """State 0 has reach 1. All decisions that lead to a state come before those that leave it."""

    decisions: list[Decision] = field(default_factory=list)
    terms: list[dict[Any, Rational]] = field(default_factory=list)  # tally -> positive coefficient
