"""From the JSON form of a function to its evaluator, and the types that are built from other functions."""

from collections.abc import Callable, Sequence
from itertools import accumulate

from lps import fields
from lps.certificates.functions import algebra, capacities, graphs, listed, networks, payoffs
from lps.certificates.functions.function import Function
from lps.certificates.verdicts import choice, entries, mapping, record, require, subset
from lps.fields import Json
from lps.masks import mask_of, members


def read_function(form: object, where: str) -> Function:
    """The function that a JSON object describes."""
    given = mapping(form, where)
    return _READERS[choice(given.get("type"), f"{where}.type", _READERS)](given, where)


def read_matroid(form: object, where: str) -> Function:
    """As `read_function`, for a place where only a matroid will do."""
    function = read_function(form, where)
    require(function.is_matroid, f"{where}: this {function.type} function is not a matroid")
    return function


def _inner(form: Json, where: str, required: Sequence[str] = (), optional: Sequence[str] = ()) -> Function:
    record(form, where, ["type", "matroid", *required], optional)
    return read_matroid(form["matroid"], f"{where}.matroid")


def _renumbered(mask: int, keep: Sequence[int]) -> int:
    return mask_of(keep[element] for element in members(mask))


def _weighted_rank(form: Json, where: str) -> Function:
    matroid = _inner(form, where, ["weights"])
    weights = fields.listing(form["weights"], f"{where}.weights", fields.weight)
    require(len(weights) == matroid.size, f"{where}: {len(weights)} weights for {matroid.size} elements")
    return Function(
        form,
        matroid.size,
        lambda mask: matroid.heaviest({element: weights[element] for element in members(mask)}),
        weights=weights,
        matroid=matroid,
    )


def _framed(form: Json, where: str) -> Function:
    matroid = _inner(form, where, ["frame"])
    keep = members(matroid.ground & ~subset(form["frame"], f"{where}.frame", matroid.size))
    return Function(form, len(keep), lambda mask: matroid(_renumbered(mask, keep)), is_matroid=True)


def _dual(form: Json, where: str) -> Function:
    return graphs.dual(form, _inner(form, where))


def _minor(form: Json, where: str) -> Function:
    matroid = _inner(form, where, ["keep"], ["contract"])
    kept = subset(form["keep"], f"{where}.keep", matroid.size)
    contracted = subset(form.get("contract", []), f"{where}.contract", matroid.size)
    return Function(
        form,
        kept.bit_count(),
        lambda mask: matroid(_renumbered(mask, form["keep"]) | contracted) - matroid(contracted),
        is_matroid=True,
    )


def _truncation(form: Json, where: str) -> Function:
    matroid = _inner(form, where, ["rank"])
    rank = fields.count(form["rank"], f"{where}.rank")
    return Function(form, matroid.size, lambda mask: min(matroid(mask), rank), is_matroid=True)


def _direct_sum(form: Json, where: str) -> Function:
    record(form, where, ["type", "matroids"])
    parts = [read_matroid(*entry) for entry in entries(form["matroids"], f"{where}.matroids")]
    *starts, size = accumulate((part.size for part in parts), initial=0)
    return Function(
        form,
        size,
        lambda mask: sum(
            part(mask >> start & part.ground) for part, start in zip(parts, starts, strict=True)
        ),
        is_matroid=True,
    )


def _restriction(form: Json, where: str) -> Function:
    record(form, where, ["type", "function", "keep"])
    whole = read_function(form["function"], f"{where}.function")
    kept = subset(form["keep"], f"{where}.keep", whole.size)
    # A submodular function is monotone if no element lowers it when it comes last.
    monotone = whole.is_polymatroid or all(whole(kept ^ 1 << e) <= whole(kept) for e in members(kept))
    return Function(
        form,
        kept.bit_count(),
        lambda mask: whole(_renumbered(mask, form["keep"])),
        is_matroid=whole.is_matroid,
        is_polymatroid=monotone and whole(0) == 0,
    )


_READERS: dict[str, Callable[[Json, str], Function]] = {
    "additive": payoffs.additive,
    "bases": listed.bases,
    "cographic": graphs.cographic,
    "connectivity": graphs.connectivity,
    "coverage": payoffs.coverage,
    "cut": payoffs.cut,
    "direct_sum": _direct_sum,
    "dual": _dual,
    "framed": _framed,
    "gammoid": networks.gammoid,
    "graph_packing": networks.graph_packing,
    "graphic": graphs.graphic,
    "hypergraphic": graphs.hypergraphic,
    "laminar": capacities.laminar,
    "linear": algebra.linear,
    "minor": _minor,
    "partition": capacities.partition,
    "restriction": _restriction,
    "semiplanar": networks.semiplanar,
    "table": listed.table,
    "transversal": graphs.transversal,
    "truncation": _truncation,
    "uniform": capacities.uniform,
    "weighted_rank": _weighted_rank,
}
