"""Upper bounds on what agents earn from disjoint independent sets."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import cache

from lps.budget import checkpoint
from lps.certificates.solve.agents import Selection
from lps.certificates.solve.program import program_of
from lps.certificates.solve.tree import dual_leaf, rule_of, tree_bound
from lps.certificates.verdicts import entries, integer, mapping, record, require
from lps.masks import mask_of, members, submasks
from lps.numbers import Rational

MAX_ENUMERATED = 12


def upper_bound(instance: Selection, bound: object, where: str) -> Rational:
    """A number that no solution exceeds."""
    program = cache(lambda: program_of(instance))

    def leaf(node: object, place: str, fixed: Mapping[str, int]) -> Rational:
        if rule_of(node, place, ["marginals", "dual", "infeasible"]) != "marginals":
            return dual_leaf(program(), node, place, fixed)
        record(node, place, ["rule"])
        return _marginals(instance, fixed, place)

    if bound is None:
        return _marginals(instance, {}, where)
    rule = mapping(bound, where).get("rule")
    if rule == "enumeration":
        record(bound, where, ["rule"])
        return _enumeration(instance, where)
    if rule == "dominated":
        given = record(bound, where, ["rule", "pairs", "then"])
        dropped = _dominated(instance, given["pairs"], f"{where}.pairs")
        return tree_bound(given["then"], f"{where}.then", {f"x0_{e}": 0 for e in dropped}, leaf)
    return tree_bound(bound, where, {}, leaf)


def _enumeration(instance: Selection, where: str) -> Rational:
    """best[S] is the most that the agents so far can earn from the elements of S."""
    require(instance.size <= MAX_ENUMERATED, f"{where}: enumeration is for up to {MAX_ENUMERATED} elements")
    sets = range(1 << instance.size)
    tables = [{s: agent.earns(s) for s in sets if agent.matroid.independent(s)} for agent in instance.agents]
    if len(tables) == 1:
        return max(tables[0].values())
    scale = math.lcm(*(value.denominator for table in tables for value in table.values()))  # ints are faster
    best = [0] * len(sets)
    for table in tables:
        checkpoint()
        earns = {mask: int(value * scale) for mask, value in table.items()}
        best = [max(earns[own] + best[mask ^ own] for own in submasks(mask) if own in earns) for mask in sets]
    return Fraction(best[-1], scale)


def _marginals(instance: Selection, fixed: Mapping[str, int], where: str) -> Rational:
    """By submodularity, f(I + J) <= f(I) + the sum of the positive gains f(I + e) - f(I) over e in J."""
    elements = range(instance.size)
    held = [mask_of(e for e in elements if fixed.get(f"x{a}_{e}") == 1) for a in range(len(instance.agents))]
    free = mask_of(elements) & ~mask_of(e for mask in held for e in members(mask))
    alone: Rational = 0  # the bound where agents do not compete for elements
    so_far: Rational = 0
    best_gain: dict[int, Rational] = {}  # for the bound where they compete, but matroids are ignored
    for a, (agent, mask) in enumerate(zip(instance.agents, held, strict=True)):
        require(agent.matroid.independent(mask), f"{where}: the branch fixes a dependent set")
        value, gains = agent.earns(mask), {}
        for e in members(free):
            addable = fixed.get(f"x{a}_{e}") != 0 and agent.matroid.independent(mask | 1 << e)
            if addable and (gain := agent.earns(mask | 1 << e) - value) > 0:
                gains[e], best_gain[e] = gain, max(gain, best_gain.get(e, 0))
        reach = value + agent.matroid.heaviest(gains, mask)
        if all(payoff.is_polymatroid for payoff in agent.payoffs):
            reach = min(reach, agent.earns(mask | mask_of(gains)))
        alone, so_far = alone + reach, so_far + value
    return min(alone, so_far + sum(best_gain.values()))


def _dominated(instance: Selection, pairs: object, where: str) -> set[int]:
    """Elements that some optimal solution avoids: each can give way to a clone that covers all it does."""
    agent = instance.agents[0]
    covering = len(instance.agents) == 1 and [payoff.type for payoff in agent.payoffs] == ["coverage"]
    require(covering, f"{where}: dominance is a rule for one agent with a coverage function")
    sets = [set(points) for points in agent.payoffs[0].form["sets"]]
    dropped: set[int] = set()
    kept: set[int] = set()
    for pair, place in entries(pairs, where):
        small, large = (integer(*entry, most=instance.size - 1) for entry in entries(pair, place, 2))
        require(sets[small] <= sets[large], f"{place}: set {small} is not inside set {large}")
        clones = agent.matroid.clone_class(small) == agent.matroid.clone_class(large)
        require(clones, f"{place}: the matroid does not treat {small} and {large} alike")
        dropped.add(small)
        kept.add(large)
    require(not dropped & kept, f"{where}: an element gives way to one that is itself dropped")
    return dropped
