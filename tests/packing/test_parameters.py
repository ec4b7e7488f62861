"""Quotients, strength, connectivity and the linear and integer programs."""

import random
from fractions import Fraction
from math import isqrt

import pytest

from lps.errors import InputError, LimitReached
from lps.exact.integer import solve_integer
from lps.functions.uniform import Uniform
from lps.masks import mask_of, members, submasks
from lps.optima.bases import quotients as quotients_module
from lps.optima.bases import strength
from lps.optima.bases.flats import closed_sets, parallel_classes
from lps.optima.bases.fractional import fractional_packing
from lps.optima.bases.hypergraphs import hypergraph_connectivity, weak_partition_connectivity
from lps.optima.bases.k_star import k_star
from lps.optima.bases.light_bases import LightBases
from lps.optima.bases.model import packing_model
from lps.optima.bases.quotients import q_star, quotients, smallest_quotient
from lps.optima.bases.strength import strength_decomposition
from tests.packing import brute
from tests.packing.brute import complete, graph, hidden, sets
from verifier.papers.pbv.programs import covers_18, covers_23, program_18, program_23


# The reference rows of an independent implementation: q*, then q_t and eta_t at each arrival.
@pytest.mark.parametrize(
    ("function", "q", "q_t", "eta_t"),
    [
        (graph("01 12 02"), 2, "1 1 2", "1 1 3/2"),
        (graph("01 02 03 12 13 23"), 3, "1 1 1 2 2 3", "1 1 1 4/3 5/3 2"),
        (graph("01 01 01 12 12 12"), 3, "1 2 3 1 2 3", "1 2 3 1 2 3"),
        (graph("23 01 01 01 12 12 02"), 1, "1 1 2 3 1 2 3", "1 1 3/2 2 1 3/2 7/3"),
        (graph("012 013 023 123"), 3, "1 1 2 3", "1/2 2/3 1 4/3"),
        (Uniform(4, 2), 3, "1 1 2 3", "1 1 3/2 2"),
        (sets("01 12 02"), 2, "1 1 2", "1/2 2/3 1"),
    ],
)
def test_reference_rows(function, q, q_t, eta_t):
    prefixes = list(enumerate(function.select(range(t + 1)) for t in range(function.size)))
    assert q_star(function) == q
    assert " ".join(str(len(smallest_quotient(f, t))) for t, f in prefixes) == q_t
    assert " ".join(str(strength_decomposition(f).eta(t)) for t, f in prefixes) == eta_t


@pytest.mark.parametrize("kind", brute.KINDS)
def test_quotients_match_the_definition(kind, monkeypatch):
    monkeypatch.setattr(quotients_module, "_FLOWS_FROM", 0)
    for function in brute.seeded(kind, 15, range(2, 9)):
        flats = brute.flats(function)
        expected = {frozenset(members(function.ground ^ flat)) for flat in flats}
        assert sorted(closed_sets(function)) == sorted(flats)
        assert set(quotients(function)) == expected
        for f in function, hidden(function):
            assert q_star(f) == min(len(quotient) for quotient in expected if quotient)
            for element in members(sum(parallel_classes(f))):
                found = smallest_quotient(f, element)
                assert element in found and found in expected
                assert len(found) == min(len(quotient) for quotient in expected if element in quotient)


@pytest.mark.parametrize("few_flats", [0, 256])
@pytest.mark.parametrize("kind", brute.KINDS)
def test_strength_takes_the_smallest_minimiser(kind, few_flats, monkeypatch):
    monkeypatch.setattr(strength, "_FEW_FLATS", few_flats)
    for function in brute.seeded(kind, 15, range(2, 9)):
        chain, ratios, f = [function.ground], [], function.evaluate
        while f(top := chain[-1]):
            ratio, _, smallest = min(
                (Fraction((top ^ mask).bit_count()) / (f(top) - f(mask)), mask.bit_count(), mask)
                for mask in submasks(top)
                if f(mask) < f(top)
            )
            chain.append(smallest)
            ratios.append(ratio)
        found = strength_decomposition(function)
        assert (list(map(mask_of, found.chain)), list(found.ratios)) == (chain, ratios)


def test_many_copies_behind_an_oracle():
    function = hidden(graph("01 " * 100 + "12 " * 90 + "02 " * 40 + "23 " * 10))
    assert len(smallest_quotient(function, 0)) == 140
    assert q_star(function) == 10
    assert strength_decomposition(function).ratios == (10, 115)


