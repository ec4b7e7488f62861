"""The games by their definitions: no symmetry, no pruning and no dominance."""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from itertools import permutations, product

from lps.exact.lp import optimum_of
from lps.exact.model import Model


def colourings(bins, arrival):
    """Every bin, finished or not, a new one, or none."""
    yield bins
    for place in range(len(bins) + 1):
        grown = [*bins, 0]
        grown[place] |= arrival
        yield tuple(sorted(filter(None, grown)))


@cache
def all_colourings(sets):
    return (
        {after for bins in all_colourings(sets[:-1]) for after in colourings(bins, sets[-1])}
        if sets
        else {()}
    )


def opt(sets, points):
    return max(bins.count(2**points - 1) for bins in all_colourings(tuple(sorted(sets))))


def is_instance(sets, points, announced):
    frequency = min(sum(mask >> point & 1 for mask in sets) for point in range(points))
    return frequency > 0 and announced in (None, frequency)


def minimax(points, most, announced):
    full = 2**points - 1

    @cache
    def value(sets, bins):
        worst = Fraction(bins.count(full), opt(sets, points)) if is_instance(sets, points, announced) else 1
        for arrival in range(1, full + 1) if len(sets) < most else ():
            longer = tuple(sorted((*sets, arrival)))
            worst = min(worst, max(value(longer, after) for after in colourings(bins, arrival)))
        return worst

    return value((), ())


def oblivious(points, most, announced):
    full, model = 2**points - 1, Model("max")
    model.variable("ratio", 0, 1, cost=1)
    model.variable("start", 1, 1)
    inflows = {(): {(): ["start"]}}
    for sets in (s for length in range(1, most + 1) for s in product(range(1, full + 1), repeat=length)):
        inflows[sets] = defaultdict(list)
        for bins, sources in inflows[sets[:-1]].items():
            moves = [(sets, bins, after) for after in sorted(set(colourings(bins, sets[-1])))]
            for move in moves:
                model.variable(move)
                inflows[sets][move[2]].append(move)
            model.row((sets, bins), dict.fromkeys(moves, 1) | dict.fromkeys(sources, -1), "==", 0)
        if is_instance(sets, points, announced):
            covers = {move: bins.count(full) for bins, moves in inflows[sets].items() for move in moves}
            model.row(sets, covers | {"ratio": -opt(sets, points)}, ">=", 0)
    return optimum_of(model).value


def secretary(matroid, measure, remembers_order):
    """A state is the arrived elements by value, the kept set and, if asked, the order of arrival."""
    size, model = matroid.size, Model("max")
    model.variable("ratio", 0, 1, cost=1)
    model.variable("start", 1, 1)
    layer, keeps = {((), frozenset(), ()): ["start"]}, []
    for step in range(size):
        following = defaultdict(list)
        for state, sources in layer.items():
            ranking, kept, order = state
            for element, place in product(sorted(set(range(size)) - set(ranking)), range(step + 1)):
                now = (*ranking[:place], element, *ranking[place:])
                choices = [kept, kept | {element}][: 1 + matroid.independent(kept | {element})]
                moves = [(state, now, choice) for choice in choices]
                for move in moves:
                    model.variable(move)
                    following[now, move[2], (*order, element) if remembers_order else ()].append(move)
                model.row(
                    (state, now), dict.fromkeys(moves, size - step) | dict.fromkeys(sources, -1), "==", 0
                )
                keeps += [(element, now, move) for move in moves[1:]]
        layer = following
    for values in permutations(range(size)):
        possible = [(e, move) for e, now, move in keeps if now == tuple(v for v in values if v in now)]
        basis = matroid.greedy(values)
        goals = {
            "probability": [([element], 1) for element in basis],
            "intersection": [(basis, len(basis))],
            "ordinal": [(values[:k], matroid.rank(values[:k])) for k in range(size + 1)],
        }
        for number, (counted, best) in enumerate(goals[measure]):
            chances = {move: 1 for element, move in possible if element in counted}
            model.row(("goal", values, number), chances | {"ratio": -best}, ">=", 0)
    return optimum_of(model).value
