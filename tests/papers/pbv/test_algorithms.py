"""The algorithms for disjoint covers, against reference values and against their definitions."""

from collections import Counter
from fractions import Fraction
from math import log
from random import Random

import pytest

import verifier
from verifier.functions import Coverage
from verifier.papers.pbv.algorithms._palette import default_colours, printed_colours
from verifier.papers.pbv.cases import seeded, sequence
from verifier.papers.pbv.claims._plays import colouring, covers

# Rows of an independent implementation: F_min, opt, Greedy, ChainFit, ℓ, RandColour, PolyOn, its colours.
ROWS = [
    ("124 23 13", 1, 1, 1, 1, 1, "1", 1, "000"),
    ("12 13 23", 2, 1, 1, 1, 1, "1", 1, "000"),
    ("1 1 1 2 2 2", 3, 3, 1, 3, 3, "361/243", 3, "012012"),
    ("12 13 14 34 24 23", 3, 3, 1, 1, 1, "1", 1, "000000"),
    ("123 123 123 123", 4, 4, 4, 4, 3, "65/27", 3, "0120"),
    ("12 13 23 12 13 23", 4, 3, 3, 3, 3, "425/243", 3, "012120"),
    ("1 12 13 123 2 23 3", 4, 4, 2, 3, 3, "1339/729", 3, "0120210"),
]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_reference_rows(row):
    words, frequency, opt, greedy, chain_fit, palette, mean, poly, colours = row
    sets = sequence(words)
    assert (sets.min_frequency, default_colours(len(sets.universe), frequency)) == (frequency, palette)
    for name, value in ("pbv.greedy", greedy), ("baseline.chain-fit", chain_fit), ("pbv.rand-colour", mean):
        result = verifier.run(sets, name)
        assert (result.value, result.opt) == (Fraction(value), opt)
    for name in "pbv.poly-on", "pbv.poly-off":
        result = verifier.run(sets, name)
        assert (result.value, "".join(str(step.colour) for step in result.trace)) == (poly, colours)


@pytest.mark.parametrize(("points", "copies", "poly_on"), [(3, 2, 1), (100, 12, 1)])
def test_poly_on_falls_short_of_greedy_on_copies_of_the_universe(points, copies, poly_on):
    sets = Coverage([range(points)] * copies)
    assert (covers("pbv.poly-on", sets), covers("pbv.greedy", sets)) == (poly_on, copies)


def test_shrinking_can_lower_opt():
    assert [verifier.solve(sequence(words)).opt for words in ("12 13 23 1", "12 13 23")] == [2, 1]


@pytest.mark.parametrize(("points", "frequency", "mean"), [(9, 22, 3.9336), (100, 1000, 80.53)])
def test_the_printed_palette_on_singletons(points, frequency, mean):
    k = printed_colours(points, frequency)
    assert k * (1 - (1 - 1 / k) ** frequency) ** points == pytest.approx(mean, rel=1e-4)


def test_palettes_agree_with_floats_and_stay_in_range():
    for points in 3, 7, 50:
        for frequency in range(60):
            assert default_colours(points, frequency) == max(1, int(frequency / log(points * log(points))))
    assert [default_colours(points, 5) for points in (1, 2)] == [5, 5]


def by_least_potential(sets, k, occurrences):
    """The definition: work out the whole potential for each colour."""
    left, has, colours = Counter(occurrences), set(), []
    for points in sets.sets:
        counted = [point for point in points if left[point]]
        left.subtract(counted)
        afters = [has | {(point, colour) for point in counted} for colour in range(k)]
        potentials = [
            sum(Fraction(k - 1, k) ** left[p] for p in sets.universe for c in range(k) if (p, c) not in after)
            for after in afters
        ]
        colours.append(potentials.index(min(potentials)))
        has = afters[colours[-1]]
    return tuple(colours)


@pytest.mark.parametrize("seed", range(30))
def test_recolouring_takes_the_least_potential(seed):
    rng = Random(seed)
    sets, k = seeded(rng, rng.randint(1, 5), rng.randint(1, 14)), rng.randint(1, 5)
    shrunk = dict.fromkeys(sets.universe, sets.min_frequency)
    assert colouring("pbv.poly-on", sets, colours=k) == by_least_potential(sets, k, shrunk)
    assert colouring("pbv.poly-off", sets, colours=k) == by_least_potential(sets, k, sets.frequencies)


@pytest.mark.parametrize("name", ["pbv.poly-on", "pbv.poly-off", "pbv.rand-colour", "baseline.chain-fit"])
def test_a_universe_that_is_not_covered(name):
    result = verifier.run(Coverage([[1], []], universe=[1, 2]), name)
    assert (result.value, result.opt, result.ratio) == (0, 0, 1)


def test_rand_colour_as_printed():
    sets = sequence("123 123 123")  # ⌊3 / ln 3⌋ = 2 colours, each used with chance 7/8
    assert covers("pbv.rand-colour", sets, variant="printed") == Fraction(7, 4)


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("pbv.poly-on", {"colours": 0}, "from 1 to"),
        ("pbv.poly-off", {"colours": "3/2"}, "whole number"),
        ("pbv.rand-colour", {"variant": "old"}, "printed or repaired"),
        ("pbv.rand-colour", {"variant": "printed", "colours": 2}, "one of the two"),
    ],
)
def test_bad_parameters(name, settings, message):
    with pytest.raises(verifier.InputError, match=message):
        verifier.run(sequence("12 1 2"), name, set=settings)


def test_graphs_are_refused(cli):
    outcome = cli("run", "complete:4", "--algorithm", "pbv.poly-on")
    assert outcome.status == 2 and "coverage" in outcome.err


def test_search_refutes_the_printed_ratio_of_poly_on():
    found = verifier.search("covers:3,4", "pbv.poly-on")
    assert found.complete and 1 / found.ratio == 2 > verifier.log(3)
    assert len(found.instance.function.universe) == 3
    assert verifier.run(found.instance, "pbv.poly-on").ratio == found.ratio


@pytest.mark.parametrize(("family", "ratio"), [("covers:2,6", 1), ("covers:3,4", Fraction(1, 2))])
def test_chain_fit_meets_the_value_of_the_game(family, ratio):
    assert verifier.search(family, "baseline.chain-fit").ratio == ratio
