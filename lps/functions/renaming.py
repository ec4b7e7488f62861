"""Other names for the points, vertices or parts of a function, as edits of its JSON form."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from lps.fields import Json, Label, in_order

# The fields that hold names. Where the first has one entry for each element, the type is in _SET_SYSTEMS.
_NAMED_FIELDS = {
    "coverage": ("sets", "universe"),
    "connectivity": ("edges", "vertices"),
    "graphic": ("edges",),
    "cographic": ("edges",),
    "hypergraphic": ("edges",),
    "transversal": ("neighbours",),
    "gammoid": ("arcs", "sources", "terminals"),
    "graph_packing": ("edges", "terminals"),
    "semiplanar": ("arcs", "source", "terminals"),
}
#: Types whose elements show their ends in the order in which they were written.
EDGE_TYPES = ("connectivity", "graphic", "cographic", "hypergraphic")
_SET_SYSTEMS = ("coverage", "transversal", *EDGE_TYPES)


def names(form: Json) -> tuple[Label, ...]:
    """The names that an element can show: of points or vertices, or the numbers of parts or coordinates."""
    if form["type"] == "partition":
        return tuple(range(len(form["parts"])))
    if form["type"] == "linear":
        return tuple(range(max(map(len, form["vectors"]), default=0)))
    fields = _NAMED_FIELDS.get(form["type"], ())
    return in_order(name for field in fields for name in _flat(_named_part(form, field)))


def renamed(form: Json, new: Mapping[Any, Any]) -> Json:
    """The form with its `names` permuted. Elements keep their numbers."""

    def permuted(entries: Any) -> Any:
        return (
            [entries[new[place]] for place in range(len(entries))] if isinstance(entries, list) else entries
        )

    def mapped(value: Any) -> Any:
        return list(map(mapped, value)) if isinstance(value, list) else new[value]

    if form["type"] == "partition":
        return {field: permuted(value) for field, value in form.items()}
    if form["type"] == "linear":
        return {**form, "vectors": list(map(permuted, form["vectors"]))}
    edit = {
        field: mapped(_named_part(form, field))
        for field in _NAMED_FIELDS.get(form["type"], ())
        if field in form
    }
    if "arcs" in edit:
        edit["arcs"] = [[*ends, *arc[2:]] for ends, arc in zip(edit["arcs"], form["arcs"], strict=True)]
    if form["type"] == "coverage" and "weights" in form:
        edit["weights"] = {str(new[name]): form["weights"][str(name)] for name in new}
    return {**form, **edit}


def unordered(form: Json) -> Hashable:
    """Equal for forms that differ at most in the order of a set system's elements, and of their ends."""
    if form["type"] not in _SET_SYSTEMS:
        return repr(form)
    sets = sorted(sorted(map(repr, members)) for members in form[_NAMED_FIELDS[form["type"]][0]])
    return form["type"], repr(sets), names(form), repr(sorted(form.get("weights", {}).items()))


def _named_part(form: Json, field: str) -> Any:
    return [arc[:2] for arc in form[field]] if field == "arcs" else form.get(field, [])


def _flat(value: Any) -> Iterator[Label]:
    if isinstance(value, list):
        for entry in value:
            yield from _flat(entry)
    else:
        yield value
