"""Functions given by a list, which prove nothing until their axioms are checked."""

from collections import defaultdict

from lps import fields
from lps.budget import checkpoint
from lps.certificates.functions.function import Function
from lps.certificates.verdicts import Rejected, entries, record, require, subset
from lps.fields import Json
from lps.limits import MAX_TABLE_ELEMENTS
from lps.masks import members, show


def table(form: Json, where: str) -> Function:
    """Values by bit mask. Submodularity follows from its form for two elements at a time."""
    record(form, where, ["type", "values"])
    values = fields.listing(form["values"], f"{where}.values", fields.weight, 2**MAX_TABLE_ELEMENTS)
    size = len(values).bit_length() - 1
    require(len(values).bit_count() == 1, f"{where}.values: {len(values)} is not a power of 2")
    gains = set()
    for mask, value in enumerate(values):
        checkpoint()
        grown = [mask | 1 << element for element in range(size) if not mask >> element & 1]
        for index, first in enumerate(grown):
            gain = values[first] - value
            gains.add(gain)
            for second in grown[:index]:
                if values[first | second] - values[second] > gain:
                    raise Rejected(f"{where}: not submodular, as {show(first)} and {show(second)} show")
    polymatroid = values[0] == 0 and min(gains, default=0) >= 0
    return Function(
        form, size, values.__getitem__, is_matroid=polymatroid and gains <= {0, 1}, is_polymatroid=polymatroid
    )


def bases(form: Json, where: str) -> Function:
    """The rank of a set is its largest overlap with a basis."""
    record(form, where, ["type", "size", "bases"])
    size = fields.count(form["size"], f"{where}.size")
    family = {subset(basis, place, size) for basis, place in entries(form["bases"], f"{where}.bases")}
    require(len({basis.bit_count() for basis in family}) == 1, f"{where}: expected bases, all of one size")
    # The exchange axiom: for e in a basis B, every basis holds an element that completes B - e to a basis.
    completions: dict[int, int] = defaultdict(int)
    for basis in family:
        for element in members(basis):
            completions[basis ^ 1 << element] |= 1 << element
    for completing in set(completions.values()):
        checkpoint()
        require(all(basis & completing for basis in family), f"{where}: the bases break the exchange axiom")
    return Function(form, size, lambda mask: max((mask & b).bit_count() for b in family), is_matroid=True)
