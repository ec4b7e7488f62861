"""A list of disjoint bases of a polymatroid, and reasons why there are no more.

Here f is monotone and submodular with f(∅) = 0, and a base is any set worth f.full > 0. Each rule puts
weights on the elements at which every base is heavy, and divides the total by that least weight.
"""

from collections.abc import Callable
from fractions import Fraction
from math import ceil

from lps import fields
from lps.certificates.functions import Function, read_function
from lps.certificates.solve.base_search import has_lighter_base, most_bases
from lps.certificates.solve.claims import Proved
from lps.certificates.verdicts import choice, entries, integer, mapping, number, record, require, subset
from lps.fields import Json
from lps.masks import members

MAX_EXHAUSTIVE = 16  # elements


def value(f: Function, solution: object, where: str) -> int:
    """How many disjoint bases the solution lists."""
    used, listed = 0, entries(solution, where)
    for base, place in listed:
        mask = subset(base, place, f.size)
        require(not mask & used, f"{place}: it shares an element with an earlier base")
        require(f(mask) == f.full, f"{place}: the set is not a base")
        used |= mask
    return len(listed)


def upper_bound(f: Function, bound: object, where: str) -> int:
    """The number of disjoint bases that the bound shows cannot be exceeded. No bound is a weak one."""
    if bound is None:
        return min((holders.bit_count() for _, holders in f.points), default=f.size)
    rule, names = _RULES[choice(mapping(bound, where).get("rule"), f"{where}.rule", _RULES)]
    return rule(f, record(bound, where, ["rule", *names]), where)


def k_star(f: Function, claim: object, packed: int, where: str) -> Proved:
    """An interval that holds k*, given that `packed` disjoint bases exist.

    The upper end is the ratio at the claim's set. The claim's lower end is never taken on trust.
    """
    given = record(claim, where, ["lower", "upper", "set"])
    lower, upper = (number(given[end], f"{where}.{end}", least=0) for end in ("lower", "upper"))
    mask = _short_set(f, given, where)
    # opt <= k* <= the ratio, and in a matroid no element adds more than 1.
    squeezed = f.is_matroid and _outside(f, given, where) == packed
    ratio = packed if squeezed else _ratio(f, mask)
    require(ratio == upper, f"{where}.set: its ratio rounds down to {ratio}, which is not the upper end")
    least = None
    if ratio == packed:
        least = packed
    elif (
        f.points
    ):  # each ratio is a mean of frequencies, and the sets without a rarest point attain the least
        least = min(holders.bit_count() for _, holders in f.points)
    elif f.size <= MAX_EXHAUSTIVE:
        least = min(_ratio(f, other) for other in range(f.ground + 1) if f(other) < f.full)
    require(lower <= (ratio if least is None else least), f"{where}.lower: k* is smaller")
    return Proved(packed, ratio) if least is None else Proved(least, least)


def _short_set(f: Function, given: Json, where: str) -> int:
    mask = subset(given["set"], f"{where}.set", f.size)
    require(f(mask) < f.full, f"{where}.set: it is a base, so it bounds nothing")
    return mask


def _ratio(f: Function, mask: int) -> int:
    """By submodularity, the gains over A of the elements of a base add up to at least what A lacks."""
    if f.points:  # the same sum, taken point by point
        gains = sum(weight * holders.bit_count() for weight, holders in f.points if not holders & mask)
    else:
        gains = sum(f(mask | 1 << element) - f(mask) for element in members(f.ground & ~mask))
    return gains // (f.full - f(mask))


def _witness(f: Function, bound: Json, where: str) -> int:
    return _ratio(f, _short_set(f, bound, where))


def _outside(f: Function, bound: Json, where: str) -> int:
    """No element adds more to A than the largest singleton is worth, so a base needs several outside A."""
    mask = _short_set(f, bound, where)
    largest = 1 if f.is_matroid else max((f(1 << element) for element in range(f.size)), default=0)
    needed = ceil(Fraction(f.full - f(mask), largest)) if largest else 1
    return (f.size - mask.bit_count()) // needed


def _partition(f: Function, bound: Json, where: str) -> int:
    """An edge that meets j parts joins at most j - 1 of them, and a base joins all."""
    require(f.type == "connectivity", f"{where}: this rule is for connectivity only")
    edges = fields.listing(f.form["edges"], "edges", fields.labels)
    named = [vertex for edge in edges for vertex in edge]
    vertices = fields.in_order(fields.labels(f.form.get("vertices", named), "vertices"))
    names = [integer(*entry) for entry in entries(bound["part"], f"{where}.part", len(vertices))]
    require(len(set(names)) > 1, f"{where}.part: a partition needs two parts to bound anything")
    part = dict(zip(vertices, names, strict=True))
    return sum(len({part[vertex] for vertex in edge}) - 1 for edge in edges if edge) // (len(set(names)) - 1)


def _counting(f: Function, bound: Json, where: str) -> int:
    return _dual(f, {**bound, "weights": [1] * f.size}, where)


def _dual(f: Function, bound: Json, where: str) -> int:
    weights = [integer(*entry) for entry in entries(bound["weights"], f"{where}.weights", f.size)]
    least = integer(bound["least"], f"{where}.least", least=1)
    require(not has_lighter_base(f, weights, least), f"{where}.least: some base falls below it")
    return sum(weights) // least


def _exhaustive(f: Function, _bound: Json, where: str) -> int:
    require(f.size <= MAX_EXHAUSTIVE, f"{where}: this rule is for at most {MAX_EXHAUSTIVE} elements")
    return most_bases(f)


def _points(f: Function, bound: Json, where: str) -> int:
    """Covers of the universe also cover some of its points. The sets that meet these are numbered anew."""
    require(f.type == "coverage", f"{where}: this rule is for coverage only")
    sets = fields.listing(f.form["sets"], "sets", fields.labels)
    points = set(fields.labels(bound["points"], f"{where}.points"))
    require(set() < points <= set().union(*sets), f"{where}.points: expected some points of the sets")
    inner = bound["bound"]
    require(mapping(inner, f"{where}.bound").get("rule") != "points", f"{where}.bound: it repeats this rule")
    traces = [list(trace) for trace in map(points.intersection, sets) if trace]
    return upper_bound(read_function({"type": "coverage", "sets": traces}, where), inner, f"{where}.bound")


_RULES: dict[str, tuple[Callable[[Function, Json, str], int], list[str]]] = {
    "witness": (_witness, ["set"]),
    "outside": (_outside, ["set"]),
    "partition": (_partition, ["part"]),
    "counting": (_counting, ["least"]),
    "dual": (_dual, ["weights", "least"]),
    "exhaustive": (_exhaustive, []),
    "points": (_points, ["points", "bound"]),
}
