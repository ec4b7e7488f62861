"""The fast axiom checks against the axioms as they are stated, and their witnesses."""

from fractions import Fraction
from itertools import combinations, product
from random import Random

from lps.functions.axioms import bases_violation, rank_violation, submodular_violation
from lps.masks import mask_of
from tests.functions.definitions import subsets


def test_submodularity_on_tables_with_one_changed_value():
    rng, verdicts = Random(0), set()
    for _ in range(300):
        size = rng.randint(0, 5)
        values = [mask.bit_count() * (12 - mask.bit_count()) for mask in range(2**size)]
        values[rng.randrange(2**size)] += rng.choice([-1, 1]) * (2 + Fraction(rng.randint(-1, 1), 10**700))
        pairs = combinations(range(2**size), 2)
        holds = all(values[a] + values[b] >= values[a | b] + values[a & b] for a, b in pairs)
        violation = submodular_violation(values)
        assert (violation is None) == holds
        verdicts.add(holds)
        if violation:
            a, b, union, meet = map(mask_of, violation.sets)
            assert (union, meet) == (a | b, a & b) and values[a] + values[b] < values[union] + values[meet]
    assert verdicts == {True, False}


def test_exchange_on_every_family_of_triples_of_five_elements():
    for family in subsets(map(frozenset, combinations(range(5), 3)))[1:]:
        stuck = [
            (first, second, x)
            for first, second in product(family, repeat=2)
            for x in first - second
            if all(first - {x} | {y} not in family for y in second - first)
        ]
        violation = bases_violation(list(map(mask_of, family)))
        assert (*violation.sets, violation.element) in stuck if stuck else violation is None


def test_the_rank_axioms_leave_the_16_labelled_matroids_on_three_elements():
    tables = product([0, 1], *[range(3)] * 6, range(4))
    assert sum(rank_violation(values) is None for values in tables) == 16  # OEIS A058673
