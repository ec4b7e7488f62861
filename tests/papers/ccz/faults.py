"""Faults that the claims must notice: in the algorithms, in the paper's definitions, and in constants."""

from tests.papers.planting import Fault, edit, swap
from verifier.papers.ccz.algorithms import _palette, random_colouring
from verifier.papers.ccz.algorithms._arrived import WindowRule
from verifier.papers.ccz.algorithms._mixture import NewColour, OneColour, ThreeWayMixture
from verifier.papers.ccz.algorithms.greedy import Greedy
from verifier.papers.ccz.algorithms.pair_count import PairCount
from verifier.papers.ccz.algorithms.pair_count_mix import PairCountMix
from verifier.papers.ccz.algorithms.quotient import Quotient
from verifier.papers.ccz.algorithms.strength import Strength
from verifier.papers.ccz.claims import (
    _chains,
    _scopes,
    colours,
    examples,
    good_elements,
    quotients,
    sampling,
    strength,
    windows,
)
from verifier.papers.ccz.claims._stream import Stream

KEEP = [_scopes.functions]


def forget():
    _palette.palette.cache_clear()


def sized(*sizes):
    return lambda case: getattr(getattr(case, "stream", case), "size", None) in sizes


def long_path(stream):
    """512 copies of each of two edges: the fallback branches alone miss the mixtures' bounds."""
    return stream.size == 1024 and stream.types.size == 2


def many_copies(stream):
    return stream.size == 1024 and stream.types.size == 1


def estimator(rule, function):
    return swap(rule, "estimator", staticmethod(function))


def never(rule):
    return swap(rule, "arrive", lambda *_: None)


PATH = sized(240)
COLOUR_1 = edit(_palette.draw, "game.pick(range(1, colours + 1))", "1")
K_STAR_UP = edit(Stream.k_star, "self.least_ratio // 1", "-(-self.least_ratio // 1)")
K_STAR_DOWN = edit(Stream.k_star, "self.least_ratio // 1", "self.least_ratio // 2")
LATE_T = edit(good_elements._first_time, "total >= goal", "total > goal")
WEAK_QUOTIENTS = edit(_chains.quotients, "all(", "any(")
LARGEST_FINITE = edit(
    _chains.minimisers, "min(ratios.values())", "max(x for x in ratios.values() if not x[0])"
)
HIGH_WINDOW = edit(WindowRule.window, "level - reach, level + reach + 1", "level - 2, level + 2 * reach - 1")

ALGORITHMS = [
    Fault("theorem-1 theorem-4 theorem-6", never(WindowRule), long_path),
    Fault("theorem-2 theorem-7", never(PairCount), sized(512)),
    Fault("theorem-4", edit(ThreeWayMixture.__init__, "self.main(game, empty)", "NewColour()"), long_path),
    Fault("theorem-7", edit(PairCountMix.__init__, "PairCount(game, empty)", "OneColour()"), sized(512)),
    Fault("theorem-1 theorem-7", never(OneColour)),
    Fault("theorem-4 theorem-6", swap(NewColour, "arrive", lambda *_: 1)),
    Fault("theorem-2", edit(PairCount.estimate, "update(pairs)", "update(2 * pairs)")),
    Fault("lemma-7 lemma-11 corollary-2 corollary-3 lemma-7-display", never(WindowRule)),
    Fault("lemma-15 corollary-4 lemma-15-display", never(PairCount)),
    Fault("corollary-2 corollary-3", COLOUR_1, many_copies),
    Fault("corollary-4", COLOUR_1, sized(512)),
    Fault("lemma-7 lemma-11 lemma-15", COLOUR_1),
    Fault("lemma-11", estimator(Strength, lambda f, e: 64), many_copies),
    Fault("lemma-7", estimator(Quotient, lambda f, e: 64), many_copies),
    Fault("lemma-15-display", edit(PairCount.colour, "40,", "1,"), sized(80)),
    Fault("lemma-3 lemma-4 lemma-6 corollary-1 eq-8", estimator(Quotient, lambda f, e: 1), PATH),
    Fault("lemma-4-display", estimator(Quotient, lambda f, e: 1 if f.size % 3 else 100), PATH),
    Fault("lemma-5", estimator(Quotient, lambda f, e: 5 * f.size), PATH),
    Fault("eq-1 lemma-10 remark-1", estimator(Quotient, lambda f, e: f.size)),
    Fault("lemma-10", estimator(Strength, lambda f, e: 1)),
    Fault("lemma-14 lemma-14-display", swap(PairCount, "estimate", lambda *_: 1), sized(80)),
    Fault("eq-13", HIGH_WINDOW),
    Fault("eq-14 eq-16", edit(_palette.palette, "** 2))", "** 2)) - 1")),
    Fault("intro-greedy", swap(Greedy, "arrive", lambda self, game, e: len(game.arrived))),
    Fault("intro-random-colouring", swap(random_colouring, "default_colours", lambda k, r: 10 * k)),
]

