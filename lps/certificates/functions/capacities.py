"""Matroids given by capacities on sets: uniform, partition and laminar."""

from lps import fields
from lps.certificates.functions.function import Function
from lps.certificates.verdicts import entries, record, require, subset
from lps.fields import Json
from lps.limits import MAX_ELEMENTS
from lps.masks import members


def uniform(form: Json, where: str) -> Function:
    record(form, where, ["type", "size", "rank"])
    size = fields.count(form["size"], f"{where}.size")
    rank = fields.count(form["rank"], f"{where}.rank", most=size)
    return Function(
        form, size, lambda mask: min(mask.bit_count(), rank), is_matroid=True, clone_class=lambda _: None
    )


def partition(form: Json, where: str) -> Function:
    """Elements in no part are loops."""
    record(form, where, ["type", "parts"], ["capacity", "size"])
    limit = fields.count(form.get("size", MAX_ELEMENTS), f"{where}.size")
    parts = [subset(part, place, limit) for part, place in entries(form["parts"], f"{where}.parts")]
    part_of = {element: index for index, part in enumerate(parts) for element in members(part)}
    require(len(part_of) == sum(part.bit_count() for part in parts), f"{where}.parts: two parts overlap")
    given = form.get("capacity", 1)
    listed = given if isinstance(given, list) else [given] * len(parts)
    capacities = [
        fields.count(*entry, most=None) for entry in entries(listed, f"{where}.capacity", len(parts))
    ]

    def rank(mask: int) -> int:
        return sum(min((mask & part).bit_count(), most) for part, most in zip(parts, capacities, strict=True))

    size = limit if "size" in form else max(part_of, default=-1) + 1
    return Function(form, size, rank, is_matroid=True, clone_class=part_of.get)


def laminar(form: Json, where: str) -> Function:
    """The drawing has no bearing on the rank."""
    record(form, where, ["type", "size", "sets"], ["drawing"])
    size = fields.count(form["size"], f"{where}.size")
    family = []
    for entry, place in entries(form["sets"], f"{where}.sets"):
        given = record(entry, place, ["elements", "capacity"])
        capacity = fields.count(given["capacity"], f"{place}.capacity", most=None)
        family.append((subset(given["elements"], f"{place}.elements", size), capacity))
    sets_of: dict[int, tuple[int, ...]] = dict.fromkeys(range(size), ())
    for index in sorted(range(len(family)), key=lambda index: -family[index][0].bit_count()):
        elements = members(family[index][0])
        # Going from large to small, a set crosses no earlier one if its elements all lie in the same ones.
        above = {sets_of[element] for element in elements}
        require(
            len(above) <= 1, f"{where}.sets[{index}]: it crosses another set, so the family is not laminar"
        )
        for chain in above:
            sets_of.update(dict.fromkeys(elements, (*chain, index)))

    def rank(mask: int) -> int:
        room, taken = [capacity for _, capacity in family], 0
        for element in members(mask):
            if all(room[index] for index in sets_of[element]):
                taken += 1
                for index in sets_of[element]:
                    room[index] -= 1
        return taken

    return Function(form, size, rank, is_matroid=True, clone_class=sets_of.get)
