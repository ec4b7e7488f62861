"""A randomised algorithm against an oblivious adversary, as flows through information states.

Each state has a *mass*: the chance that the algorithm is in it, given the input seen so far. A decision
splits the mass of a state among options. The ratio is the least of some *terms*, each linear in those flows.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lps.numbers import Rational


class Option(NamedTuple):
    """Where the flow goes, and the tally that counts it. Either may be None."""

    state: int | None
    tally: Hashable | None


class Decision(NamedTuple):
    """An arrival in a state. The next states gain the flow of their options, divided by `ways`."""

    state: int
    ways: int
    options: tuple[Option, ...]


@dataclass
class Process:
    """State 0 has mass 1. All decisions that lead to a state come before those that leave it."""

    decisions: list[Decision] = field(default_factory=list)
    terms: list[dict[Any, Rational]] = field(default_factory=list)  # tally -> positive coefficient
