"""The four measures of a secretary algorithm.

Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem", Section 2
and Lemma 3.
"""

from adversaries.measures import MeasureTerm
from lps.errors import InputError, quoted, suggestion
from verifier.problems.secretary.instance import Secretary

MEASURES = ("utility", "ordinal", "intersection", "probability")


def terms(instance: Secretary, measure: str) -> list[MeasureTerm]:
    """The terms whose least ratio is the measure."""
    ranking = instance.ranking
    basis = instance.matroid.greedy(ranking)
    if measure not in MEASURES:
        raise InputError(f"unknown measure {quoted(measure)}{suggestion(str(measure), MEASURES)}")
    if measure == "utility":
        return [MeasureTerm(dict(enumerate(instance.weights)), sum(instance.weights[e] for e in basis))]
    if measure == "intersection" or not basis:
        return [MeasureTerm(dict.fromkeys(basis, 1), len(basis))]
    if measure == "probability":
        return [MeasureTerm({element: 1}, 1) for element in basis]
    # Among the prefixes that hold equally many optimal elements, the shortest is the worst.
    return [
        MeasureTerm(dict.fromkeys(ranking[: ranking.index(element) + 1], 1), count)
        for count, element in enumerate(basis, 1)
    ]
