"""The best ordinal algorithm on a uniform matroid, by counting where `ordinal` lists.

All rankings of equally many elements are alike here, and so are all kept sets of one size. An information
state is then two counts, and an arrival shows only its *place*: how many earlier elements are better.
"""

from fractions import Fraction
from itertools import count
from math import comb
from typing import Any

from adversaries.games.sequence_form import Decision, Option, SequenceFormGame
from lps.budget import checkpoint
from lps.numbers import Rational, exact_text
from verifier.problems.secretary.game.ordinal import HardRanking


class UniformFormulation:
    """The game in sequence form. Element 0 is the best, and a tally is (earlier elements, place)."""

    def __init__(self, size: int, rank: int, measure: str) -> None:
        self.size, self.game = size, SequenceFormGame()
        self.situations: list[tuple[int, int, int]] = []  # of each decision: earlier elements, place, kept
        numbers, states = count(1), {0: 0}  # by the number kept; a full hand needs no state
        for earlier in range(size):
            checkpoint()
            later = {kept: next(numbers) for kept in range(min(earlier + 2, rank)) if earlier + 1 < size}
            for kept, state in states.items():
                for place in range(earlier + 1):
                    options = [Option(later.get(kept), None)]
                    if place < rank:  # any other arrival is not optimal, and no term pays for it
                        options.append(Option(later.get(kept + 1), (earlier, place)))
                    self.game.decisions.append(Decision(state, earlier + 1, tuple(options)))
                    self.situations.append((earlier, place, kept))
            states = later
        self.counted = _counted(rank, measure)  # of each term
        self.game.terms = [self._term(elements) for elements in self.counted]

    def _term(self, elements: range) -> dict[Any, Rational]:
        term: dict[Any, Rational] = {}
        for earlier in range(self.size):
            checkpoint()
            parts = self.size * comb(self.size - 1, earlier) * len(elements)
            for place in range(min(earlier + 1, elements.stop)):
                # The sets that can precede an element: `place` better ones, and the rest worse.
                if sets := sum(comb(e, place) * comb(self.size - 1 - e, earlier - place) for e in elements):
                    term[earlier, place] = Fraction(sets, parts)
        return term

    def algorithm_row(self, decision: int, chances: list[Fraction]) -> list[Any]:
        return [*self.situations[decision], exact_text(chances[1])]

    def hard_case(self, term: int, chance: Fraction) -> HardRanking:
        counted = tuple(self.counted[term])
        return HardRanking(chance, tuple(range(self.size)), counted, Fraction(len(counted)))


def _counted(rank: int, measure: str) -> list[range]:
    """The sets of optimal elements of which the measure takes the worst."""
    if measure == "probability":
        return [range(element, element + 1) for element in range(rank)]
    if measure == "ordinal":
        return [range(element + 1) for element in range(rank)]
    return [range(rank)] if rank else []
