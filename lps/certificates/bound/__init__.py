"""Certificates of `bound`: a decision tree with a lemma for each leaf and rival, and a worst function.

The checker never runs the algorithm. It proves a statement about the tree, and says so.
"""

from fractions import Fraction

from lps.certificates.bound.forms import CLASSES, Form, Functions, value_at
from lps.certificates.bound.trees import CheckedLeaf, TreeChecker
from lps.certificates.functions import read_matroid
from lps.certificates.verdicts import choice, entries, integer, mapping, number, record, require
from lps.errors import quoted
from lps.fields import Json
from lps.masks import mask_of, members
from lps.numbers import Rational, exact_text

_MAX_SIZE = 10
_FIELDS = [
    *("format", "kind", "algorithm", "parameters", "matroid", "over", "orders"),
    *("lower", "upper", "attained", "worst", "comparisons", "lemmas", "trees"),
]


def check(certificate: Json) -> str:
    """The statement that a certificate of `bound` proves."""
    fields = record(certificate, "certificate", _FIELDS)
    require(isinstance(fields["algorithm"], str), "algorithm: expected a name")
    parameters = mapping(fields["parameters"], "parameters")
    matroid = read_matroid(fields["matroid"], "matroid")
    require(matroid.size <= _MAX_SIZE, f"matroid: it has more than {_MAX_SIZE} elements")
    independent = [mask for mask in range(1 << matroid.size) if matroid.independent(mask)]
    functions = Functions(choice(fields["over"], "over", CLASSES), matroid.size)
    lower, upper = number(fields["lower"], "lower", 0), number(fields["upper"], "upper")
    require(lower <= upper <= 1, "upper: expected a number from `lower` to 1")
    tables = TreeChecker(functions, fields["comparisons"], fields["lemmas"], lower)

    orders, families, trees = [], [], []
    for entry, place in entries(fields["trees"], "trees"):
        tree = record(entry, place, ["order", "nodes"])
        order = [integer(*item) for item in entries(tree["order"], f"{place}.order")]
        require(sorted(order) == list(range(matroid.size)), f"{place}.order: it is not a permutation")
        orders.append(order)
        families.append({mask_of(order.index(element) for element in members(mask)) for mask in independent})
        trees.append(list(tables.leaves(tree["nodes"], f"{place}.nodes", families[-1])))
    require(bool(trees), "trees: there is none")
    if choice(fields["orders"], "orders", ["listed", "any"]) == "any":
        _require_all_orders(families, matroid.size)
        arrival = "in any order"
    else:
        arrival = "in the order " + " or ".join(",".join(map(str, order)) for order in orders)

    worst = record(fields["worst"], "worst", ["tree", "witness", "limit"])
    index = integer(worst["tree"], "worst.tree", most=len(trees) - 1)
    reached, approached = _worst_ratios(tables, worst, trees[index], families[index], upper)
    require(approached == upper, f"worst.limit: its ratio is {exact_text(approached)}, which is not `upper`")
    attained = fields["attained"]
    if attained is True:
        require(reached == lower, f"attained: the witness has the ratio {exact_text(reached)}")
    elif attained is False:
        strict = lower == upper < 1 and all(leaf.strict for leaves in trees for leaf in leaves)
        require(strict, "attained: the lemmas do not show that every function is above the infimum")
    else:
        require(attained is None, "attained: expected true, false or null")

    low, high = exact_text(lower), exact_text(upper)
    infimum = f"exactly {low}" if lower == upper else f"between {low} and {high}"
    infimum += {True: ", and is attained", False: ", and is not attained", None: ""}[attained]
    name = quoted(fields["algorithm"], 200) + (f" with {quoted(parameters, 200)}" if parameters else "")
    trusted = f"that {name} makes the comparisons listed and ends with the sets listed"
    if any(comparison.factors for comparison in tables.comparisons):
        trusted += ", and that its irrational constants lie in the intervals listed"
    return (
        f"On this {matroid.type} matroid of {matroid.size} elements and rank {matroid(functions.ground)}, "
        f"arriving {arrival}, the {sum(map(len, trees)):,} leaves cover every {CLASSES[functions.name]}, "
        f"and the infimum of their ratio is {infimum}. Trusted, because no code is run here: {trusted}."
    )


def _require_all_orders(families: list[set[int]], size: int) -> None:
    """Swaps of neighbours generate all orders, so the renumbered matroids must be closed under them."""
    covered = set(map(frozenset, families))
    for family in covered:
        for i in range(size - 1):
            swapped = frozenset(mask ^ 3 << i if mask >> i & 3 in (1, 2) else mask for mask in family)
            require(swapped in covered, "trees: an arrival order has no tree")


def _worst_ratios(
    tables: TreeChecker, worst: Json, leaves: list[CheckedLeaf], independent: set[int], upper: Rational
) -> tuple[Fraction, Fraction]:
    """The ratios of the witness and of the limit.

    The witness lies in a leaf and the limit in its closure. So all points strictly between them lie in
    the leaf, and their ratios tend to that of the limit.
    """
    witness, limit = (_point(tables.functions, worst[key], f"worst.{key}") for key in ("witness", "limit"))
    require(witness["one"] > 0, "worst.witness.one: it must be positive")

    def within(leaf: CheckedLeaf, point: Form, *, closure: bool) -> bool:
        levels = ((value_at(tables.comparisons[i].forcing(answer), point), answer) for i, answer in leaf.path)
        return all(level > 0 if answer and not closure else level >= 0 for level, answer in levels)

    found = [leaf for leaf in leaves if within(leaf, witness, closure=False)]
    if not found and upper == 1:  # no ratio is above 1, so it does not matter which leaf has the witness
        return Fraction(1), Fraction(1)
    require(bool(found), "worst.witness: it is too close to an irrational threshold to be placed in a leaf")
    require(
        within(found[0], limit, closure=True), "worst.limit: it is not in the closure of the witness's leaf"
    )

    def ratio(point: Form) -> Fraction:
        opt = max(point[mask] for mask in independent)
        return Fraction(value_at(found[0].value, point)) / opt if opt else Fraction(1)

    return ratio(witness), ratio(limit)


def _point(functions: Functions, value: object, where: str) -> Form:
    """The function values / one."""
    fields = record(value, where, ["one", "values"])
    listed = entries(fields["values"], f"{where}.values", functions.ground + 1)
    point: Form = {mask: number(entry, place, 0) for mask, (entry, place) in enumerate(listed)}
    functions.require_member(point, where)
    return {**point, "one": number(fields["one"], f"{where}.one", 0)}
