"""Faults that the claims must notice: in the algorithms, the adversaries, the hypergraph and the formulas."""

from tests.papers.planting import Fault, edit, swap
from verifier.papers.pbv import programs as optima
from verifier.papers.pbv.adversaries import _bottlenecks
from verifier.papers.pbv.adversaries._bit_vectors import BitVectors
from verifier.papers.pbv.adversaries._bottlenecks import Bottlenecks
from verifier.papers.pbv.adversaries.bit_vector_b import BitVectorB
from verifier.papers.pbv.adversaries.min_frequency import MinFrequency
from verifier.papers.pbv.algorithms import _palette
from verifier.papers.pbv.algorithms._recolouring import PotentialColouring
from verifier.papers.pbv.algorithms.greedy import GreedyCover
from verifier.papers.pbv.algorithms.poly_on import PolyOn
from verifier.papers.pbv.algorithms.rand_colour import RandColour
from verifier.papers.pbv.claims import _plays, _scopes, colouring, hidden_frequency, model, poly_on, programs

POLY_ON = "theorem-iv.1 text-iv-c-polyon-count eq-iv-c-ratio text-iv-d-beats-greedy lemma-iv.4 figure-3"
AS_PRINTED = edit(Bottlenecks.__init__, "self.points if printed else [*self.points, ones]", "self.points")

ALGORITHMS = [
    Fault(
        "lemma-iii.1 text-iii-greedy-unbeatable",
        edit(GreedyCover.arrive, "== game.full_value", ">= game.full_value - 1"),
    ),
    Fault("text-iv-c-randcolour", edit(RandColour.arrive, "range(self.colours)", "range(1)")),
    Fault("text-iv-c-randcolour", edit(RandColour.__init__, "if printed else", "if not printed else")),
    Fault(f"{POLY_ON} eq-13 text-iv-b-polyoff-count", swap(PotentialColouring, "_most_useful", lambda *_: 0)),
    Fault(
        "lemma-iv.4 figure-3 theorem-iv.1",
        edit(_palette.default_colours, "floor(frequency / log(points * log(points)))", "frequency"),
    ),
    Fault(
        "text-iv-c-onlineshrink eq-iv-c-probability",
        edit(
            PolyOn.__init__, "(game.universe, game.min_frequency)", "(game.universe, game.min_frequency + 1)"
        ),
    ),
]
HIDDEN_FREQUENCY = [
    Fault("theorem-iii.2", edit(MinFrequency.play, "universe - pair", "universe")),
    Fault("theorem-iii.2", edit(MinFrequency.play, "{2} if together else {1}", "universe")),
    Fault(
        "example-iii.2-sequences eq-5 eq-7 text-iii-greedy-unbeatable",
        edit(hidden_frequency._sequences, "set(range(1, n + 1)) - pair", "set(range(1, n + 1))"),
    ),
    Fault("eq-6", edit(hidden_frequency._sequences, "[{1}] * ones", "[{2}] * ones")),
]
BIT_VECTORS = [
    Fault("theorem-v.1 theorem-v.5", AS_PRINTED, lambda q: q == 300),
    Fault("lemma-v.2 lemma-v.6", AS_PRINTED),
    Fault("eq-20 text-v-fmin lemma-v.2", edit(_bottlenecks.by_size, "range(size)", "range(size + 1)")),
    Fault("eq-25 lemma-v.6 text-v-opt-s2", swap(BitVectorB, "grouping", _bottlenecks.by_size)),
    Fault("eq-19", edit(_bottlenecks.by_size, "sorted(classes)", "sorted(classes)[:1]")),
    Fault("eq-24 text-vii-polymatroid", edit(_bottlenecks.nested, "size >= least", "size > least")),
    Fault("lemma-v.3", edit(_bottlenecks.by_size, "range(size)", "range(1)")),
    Fault("appendix", edit(Bottlenecks._cut, "len(bits) // 2", "1")),
    Fault("example-v-bottleneck", edit(Bottlenecks.__init__, "[ones ^ part for", "[part for")),
    Fault(
        "text-v-scom eq-15 eq-16 eq-17 proposition-v.4",
        edit(BitVectors.play, "point >> bit & 1", "point >> bit == 1"),
    ),
    Fault("eq-18", edit(optima._cap_18, "return size", "return size + 1")),
    Fault("eq-23", edit(optima._cap_23, "size - smaller", "size")),
]
HYPERGRAPHS = [
    Fault("eq-1 eq-4", edit(_plays.opt, ".value)", ".value) - 1")),
    Fault(
        "eq-4 definition-4", edit(_plays.opt, "exact(packing_optimum(sets).value)", "sets.min_frequency + 1")
    ),
    Fault("definition-4 figure-2 eq-8 eq-9 eq-10", edit(_plays.hyperedges, "point in held", "held")),
    Fault("eq-12", edit(_plays.completions, "range(palette)", "range(palette + 1)")),
    Fault(
        "lemma-iv.2 corollary-iv.3", edit(poly_on._shrinkings, "sets.point_masks", "sets.point_masks[::-1]")
    ),
    Fault("example-iv.4-gap-instance", edit(_scopes.parity, ".bit_count() % 2", "")),
]
FORMULAS = [
    Fault("eq-11", edit(_plays._whole_ell, "points * log(points)", "points")),
    Fault("eq-14", edit(colouring.count_of_valid_colours, "F/log(n*log(n))", "F/log(n)")),
    Fault("text-iv-b-little-o", edit(colouring.little_o_from_24, "24..oo", "23..oo")),
    Fault("eq-21", edit(programs.sum_of_squares, "3*q", "2*q")),
    Fault("eq-22", edit(programs.value_of_18, "3*q", "2*q")),
    Fault("text-vi-expected-fmin", edit(model.mean_frequency, "(k, 0, S)", "(k, 0, S - 1)")),
]
FAULTS = [*ALGORITHMS, *HIDDEN_FREQUENCY, *BIT_VECTORS, *HYPERGRAPHS, *FORMULAS]