def test_loops_and_strangers_are_refused():
    function = graph("01 11")
    with pytest.raises(InputError, match="loop"):
        smallest_quotient(function, 1)
    with pytest.raises(InputError, match="not an element"):
        smallest_quotient(function, 2)
    with pytest.raises(InputError, match="loop"):
        strength_decomposition(function).eta(1)
    with pytest.raises(InputError, match="every element is a loop"):
        q_star(Uniform(2, 0))
    with pytest.raises(InputError, match="connectivity"):
        hypergraph_connectivity(sets("01"))


def test_connectivities_match_all_partitions():
    for hypergraph in brute.seeded("hypergraph", 60, range(3, 13)):

        def crossings(parts, edges=hypergraph.edges):
            return sum(sum(not set(part).isdisjoint(edge) for part in parts) - 1 for edge in edges)

        splits = [parts for parts in brute.partitions(hypergraph.vertices) if len(parts) > 1]
        weakest = weak_partition_connectivity(hypergraph)
        assert hypergraph_connectivity(hypergraph) == min(
            crossings(parts) for parts in splits if len(parts) == 2
        )
        assert weakest.ratio == min(Fraction(crossings(parts), len(parts) - 1) for parts in splits)
        assert weakest.ratio == Fraction(crossings(weakest.parts), len(weakest.parts) - 1)


def test_weak_partition_connectivity_can_be_below_k_star():
    hypergraph = graph("01 023 023 123 123")
    assert (weak_partition_connectivity(hypergraph).value, k_star(hypergraph).value) == (2, 3)


@pytest.mark.parametrize("kind", brute.KINDS)
def test_lightest_base_matches_brute_force(kind):
    rng = random.Random(kind)
    for f in brute.seeded(kind, 30, range(4, 10)):
        weights = [rng.choice([0, 1, 2, 3, 7]) for _ in range(f.size)]
        bases = [mask for mask in submasks(f.ground) if f.evaluate(mask) == f.full_value]
        least = min((sum(weights[e] for e in members(base)) for base in bases), default=99)
        assert LightBases(f).lighter_than(least, weights) is None
        if bases:
            found = LightBases(f).lighter_than(least + 1, weights)
            assert found in bases and sum(weights[e] for e in members(found)) == least


@pytest.mark.parametrize("kind", brute.KINDS)
def test_fractional_packing_is_proved_by_its_prices(kind):
    for f in brute.seeded(kind, 10, range(3, 9)):
        answer = fractional_packing(f)
        assert sum(answer.bases.values()) == sum(answer.prices) == answer.value
        assert all(f.value(base) == f.full_value and share > 0 for base, share in answer.bases.items())
        for element in range(f.size):
            assert answer.prices[element] >= 0
            assert sum(share for base, share in answer.bases.items() if element in base) <= 1
        for mask in submasks(f.ground):
            assert f.evaluate(mask) < f.full_value or sum(answer.prices[e] for e in members(mask)) >= 1


def test_fractional_values_by_symmetry():
    assert fractional_packing(sets("01 12 02")).value == Fraction(3, 2)
    assert fractional_packing(complete(5)).value == Fraction(5, 2)


@pytest.mark.parametrize("kind", brute.KINDS)
def test_the_textbook_program_has_the_value_opt(kind):
    for function in brute.seeded(kind, 8, range(3, 9)):
        assert solve_integer(packing_model(function)).value == brute.opt(function)


def test_a_program_too_large_is_refused():
    with pytest.raises(LimitReached, match="terms"):
        packing_model(complete(100))


def test_bin_programs_match_the_reference_rows():  # of an independent implementation
    sizes = [1, 2, 3, 4, 5, 6, 8, 10, 11, 14, 15, 18, 21, 30, 36]
    assert [program_18(q).value for q in sizes] == [1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 6, 7, 7, 10, 11]
    assert [program_23(q).value for q in sizes] == [1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5, 5, 6, 7, 8]
    # From constraints (20) and (25): two bins of size 1 give one cover, and size 2 then two or one more.
    assert (covers_18([1, 1, 2, 2, 2]), covers_23([1, 1, 2, 2, 2])) == (3, 2)
    assert program_23(5000).value == (isqrt(8 * 5000 + 1) - 1) // 2


def shapes(q, largest):
    if not q:
        yield ()
    for size in range(1, min(q, largest) + 1):
        yield from ((size, *rest) for rest in shapes(q - size, size))


@pytest.mark.parametrize(("program", "covers"), [(program_18, covers_18), (program_23, covers_23)])
def test_bin_programs_match_all_shapes(program, covers):
    for q in range(1, 21):
        best = program(q)
        assert sum(best.shape) == q
        assert best.value == covers(best.shape) == max(map(covers, shapes(q, q)))