DEFINITIONS = [
    Fault("definition-1 example-coverage-quotients example-hypergraph-quotients", WEAK_QUOTIENTS),
    Fault(
        "lemma-3-display",
        edit(quotients.arrivals_with_equal_q_raise_the_rank, "(2 << t) - 1, t", "f.ground, t"),
    ),
    Fault("eq-4", edit(Stream.gain, "count * (", "(")),
    Fault(
        "example-set-cover-reduction",
        edit(
            examples.covers_reduce_to_connected_subhypergraphs,
            '(*points, "root")',
            "points",
        ),
    ),
    Fault("eq-2 intro-edmonds weak-partition-connectivity", K_STAR_UP),
    Fault("theorem-3 lemma-13 lemma-16", K_STAR_DOWN),
    Fault("eq-5 eq-6", LATE_T),
    Fault("eq-7", edit(good_elements._first_time, "total >= goal", "total > goal + stream.r")),
    Fault("definition-2", edit(strength.strength_ratios_never_fall, "/(p + q)", "/(p + q + 1)")),
    Fault("lemma-8", edit(strength.values_fall_along_the_chain, "x in (0", "x in [0")),  # loops
    Fault("lemma-9", edit(strength.the_chain_is_closed, "(p - 1)*", "p*")),
    Fault("lemma-9", edit(strength.the_chain_is_closed, "subset(C, B)", "subset(B, C)")),
    Fault("theorem-5 lemma-10-display", LARGEST_FINITE),
    Fault(
        "eq-12", edit(strength.strength_ratios_are_finite, "len(outer) / value", "(len(outer) - 1) / value")
    ),
]

CONSTANTS = [
    Fault("lemma-2 lemma-12", edit(sampling._rate, "Fraction(2,", "Fraction(1, 2) * Fraction(1,")),
    Fault("appendix-b-decay", edit(sampling.the_missing_rank_decays, "** n *", "** (2 * n) *")),
    Fault("appendix-b-law", edit(sampling._next_is_uniform, "n - kept.bit_count()", "n - step")),
    Fault(
        "corollary-2-display",
        edit(colours._expectation_and_sum, "range(stream.size)", "range(stream.size // 8)"),
    ),
    Fault("lemma-1", edit(quotients.quotients_restrict, '"subset(S, N)"', '"subset(N, S)"')),
    Fault("eq-9", edit(windows.algorithm_1_may_draw_h, "- 3*ceil", "- ceil")),
    Fault("eq-15", edit(windows.algorithm_3_may_draw_q_below_a_power_of_two, "(0, 2**q]", "(0, 2**q + 1]")),
    Fault("eq-10", edit(windows.the_palette_of_h_is_not_empty, "> k/(120", "> k/(119")),
    Fault("eq-11", edit(windows.algorithm_1_loses_half_to_the_floor, '>= x/2"', '>= x*51/100"')),
    Fault("theorem-7-display", edit(windows.the_palette_of_q_exceeds_one, "m in [80", "m in [79")),
    Fault("remark-2", edit(windows.what_the_assumptions_serve, "k >= 120", "k >= 119")),
]

FAULTS = ALGORITHMS + DEFINITIONS + CONSTANTS
