"""Section 4: the continuous Algorithm 2 on partition matroids, and its rounding."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations_with_replacement

from adversaries.play.exact import expect
from verifier import Disposal, ProofStep, at_least, claim, earns
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.claims._history import competitive
from verifier.papers.chjkt.claims._rounds import (
    ALLOWANCE,
    enclosed,
    extension,
    nearly_at_most,
    precisely,
    round_ends,
)
from verifier.papers.chjkt.claims._scopes import PARTITIONS, chains, tables, under, uniform
from verifier.registry import resolve
from verifier.toolkit import Ball, ball, optimum

QUICK = under(tables(2, 2), uniform(1)) + under(
    chains(5, "1 3", "overlapping") + chains(7, "1") + chains(7, "3"), PARTITIONS
)
ROUNDED = under(tables(2, 2), uniform(1)) + under(
    chains(6, "3") + chains(4, "1 3", "overlapping"), PARTITIONS
)
FULL = under(tables(3, 3), uniform(1, 2)) + under(chains(7, "1/2 3/2 4"), PARTITIONS)
ENDS = "at the end of each round"
NEARLY = f"{ENDS}, to within 10^-30 since the sides can be equal"
ALPHA = alpha_of(None)


@claim(QUICK, full=FULL, id="chjkt.lemma-4.2", scope=NEARLY)
@precisely
def weights_integrate_to_the_extension(instance: Disposal) -> Iterator[object]:
    """In the continuous algorithm, (a) w(S) ≤ f̂(S) - f̂(∅) and (b) w(A) = f̂(A) - f̂(∅)."""
    f = instance.function
    for end in round_ends(instance):
        held, accepted = (extension(f, vector) - extension(f, {}) for vector in (end.held, end.accepted))
        yield nearly_at_most(end.weight(end.held), held, u=end.element)
        yield nearly_at_most(end.weight(end.accepted), accepted, u=end.element)
        yield nearly_at_most(accepted, end.weight(end.accepted), u=end.element)


@claim(
    QUICK,
    full=FULL,
    id="chjkt.lemma-4.3",
    scope=f"{ENDS}, where the two sides are closest",
    steps=[
        ProofStep(
            "(1-x)*exp(c*x) <= exp(c-1)/c",
            ["c in (1,oo)", "x in [0,1]"],
            role="θ is greatest at λ, with c = αγ - 1",
        )
    ],
)
@precisely
def replacing_mass_is_much_denser(instance: Disposal) -> Iterator[object]:
    """While Algorithm 2 raises S_u in a full part, w(u, S_u) > α/(α - 1) times the least density there."""
    for end in round_ends(instance):
        if (least := end.least) is not None:
            bound = ball(ALPHA) / (ball(ALPHA) - 1) * least
            yield at_least(enclosed(end.tip(end.element)), enclosed(bound), strict=True, u=end.element)


@claim(QUICK, full=FULL, id="chjkt.lemma-4.4", scope=NEARLY)
@precisely
def the_threshold_of_each_part_rises(instance: Disposal) -> Iterator[object]:
    """In Algorithm 2, α w(S) - w(A) within any one part never falls."""
    last: dict[frozenset[int], Ball] = {}
    for end in round_ends(instance):
        threshold = ball(ALPHA) * end.weight(end.here(end.held)) - end.weight(end.here(end.accepted))
        yield nearly_at_most(last.get(end.part, ball(0)), threshold, u=end.element)
        last[end.part] = threshold


@claim(QUICK, full=FULL, id="chjkt.claim-4.1", scope=f"{NEARLY}; no time τ_0 exists, so all are tried")
@precisely
def the_held_mass_is_heaviest(instance: Disposal) -> Iterator[object]:
    """Within a part of capacity k, no subset of A of mass at most k weighs more than S."""
    for end in round_ends(instance):
        if (least := end.least) is not None:
            # Any such subset weighs at most k × least, plus all that A has in excess of that density.
            most = end.capacity * least
            for v, mass in end.here(end.accepted).items():
                denser = (end.density[v] / least).log().max(0).min(mass)
                most += end.weight({v: denser}) - least * denser
            yield nearly_at_most(most, end.weight(end.here(end.held)), u=end.element)


@claim(
    QUICK,
    full=FULL,
    id="chjkt.lemma-4.8",
    scope="between any two ends of rounds; to within 10^-30; t = k would divide by 0 and is left out",
)
@precisely
def the_least_density_is_bounded_by_earlier_sets(instance: Disposal) -> Iterator[object]:
    """If a part of capacity k took in mass t < k since it held S', its least density is ≤ w(S') / (k - t)."""
    for earlier, end in combinations_with_replacement(round_ends(instance), 2):
        t = sum(end.here(end.accepted).values()) - sum(end.here(earlier.accepted).values())
        if earlier.part == end.part and (least := end.least) is not None and t < end.capacity:
            weight = end.weight(end.here(earlier.held))
            yield nearly_at_most(least * (end.capacity - t), weight, since=earlier.element, u=end.element)


def _final_extension(instance: Disposal) -> Ball:
    return extension(instance.function, [{}, *(end.held for end in round_ends(instance))][-1])


@claim(QUICK, full=FULL, id="chjkt.lemma-4.6", scope="to within 10^-30, since one element gives equality")
@precisely
def the_continuous_algorithm_is_competitive(instance: Disposal) -> Iterator[object]:
    """The final vector S of Algorithm 2 has α_∞ f̂(S) ≥ f(OPT)."""
    reached, idle = ball(ALPHA) * _final_extension(instance), ALPHA * instance.function.evaluate(0)
    yield earns(enclosed(reached), optimum(instance).upper - ALLOWANCE, idle=idle)


@claim(
    ROUNDED,
    full=FULL,
    id="chjkt.lemma-4.7",
    scope="the vectors that Algorithm 2 ends with, rounded online; to within 10^-30",
)
@precisely
def online_rounding_loses_nothing(instance: Disposal) -> Iterator[object]:
    """The rounding of Definition 4.3 turns S into a set whose mean value is at least f̂(S)."""
    rounded = expect(instance, resolve("chjkt.partition"), range(instance.size)).value
    bound = enclosed(_final_extension(instance) - ball(ALLOWANCE))
    yield earns(rounded, bound, idle=instance.function.evaluate(0))


@claim(ROUNDED, full=FULL, id="chjkt.theorem-4.1")
def the_rounded_algorithm_is_competitive(instance: Disposal) -> object:
    """On a partition matroid and a fixed order, Algorithm 2 with its rounding gets 1/α_∞ of the optimum."""
    return competitive(instance, "chjkt.partition", Fraction(1) / ALPHA)
