"""Matroids as polymake saves them in JSON, also inside Oscar's files. Its elements count from 0."""

from collections.abc import Iterable, Mapping
from itertools import combinations, compress
from math import comb
from typing import Any

from lps import fields
from lps.errors import InputError, quoted
from lps.functions import arguments
from lps.functions.base import Matroid
from lps.functions.reader import read_matroid
from lps.limits import MAX_ELEMENTS, at_most
from lps.masks import mask_of, members
from verifier.files.content import Parsed
from verifier.files.limits import MAX_NUMBERS

_FIELDS = {"VECTORS": None, "BINARY_VECTORS": 2, "TERNARY_VECTORS": 3}
_PROPERTIES = ("BASES", "REVLEX_BASIS_ENCODING", "NON_BASES", *_FIELDS, "CIRCUITS", "MATROID_HYPERPLANES")


def is_polymake(form: Mapping[str, Any]) -> bool:
    return "_ns" in form or "_type" in form or not form.keys().isdisjoint(_PROPERTIES)


def polymake_content(form: Mapping[str, Any], where: str) -> Parsed:
    """The matroid of the first property that defines one. Its stated size and rank are checked."""
    kind = form.get("_type", "matroid::Matroid")
    if not str(kind.get("name") if isinstance(kind, Mapping) else kind).endswith("Matroid"):
        raise InputError(
            f"{where}: of the objects of polymake and Oscar only a Matroid is read, not {quoted(kind)}"
        )
    for key in ("data", "matroid"):
        form = form[key] if isinstance(form.get(key), Mapping) else form
    name = next((name for name in _PROPERTIES if form.get(name) is not None), None)
    if name is None:
        raise InputError(f"{where}: a matroid needs one of {', '.join(_PROPERTIES)}")
    matroid = _matroid(form, name, where)
    found = {"N_ELEMENTS": matroid.size, "RANK": matroid.rank()}
    if hasattr(matroid, "base_masks"):
        found["N_BASES"] = len(matroid.base_masks)
    for key, number in found.items():
        if key in form and _number(form, key, where) != number:
            raise InputError(f"{where}: {key} is {form[key]}, but by its {name} it is {number}")
    return Parsed(matroid, "a polymake matroid", (f"taken from its {name}",))


def _number(form: Mapping[str, Any], key: str, where: str) -> int:
    if key not in form:
        raise InputError(f"{where}: the field {key!r} is missing")
    return fields.count(form[key], f"{where}: {key}")


def _rows(value: object, where: str) -> tuple[list[Any], object]:
    """The rows of a matrix or a list of sets, and the width, if an entry such as {"cols": 4} ends them."""
    rows = list(fields.listing(value, where, lambda row, _: row))
    if rows and isinstance(rows[-1], Mapping) and "cols" in rows[-1]:
        return rows[:-1], rows[-1]["cols"]
    return rows, None


def _matroid(form: Mapping[str, Any], name: str, where: str) -> Matroid:
    place = f"{where}: {name}"
    if name in _FIELDS:
        rows, width = _rows(form[name], place)
        vectors = [_dense(row, width, len(rows), place) if isinstance(row, Mapping) else row for row in rows]
        return read_matroid({"type": "linear", "vectors": vectors, "field": _FIELDS[name]}, place)
    size = _number(form, "N_ELEMENTS", where)
    if name == "REVLEX_BASIS_ENCODING":
        subsets, marks = _subsets(size, _number(form, "RANK", where), place), form[name]
        if not isinstance(marks, str) or len(marks) != len(subsets) or marks.strip("*01"):
            raise InputError(f"{place}: expected {len(subsets)} characters * or 0, got {quoted(marks)}")
        # As masks, subsets sort in revlex order.
        return _of_bases(size, compress(sorted(subsets), (mark != "0" for mark in marks)), place)
    listed = fields.listing(_rows(form[name], place)[0], place, lambda s, at: arguments.elements(s, at, size))
    sets, ground = set(map(mask_of, listed)), (1 << size) - 1
    if name == "BASES":
        return _of_bases(size, sets, place)
    if name == "NON_BASES":
        rank = len(listed[0]) if listed and "RANK" not in form else _number(form, "RANK", where)
        if any(len(subset) != rank for subset in listed):
            raise InputError(f"{place}: each must have {rank} elements")
        return _of_bases(size, set(_subsets(size, rank, place)) - sets, place)
    if name == "CIRCUITS":
        return _of_bases(size, _avoiding(size, sets, place), place)
    # The complements of hyperplanes are the circuits of the dual.
    cobases = _avoiding(size, {ground ^ hyperplane for hyperplane in sets}, place)
    return _of_bases(size, (ground ^ cobase for cobase in cobases), place)


def _dense(row: Mapping[str, Any], width: object, height: int, where: str) -> list[object]:
    dimension = fields.count(row.get("_dim", width), f"{where}, the length of a sparse row")
    at_most(dimension * height, MAX_NUMBERS, "matrix entries", where)
    given = {arguments.element(key, where, dimension): entry for key, entry in row.items() if key != "_dim"}
    return [given.get(index, 0) for index in range(dimension)]


def _subsets(size: int, rank: int, where: str) -> list[int]:
    at_most(comb(size, rank), MAX_ELEMENTS, "subsets to list", where)
    at_most(comb(size, rank) * size, 10 * MAX_NUMBERS, "entries", where)
    return list(map(mask_of, combinations(range(size), rank)))


def _of_bases(size: int, masks: Iterable[int], where: str) -> Matroid:
    return read_matroid({"type": "bases", "size": size, "bases": list(map(members, masks))}, where)


def _avoiding(size: int, circuits: set[int], where: str) -> list[int]:
    """The bases of the matroid with these circuits."""

    def free(mask: int) -> bool:
        return all(circuit & ~mask for circuit in circuits)

    base = 0
    for element in range(size):
        base |= free(base | 1 << element) << element
    bases = list(filter(free, _subsets(size, base.bit_count(), where)))
    matroid = _of_bases(size, bases, where)
    for circuit in circuits:
        if not all(matroid.independent_mask(circuit ^ 1 << element) for element in members(circuit)):
            raise InputError(f"{where}: these sets belong to no matroid")
    return bases
