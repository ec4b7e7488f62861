"""Optima by listing every solution."""

from itertools import product

from lps.masks import submasks


def independent_sets(matroid):
    found = [0]
    for element in range(matroid.size):
        found += [mask | 1 << element for mask in found if matroid.independent_mask(mask | 1 << element)]
    return found


def opt(instance):
    if instance.problem == "assignment":
        best = {0: 0}
        for agent in instance.agents:
            sets, extended = independent_sets(agent.matroid), {}
            for (taken, earned), mask in product(best.items(), sets):
                if not taken & mask:
                    total = earned + agent.function.evaluate(mask)
                    extended[taken | mask] = max(total, extended.get(taken | mask, 0))
            best = extended
        return max(best.values())
    if instance.problem == "packing":
        function = instance.function
        most = [0] * (function.ground + 1)
        for mask in range(function.ground + 1):
            bases = (part for part in submasks(mask) if function.evaluate(part) == function.full_value)
            most[mask] = max((1 + most[mask ^ part] for part in bases), default=0)
        return most[-1]
    return max(value(instance, mask) for mask in independent_sets(instance.matroid))


def value(instance, mask):
    if instance.problem == "secretary":
        return sum(weight for element, weight in enumerate(instance.weights) if mask >> element & 1)
    if instance.problem == "ranksum":
        return sum(payoff.evaluate(mask) for payoff in instance.rounds)
    return instance.function.evaluate(mask)


def guess_opt(instance, alpha):
    """Each round serves an independent set; the elements in use are independent, with loads in [α/2, α]."""
    elements = range(instance.matroid.size)
    best = {(0,) * len(elements): 0}
    for payoff in instance.rounds:
        sets = independent_sets(payoff.matroid if payoff.type_name == "weighted_rank" else payoff)
        extended = {}
        for (loads, earned), mask in product(best.items(), sets):
            grown = tuple(loads[e] + (mask >> e & 1) for e in elements)
            extended[grown] = max(earned + payoff.evaluate(mask), extended.get(grown, 0))
        best = extended
    return max(
        earned
        for loads, earned in best.items()
        if all(alpha <= 2 * load <= 2 * alpha for load in loads if load)
        and instance.matroid.independent(e for e in elements if loads[e])
    )
