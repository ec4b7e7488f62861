"""Sections 7 and 8: Algorithm 3 on any matroid, and Algorithm 4 for several agents."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from random import Random

from lps.masks import submasks
from verifier import Assignment, Disposal, Matroid, ProofStep, Scope, at_least, attack, claim, holds
from verifier.functions import Additive, Coverage, Partition, independent_sets
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.claims._history import competitive, history
from verifier.papers.chjkt.claims._scopes import LOOPLESS, PARTITIONS, chains, tables, under, uniform
from verifier.toolkit import Label, Rational, members

QUICK = under(tables(3, 2), LOOPLESS) + under(chains(5, "1 2"), PARTITIONS)
FULL = under(tables(3, 6), LOOPLESS) + under(tables(4, 2), LOOPLESS) + under(chains(5, "1/2 2"), LOOPLESS)
TIGHT = Scope(
    "what the adversary of section 6.1 sends for α = 3, 3.9 and 3.99",
    lambda: (
        attack("chjkt.monotone-hardness", "chjkt.general", with_={"alpha": alpha}).instance
        for alpha in ("3", "3.9", "3.99")
    ),
)


def _offered_twice(growth: Fraction) -> Disposal:
    """The worst case of a rule that swaps at the factor `growth`."""
    weights: dict[Label, Fraction] = {item: growth**item for item in range(6)}
    items = Coverage([[sent // 2] for sent in range(13)], weights={**weights, 6: growth**6 * 99 / 100})
    return Disposal(items, Partition([range(0, 13, 2), *([sent] for sent in range(1, 13, 2))]))


TIGHT += Scope(
    "6 items growing by 1, 3/2, 2, 5/2 or 6, each offered in a shared part and then in its own, and a "
    "seventh that grows by 1% less",
    lambda: (_offered_twice(Fraction(growth)) for growth in ("1", "3/2", "2", "5/2", "6")),
)


@claim(
    QUICK,
    full=FULL,
    id="chjkt.lemma-7.2",
    scope="the rounds in which S + u is dependent, for which the paper's text defines T",
)
def exchangeable_elements_form_a_circuit(instance: Disposal) -> Iterator[object]:
    """In Algorithm 3, T + u is dependent, where T = {v in S: S - v + u is independent}."""
    play, independent = history(instance, "chjkt.general"), instance.matroid.independent_mask
    for u, (held, _) in enumerate(play.states[:-1]):
        if not independent(held | 1 << u):
            exchangeable = [v for v in members(held) if independent(held ^ 1 << v | 1 << u)]
            dependent = not instance.matroid.independent([*exchangeable, u])
            yield holds(dependent, u=u, S=members(held), T=exchangeable)


def _matroids(most: int) -> Scope:
    cases = lambda: (m for size in range(1, most + 1) for m in Scope.of(f"matroids:{size}").cases())  # noqa: E731
    return Scope(f"matroids:1 to matroids:{most}", cases)


@claim(_matroids(4), full=_matroids(5), id="chjkt.lemma-7.3", scope="the v_i are distinct, as in the proof")
def spanning_sets_have_an_independent_transversal(matroid: Matroid) -> Iterator[object]:
    """In a matroid, (a) if v is not in S, S + v and T are independent and T + v is not, then S + t is
    independent for some t in T - S; (b) if {v_1, ..., v_k} and each T_i are independent and no T_i + v_i
    is, there are distinct t_i in T_i that form an independent set."""
    sets = set(independent_sets(matroid))
    spanning = {v: [t for t in sets if t | {v} not in sets] for v in matroid.elements}
    for whole in sets:
        for v in whole:
            for t in spanning[v]:
                rest = whole - {v}
                yield holds(any(rest | {x} in sets for x in t - rest), S=sorted(rest), v=v, T=sorted(t))
        for choice in product(*(spanning[v] for v in sorted(whole))) if whole else ():
            found = any(
                len(ts := frozenset(picks)) == len(whole) and ts in sets for picks in product(*choice)
            )
            yield holds(found, v=sorted(whole), T=[sorted(t) for t in choice])


@claim(QUICK, full=FULL, id="chjkt.lemma-7.4", scope="swaps at the factors c = 1 and 2")
def the_held_set_is_heaviest(instance: Disposal) -> Iterator[object]:
    """If Algorithm 3 swaps u for the lightest u' of T only when w(u) ≥ w_S(u'), then S is a heaviest
    independent subset of A, where each element has the w_S that it had when it was last held."""
    for c in (1, 2):
        play, weights = history(instance, "chjkt.general", c=c), dict[int, Rational]()
        for u, _, _, (held, accepted) in play.swaps():
            weights |= {v: play.w(v, held) for v in members(held)}
            subsets = filter(instance.matroid.independent_mask, submasks(accepted))
            heaviest = max(sum(weights[v] for v in members(subset)) for subset in subsets)
            yield at_least(play.total(held, held), heaviest, u=u, c=c)


@claim(
    TIGHT + QUICK,
    full=TIGHT + FULL,
    id="chjkt.theorem-7.1",
    steps=[ProofStep("c/(c-1) + c >= 4", "c in (1,oo)", role="no factor c gives a better bound than 2")],
)
def algorithm_3_is_competitive(instance: Disposal) -> object:
    """For a monotone submodular f and a loopless matroid, Algorithm 3 gets at least 1/4 of the optimum."""
    return competitive(instance, "chjkt.general", Fraction(1, 4))


def _markets(count: int) -> Scope:
    def cases() -> Iterator[Assignment]:
        generator, functions = Random(0), chains(6, "1/2 1 2")
        mixed, large = (list(under(functions, matroids).cases()) for matroids in (PARTITIONS, uniform(4, 5)))
        for draw in range(count):
            pools = ((mixed, mixed), (mixed, large), (large, large), (mixed, mixed, large))[draw % 4]
            yield Assignment(tuple(map(generator.choice, pools)))

    return Scope(f"{count:,} draws of 2 or 3 agents with chains of 6 elements, seed 0", cases, sampled=True)


def _pairs(agents: Scope) -> Scope:
    def cases() -> Iterator[Assignment]:
        return (
            Assignment(pair) for pair in product(agents.cases(), repeat=2) if pair[0].size == pair[1].size
        )

    return Scope(f"two agents, each with any of {agents.name}", cases)


def _outbid() -> Iterator[Assignment]:
    """Nearly ratio 1/5: what the first agent takes and then drops was worth a last share to the second."""
    bids = [
        0 if sent % 2 or sent == 12 else Fraction(99, 100) * 2 ** max(sent // 2 - 1, 0) for sent in range(13)
    ]
    rival = Disposal(Additive(bids), Partition([[sent] for sent in range(13)]))
    yield Assignment((_offered_twice(Fraction(2)), rival))


OUTBID = Scope("Algorithm 3's worst case, with a second agent who is always just outbid", _outbid)


@claim(
    OUTBID + _pairs(under(tables(2, 1), LOOPLESS)) + _markets(60),
    full=OUTBID + _pairs(under(tables(2, 3), LOOPLESS)) + _markets(5000),
    id="chjkt.theorem-8.1",
    scope="α is the largest of the agents' 4 or α_k",
)
def algorithm_4_loses_one_more(instance: Assignment) -> object:
    """If every agent runs Algorithm 3 or 1 with ratio 1/α, then Algorithm 4 has ratio 1/(α + 1)."""
    matroids = [agent.matroid for agent in instance.agents]
    alpha = max(alpha_of(m.rank()) if m.type_name == "uniform" and m.rank() >= 4 else 4 for m in matroids)
    return competitive(instance, "chjkt.assignment", Fraction(1) / (alpha + 1))
