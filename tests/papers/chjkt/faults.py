"""Faults that the claims must notice: in the algorithms, the adversaries, and in constants and hypotheses."""

from fractions import Fraction

from tests.papers.planting import Fault, edit, swap
from verifier.papers.chjkt.adversaries.monotone_hardness import MonotoneHardness
from verifier.papers.chjkt.adversaries.partition_hardness import PartitionHardness
from verifier.papers.chjkt.algorithms import _alpha, _continuous, nonmonotone_general, partition
from verifier.papers.chjkt.algorithms import general as algorithm_3
from verifier.papers.chjkt.algorithms import nonmonotone_uniform as slots
from verifier.papers.chjkt.algorithms import uniform as algorithm_1
from verifier.papers.chjkt.algorithms._filling import PartContent
from verifier.papers.chjkt.algorithms.assignment import Assignment
from verifier.papers.chjkt.algorithms.best_singleton import BestSingleton
from verifier.papers.chjkt.claims import (
    constants,
    continuous,
    general,
    hardness,
    nonmonotone,
    sampling,
    uniform,
    weights,
)
from verifier.papers.chjkt.claims._history import History
from verifier.papers.chjkt.claims._system import PhaseSystem

KEEP = [_alpha._root]
NO_MATROID = list(map(frozenset, [(), (0,), (1,), (2,), (0, 1)]))


def long(instance):
    return instance.size >= 6


def swap_factor(c):
    return swap(algorithm_3, "above", lambda *_: Fraction(c))


def threshold_times(factor):
    return edit(algorithm_1.Uniform.propose, "self.k * weight", f"self.k * weight / Fraction('{factor}')")


def shed_evenly(content, room):
    return [mass * (room / content.total).min(1) for mass in content.masses]


def shed_the_densest(content, room, densest=PartContent.densest):
    shed = densest(content, (content.total - room).max(0))
    return [mass - lost for mass, lost in zip(content.masses, shed, strict=True)]


