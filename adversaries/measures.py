"""A measure of a play: the least of a few terms, each linear in the elements' chances to be kept."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from lps.numbers import Certain, Rational, between, ends, ratio


@dataclass(frozen=True)
class MeasureTerm:
    """The expected worth of the kept elements, against `opt`, the most that any independent set has."""

    worth: dict[int, Rational]
    opt: Rational

    def value(self, chances: Sequence[Rational | Certain]) -> Certain:
        """The expected worth, given each element's chance to be kept."""
        lower, upper = (
            sum((worth * ends(chances[element])[side] for element, worth in self.worth.items()), Fraction(0))
            for side in (0, 1)
        )
        return between(lower, min(upper, Fraction(self.opt)))


def least(
    candidates: Sequence[MeasureTerm], chances: Sequence[Rational | Certain]
) -> tuple[Certain, Fraction]:
    """The measure as a value and an opt: those of the term that attains it."""
    ratios = [ends(ratio(term.value(chances), term.opt)) for term in candidates]
    worst = min(range(len(ratios)), key=lambda index: ratios[index][1])
    opt = Fraction(candidates[worst].opt)
    return between(min(low for low, _ in ratios) * opt, ratios[worst][1] * opt), opt
