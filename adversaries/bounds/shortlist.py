"""Lemmas from the few sets that a path mentions, in place of all 2^m.

The usual proof compares the gains of one element over nested sets, and bounds the rival by a known set
plus the gains of its other elements. Those inequalities make a program of some twenty rows. It may miss a
lemma that the whole cone has, but what it finds is checked in rationals, axiom by axiom.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice, product
from typing import TypeAlias

import numpy as np

from adversaries.bounds.classes import Axiom, sum_of
from adversaries.bounds.comparisons import ONE
from lps.exact.cone import Multipliers, exact_weights
from lps.exact.forms import Form, Inequality
from lps.exact.tableau import Floats, cheapest
from lps.exact.warm import LARGEST
from lps.masks import members
from lps.numbers import Rational

_Sum: TypeAlias = tuple[Axiom, ...]
_CHOICES = 4  # bounds on the rival from one set
_LOOSE, _STRICT = 8, 7  # the cost of a fact, as in `Cone`: a sum that spares them is likelier to serve again


class Shortlist:
    """The small program of one leaf."""

    def __init__(self, facts: Sequence[Inequality], value: Form, size: int, monotone: bool) -> None:
        self._facts, self._monotone = facts, monotone
        mentioned = {j for form in (value, *(fact.form for fact in facts)) for j, _ in form}
        self._sets = sorted({0, *(1 << element for element in range(size)), *mentioned} - {ONE})
        self._rows = {j: row for row, j in enumerate([ONE, *self._sets])}
        # For each element, the sets over which its gain is a difference of two rows.
        self._under = {
            bit: [mask for mask in self._sets if not mask & bit and mask | bit in self._rows]
            for bit in (1 << element for element in range(size))
        }
        self._sums = list(self._comparisons())
        self._forms = [*(fact.form for fact in facts), *(sum_of(terms, monotone) for terms in self._sums)]
        self._costs = [_STRICT if fact.strict else _LOOSE for fact in facts] + [1] * len(self._sums)
        self._usable = all(-LARGEST < c < LARGEST for fact in facts for _, c in fact.form)
        self._matrix = self._columns(self._forms if self._usable else [])

    def _comparisons(self) -> Iterator[_Sum]:
        for bit, under in self._under.items():
            for larger in under:
                for smaller in _greatest(under, larger, proper=True):
                    yield (("submodular", smaller | bit, larger),)
        for larger in self._sets if self._monotone else ():
            for smaller in _greatest(self._sets, larger, proper=True):
                if smaller:
                    yield (("monotone", smaller, larger),)

    def _bounds(self, rival: int) -> Iterator[_Sum]:
        """Each says that f(rival) is at most f(start) plus a known gain for every element that is missing."""
        for start in self._sets:
            if start == rival or (start & ~rival and not self._monotone):
                continue
            reached, choices = start, []
            for bit in _bits(rival & ~start):
                under = _greatest(self._under[bit], reached)
                choices.append([("submodular", mask | bit, reached) for mask in under])
                reached |= bit
            down = () if reached == rival else (("monotone", rival, reached),)
            for steps in islice(product(*choices), _CHOICES):
                yield steps + down

    def _columns(self, forms: Sequence[Form]) -> Floats:
        """The last row is for a rival that is not mentioned."""
        matrix, rows = np.zeros((len(self._rows) + 1, len(forms))), self._rows
        for column, form in enumerate(forms):
            for j, coefficient in form:
                matrix[rows.get(j, -1), column] = coefficient
        return matrix

    def derive(self, target: Form, rival: int) -> Multipliers | None:
        """As `Cone.derive`, for a target in the leaf's value and one rival. None proves nothing."""
        scale = math.lcm(*(coefficient.denominator for _, coefficient in target))
        goal = {j: int(coefficient * scale) for j, coefficient in target}
        if not self._usable or any(abs(cap) >= LARGEST for cap in goal.values()):
            return None
        caps = [0] * len(self._matrix)
        for j, cap in goal.items():
            caps[self._rows.get(j, -1)] = cap
        bounds = list(self._bounds(rival))
        added = [sum_of(terms, self._monotone) for terms in bounds]
        matrix = np.hstack([self._matrix, self._columns(added)])
        if (guess := cheapest(matrix, caps, self._costs + [len(terms) for terms in bounds])) is None:
            return None
        forms, sums, count = self._forms + added, self._sums + bounds, len(self._facts)
        if (weights := exact_weights({i: forms[i] for i in guess}, guess, goal, scale)) is None:
            return None
        axioms: dict[Axiom, Rational] = {}
        for i, weight in weights.items():
            for axiom in sums[i - count] if i >= count else ():
                if sum_of((axiom,), self._monotone):
                    axioms[axiom] = axioms[axiom] + weight if axiom in axioms else weight
        return Multipliers(axioms, {i: weight for i, weight in weights.items() if i < count})


@lru_cache(maxsize=1024)
def _bits(mask: int) -> list[int]:
    return [1 << element for element in members(mask)]


def _greatest(ascending: Sequence[int], within: int, *, proper: bool = False) -> list[int]:
    """The maximal ones among the sets that lie within a set."""
    found: list[int] = []
    for mask in reversed(ascending):
        if not mask & ~within and not (proper and mask == within):
            for larger in found:
                if not mask & ~larger:
                    break
            else:
                found.append(mask)
    return found
