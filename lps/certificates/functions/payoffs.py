"""Coverage, additive and cut functions. Weights that are not negative make each of them submodular."""

from lps import fields
from lps.budget import checkpoint
from lps.certificates.functions.function import Function
from lps.certificates.verdicts import entries, integer, mapping, record, require
from lps.errors import quoted
from lps.fields import Json
from lps.masks import members
from lps.numbers import Rational


def coverage(form: Json, where: str) -> Function:
    """The weight of the points covered."""
    record(form, where, ["type", "sets"], ["universe", "weights"])
    sets = fields.listing(form["sets"], f"{where}.sets", fields.labels)
    named = [point for points in sets for point in points]
    universe = fields.in_order(fields.labels(form.get("universe", named), f"{where}.universe"))
    require(set(named) <= set(universe), f"{where}: a set holds a point that is not in the universe")
    given = mapping(form.get("weights", {}), f"{where}.weights")
    spelt = {str(point) for point in universe}  # JSON keys are strings, so "1" names the point 1
    require(given.keys() <= spelt, f"{where}.weights: a point is not in the universe")
    require(not given or len(spelt) == len(universe), f"{where}.weights: two points are spelt alike")
    weight = {p: fields.weight(given.get(str(p), 1), f"{where}.weights[{quoted(p)}]") for p in universe}
    holders = dict.fromkeys(universe, 0)
    for element, points in enumerate(sets):
        checkpoint()
        for point in points:
            holders[point] |= 1 << element
    return Function(
        form,
        len(sets),
        lambda mask: sum(weight[point] for point in {p for element in members(mask) for p in sets[element]}),
        base_value=sum(weight.values()),
        points=[(weight[point], holders[point]) for point in universe],
    )


def additive(form: Json, where: str) -> Function:
    """The sum of the weights."""
    record(form, where, ["type", "weights"])
    weights = fields.listing(form["weights"], f"{where}.weights", fields.weight)
    return Function(form, len(weights), lambda mask: sum(weights[e] for e in members(mask)), weights=weights)


def cut(form: Json, where: str) -> Function:
    """The weight of the arcs that leave the set."""
    record(form, where, ["type", "size", "arcs"])
    size = fields.count(form["size"], f"{where}.size")
    arcs: list[tuple[int, int, Rational]] = []
    for arc, place in entries(form["arcs"], f"{where}.arcs"):
        tail, head, weight = entries(arc, place, 3)
        arcs.append((integer(*tail, most=size - 1), integer(*head, most=size - 1), fields.weight(*weight)))

    def leaving(mask: int) -> Rational:
        return sum(weight for tail, head, weight in arcs if mask >> tail & 1 and not mask >> head & 1)

    # With f(∅) = f(everything) = 0, a cut function is monotone only if it is 0 everywhere.
    monotone = all(tail == head or weight == 0 for tail, head, weight in arcs)
    return Function(form, size, leaving, is_polymatroid=monotone, arcs=arcs)