FAULTS = [
    # Sections 2 and 3
    Fault("lemma-2.1", edit(History.w, ".accepted & within", ".held & within")),
    Fault("lemma-2.2", edit(weights.held_weights_never_fall, "subset(A&T, S)", "subset(A&S, T)")),
    Fault("lemma-3.2", edit(weights.heavier_swaps_raise_the_value, "> f(V|P)", "> f(V|P,R)")),
    Fault("lemma-3.1 lemma-3.3", edit(algorithm_1.Uniform.propose, "min(", "max("), long),
    Fault("lemma-3.1 lemma-3.3", swap(algorithm_1, "alpha_of", lambda k: Fraction(3, 2)), long),
    Fault("lemma-3.4", edit(uniform.the_lightest_is_bounded_by_earlier_sets, "), k - i)", "), k)")),
    Fault("theorem-3.1 corollary-3.1", threshold_times("1.01")),
    Fault("lemma-3.5", edit(constants.technical_inequalities_of_section_3, '"> 2"', '"> 2.46"')),
    Fault("table-2", edit(constants.the_summary_table, "(1+(a-2)/5)**5", "(1+(a-2)/6)**6")),
    # Section 4
    Fault("lemma-4.6 theorem-4.1", swap(partition, "alpha_of", lambda k: 4)),
    Fault("lemma-4.6", swap(continuous, "ALPHA", Fraction(3146, 1000))),
    Fault("lemma-4.7 theorem-4.1", swap(partition, "_successes", lambda game, trials, p: 0)),
    Fault("lemma-4.2", swap(partition, "gains", lambda game, element, pool: game.value({element}))),
    Fault("lemma-4.3 lemma-4.4", swap(_continuous, "intake", lambda *_: _continuous.ONE * 9 / 10)),
    Fault("claim-4.1", swap(PartContent, "densest", shed_evenly), long),
    Fault(
        "lemma-4.8",
        edit(continuous.the_least_density_is_bounded_by_earlier_sets, "capacity - t", "capacity - t / 2"),
        long,
    ),
    Fault("fact-4.1", edit(constants.technical_inequalities_in_the_limit, "a*g-2", "a*g-2.1")),
    Fault("lemma-4.1 lemma-4.5", swap(sampling, "CHANCES", (Fraction(0), Fraction(1, 4), Fraction(3, 2)))),
    Fault(
        "lemma-4.5", edit(sampling.derivatives_bound_any_set, "]) - mean for", "]) - mean - p[v] / 100 for")
    ),
    Fault(
        "lemma-4.9",
        edit(sampling.a_fixed_size_beats_independent_sampling, "(k, g.size)", "(k + 1, g.size + 1)"),
    ),
    Fault("lemma-4.10", edit(sampling._means_by_size, " / comb(f.size, i)", " / comb(f.size, i) ** 2")),
    Fault("lemma-4.11", edit(sampling.rounding_any_vector_loses_nothing, "in range(k)", "in range(1)")),
    Fault("fact-4.2", edit(sampling.summation_by_parts, "right = sum((j - i + 1)", "right = sum((j - 1)")),
    # Sections 5 and 6
    Fault("lemma-5.1", edit(PhaseSystem.betas, "1 + beta / self.eps", "1 - beta / self.eps")),
    Fault("lemma-5.2", edit(PhaseSystem.betas, "1 + beta / self.eps", "beta / self.eps / 2")),
    Fault("lemma-5.2", edit(PhaseSystem.betas, "(self.alpha - 1) /", "(self.alpha - Fraction(101, 100)) /")),
    Fault("lemma-5.3", edit(PhaseSystem.least_shares, "least = Fraction(0)", "least = Fraction(1, 2)")),
    Fault("theorem-5.1", edit(PhaseSystem._pieces, "w[0]) - x for", "w[0]) - x / 2 for")),
    Fault("theorem-6.1", edit(MonotoneHardness.play, "part=phase", "part=0"), lambda alpha: alpha >= 3),
    Fault("theorem-6.2 section-6.2", swap(PartitionHardness.__init__, "__defaults__", (2, "printed"))),
    Fault("lemma-6.1", edit(hardness.complex_roots_bring_a_negative_term, "- q * terms", "- q / 2 * terms")),
    # Sections 7 and 8
    Fault("lemma-7.1", edit(weights.little_is_thrown_out, "< c * replaced", "< (c - 1) * replaced")),
    Fault(
        "lemma-7.2",
        edit(general.exchangeable_elements_form_a_circuit, "in members(held) if", "in members(held)[:1] if"),
    ),
    Fault("lemma-7.3", swap(general, "independent_sets", lambda _: NO_MATROID), lambda case: case.size == 3),
    Fault("lemma-7.4", edit(algorithm_3.General.propose, "min(", "max("), lambda case: case.size == 5),
    *(Fault("theorem-7.1", swap_factor(c)) for c in ("1", "3/2", "5/2", "6")),
    Fault("theorem-8.1", edit(Assignment.arrive, "max(", "min("), long),
    Fault("theorem-8.1", edit(general.algorithm_4_loses_one_more, "alpha + 1", "alpha + Fraction(9, 10)")),
    # Section 9
    Fault("lemma-9.1", edit(sampling.two_samples_keep_a_share, "1 - shares[0]", "p * q")),
    Fault(
        "theorem-9.1",
        edit(nonmonotone_general.NonmonotoneGeneral.arrive, "< 2 *", "< 20 *"),
        lambda case: case.size == 5,
    ),
    Fault("theorem-9.1", swap(nonmonotone_general, "HALF", Fraction(1, 40))),
    Fault("lemma-9.2 lemma-9.3", swap(slots, "alpha_of", lambda k, rho: 3)),
    Fault("theorem-9.2 lemma-9.3", edit(slots.NonmonotoneUniform.arrive, "min(", "max(")),
    Fault("theorem-9.2", swap(slots, "alpha_of", lambda k, rho: 1000)),
    Fault("lemma-9.4", edit(nonmonotone.the_lightest_is_bounded_by_earlier_sets, "room - i", "room")),
    Fault("corollary-9.1", swap(nonmonotone, "_ratio", lambda k: Fraction(1144, 10000))),
    Fault("section-9.2 corollary-9.1", edit(BestSingleton.__init__, "is_printed(variant)", "True")),
    Fault("lemma-9.5", edit(constants.alpha_falls_with_k, "m in (n,oo)", "m in (1,oo)")),
    Fault("lemma-9.6", edit(constants.technical_inequalities_of_section_9, '">= 3"', '">= 4.81"')),
]
