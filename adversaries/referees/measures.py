"""The four measures of a secretary algorithm.

Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem", Section 2
and Lemma 3. Each measure is the least of a few terms, and each term is linear in the elements' chances.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from lps.errors import InputError, quoted, suggestion
from lps.numbers import Certain, Rational, between, ends, ratio
from lps.problems.instances import Secretary

MEASURES = ("utility", "ordinal", "intersection", "probability")


@dataclass(frozen=True)
class Term:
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


def terms(instance: Secretary, measure: str) -> list[Term]:
    """The terms whose least ratio is the measure."""
    ranking = instance.ranking
    basis = instance.matroid.greedy(ranking)
    if measure not in MEASURES:
        raise InputError(f"unknown measure {quoted(measure)}{suggestion(str(measure), MEASURES)}")
    if measure == "utility":
        return [Term(dict(enumerate(instance.weights)), sum(instance.weights[e] for e in basis))]
    if measure == "intersection" or not basis:
        return [Term(dict.fromkeys(basis, 1), len(basis))]
    if measure == "probability":
        return [Term({element: 1}, 1) for element in basis]
    # Among the prefixes that hold equally many optimal elements, the shortest is the worst.
    return [
        Term(dict.fromkeys(ranking[: ranking.index(element) + 1], 1), count)
        for count, element in enumerate(basis, 1)
    ]


def least(candidates: Sequence[Term], chances: Sequence[Rational | Certain]) -> tuple[Certain, Fraction]:
    """The measure as a value and an opt: those of the term that attains it."""
    ratios = [ends(ratio(term.value(chances), term.opt)) for term in candidates]
    worst = min(range(len(ratios)), key=lambda index: ratios[index][1])
    opt = Fraction(candidates[worst].opt)
    return between(min(low for low, _ in ratios) * opt, ratios[worst][1] * opt), opt
