"""Section 9: functions that are not monotone."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from verifier import Disposal, ProofStep, Scope, at_least, at_most, claim
from verifier.functions import Additive, Table, Uniform
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.claims._history import competitive, playing
from verifier.papers.chjkt.claims._scopes import (
    LOOPLESS,
    PARTITIONS,
    barely_accepted,
    chains,
    tables,
    under,
    uniform,
)
from verifier.toolkit import Scalar

RHO = 3
SHAPES = "cut overlapping"
SMALL, LARGER = tables(2, 2, monotone=False), tables(3, 3, monotone=False)
PEAKS = Scope(
    "weights that rise to a peak and then fall by 2 or 3 at each step, for k = 1",
    lambda: (
        Disposal(Additive([1, 2, 4, 1000, *(Fraction(1200, fall**i) for i in range(5))]), Uniform(9, 1))
        for fall in (2, 3)
    ),
)
QUICK = (
    PEAKS
    + under(SMALL, uniform(1, 2))
    + under(chains(5, "1 2", SHAPES), uniform(1))
    + under(chains(8, "3/2", SHAPES), uniform(2))
    + barely_accepted(5, 1, RHO)
)
FULL = (
    PEAKS
    + under(LARGER, uniform(1, 2))
    + under(chains(9, "1 2", SHAPES), uniform(1, 2))
    + barely_accepted(10, 2, RHO)
)


class Slots(NamedTuple):
    """After an acceptance: w on the auxiliary set S, newest last, and w(A)."""

    weights: list[Fraction]
    accepted: Fraction


def _slots(instance: Disposal) -> list[Slots]:
    states = [Slots([], Fraction(0))]
    for session in playing(instance, "chjkt.nonmonotone-uniform"):
        if len(session.player.accepted) == len(states):
            weights = list(session.player.weights.values())
            states.append(Slots(weights, states[-1].accepted + weights[-1]))
    return states


def _ratio(k: int) -> Scalar:
    return (1 - Fraction(1, RHO)) / alpha_of(k, RHO)


@claim(
    under(SMALL, LOOPLESS) + under(chains(5, "1 3", "cut"), PARTITIONS),
    full=under(LARGER, LOOPLESS) + under(chains(7, "1 3", SHAPES), PARTITIONS),
    id="chjkt.theorem-9.1",
)
def the_general_variant_is_competitive(instance: Disposal) -> object:
    """For any submodular f ≥ 0 and any matroid, the algorithm of section 9.1 gets 1/16 of the optimum."""
    return competitive(instance, "chjkt.nonmonotone-general", Fraction(1, 16))


FALLING = Scope("f = 3 - |S| on 2 elements, k = 1", lambda: [Disposal(Table([3, 2, 2, 1]), Uniform(2, 1))])
SINGLES = FALLING + under(SMALL + chains(4, "1 2", "cut disjoint"), uniform(1, 2, 3))


@claim(
    SINGLES,
    full=SINGLES + under(LARGER, uniform(1, 2, 3)),
    id="chjkt.section-9.2",
    scope="the empty set is kept where it is worth more than every singleton",
)
def the_best_singleton_is_competitive(instance: Disposal) -> object:
    """For submodular f with f(∅) ≥ 0, keeping the best singleton has ratio 1/k on a k-uniform matroid."""
    return competitive(instance, "chjkt.best-singleton", Fraction(1, instance.matroid.rank()))


@claim(
    QUICK,
    full=FULL,
    id="chjkt.lemma-9.2",
    steps=[
        ProofStep(
            "(a*(1-1/p)-3)/(3*k) == b-1",
            ["k in 1..oo", "a in [4,8]"],
            ["b == 1+(a-4)/(3*k+1)", "p == a/b"],
            role="equation (13), with p = β^(3k)",
        )
    ],
)
def replacements_are_much_heavier(instance: Disposal) -> Iterator[object]:
    """In the algorithm of section 9.2, a u that replaces an element has w(u) > α/(α - ρ) min_S w."""
    alpha = alpha_of(k := instance.matroid.rank(), RHO)
    for n, (before, after) in enumerate(pairwise(_slots(instance))):
        if len(before.weights) == RHO * k:
            yield at_least(
                after.weights[-1], min(before.weights) / (1 - Fraction(RHO) / alpha), strict=True, n=n
            )


@claim(QUICK, full=FULL, id="chjkt.lemma-9.3")
def the_threshold_rises(instance: Disposal) -> Iterator[object]:
    """In the algorithm of section 9.2, each acceptance raises α w(S) - ρ w(A)."""
    alpha = alpha_of(instance.matroid.rank(), RHO)
    thresholds = (alpha * sum(state.weights) - RHO * state.accepted for state in _slots(instance))
    for n, (before, after) in enumerate(pairwise(thresholds)):
        yield at_least(after, before, strict=True, n=n)


@claim(
    QUICK, full=FULL, id="chjkt.lemma-9.4", scope="the states with no dummy, since the others have minimum 0"
)
def the_lightest_is_bounded_by_earlier_sets(instance: Disposal) -> Iterator[object]:
    """In the algorithm of section 9.2, for 0 ≤ i < ρk, the least w on S_n is ≤ w(S_{n-i}) / (ρk - i)."""
    states, room = _slots(instance), RHO * instance.matroid.rank()
    for n in range(room, len(states)):
        for i in range(room):
            yield at_most(min(states[n].weights), Fraction(sum(states[n - i].weights), room - i), n=n, i=i)


@claim(QUICK, full=FULL, id="chjkt.theorem-9.2")
def the_uniform_variant_is_competitive(instance: Disposal) -> object:
    """For any submodular f ≥ 0, the algorithm of section 9.2 gets (1 - 1/ρ)/α_k of the optimum."""
    return competitive(instance, "chjkt.nonmonotone-uniform", _ratio(instance.matroid.rank()))


@claim(
    range(1, 101),
    full=range(1, 1001),
    id="chjkt.corollary-9.1",
    scope="these are the ranks k, and Lemma 9.5 covers larger ones; the algorithms are run for k ≤ 9. "
    "The empty set competes with the best singleton",
    steps=[
        ProofStep(
            "(1+(a-4)/(3*k+1))**(3*k+1) > a",
            ["k in 9..oo", "a in [2/(3*0.1145),oo)"],
            role="so 2/(3α_k) > 0.1145 for every k ≥ 9",
        )
    ],
)
def every_rank_has_a_good_algorithm(k: int) -> Iterator[object]:
    """On every uniform matroid some algorithm has ratio max(1/k, 2/(3α_k)) ≥ max(1/9, 2/(3α_9)) > 0.1145."""
    least = max(Fraction(1, 9), _ratio(9))
    yield at_least(best := max(Fraction(1, k), _ratio(k)), least)
    yield at_least(least, "0.1145", strict=True)
    if k <= 9:
        name = "chjkt.best-singleton" if best == Fraction(1, k) else "chjkt.nonmonotone-uniform"
        for instance in under(SMALL + chains(9, "1", "cut disjoint"), uniform(k)).cases():
            yield competitive(instance, name, best, instance=instance)
