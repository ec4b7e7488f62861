"""`list`: what is built in."""

from __future__ import annotations

import builtins
import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from lps.errors import InputError, quoted, suggestion
from verifier.results import Result, Row

KINDS = ("algorithms", "adversaries", "instances", "families", "claims")


@dataclass(frozen=True, kw_only=True)
class Item:
    """One name. Algorithms and adversaries fill in the later fields."""

    name: str
    summary: str
    problem: str | None = None
    parameters: dict[str, str | None] | None = (
        None  # each with its default; None where that depends on the input
    )
    knows: tuple[str, ...] | None = None
    source: str | None = None
    guarantee: str | None = None


@dataclass(frozen=True, kw_only=True)
class ListResult(Result):
    """The answer of `list`.

    Attributes
    ----------
    kind : str
        What was listed.
    items : tuple of Item
        Each has a `name` and a `summary`. Algorithms and adversaries fill in `problem`, `parameters`,
        `knows`, `source` and `guarantee`.

    Examples
    --------
    >>> {item.name: item.problem for item in verifier.list("algorithms").items}["pbv.greedy"]
    'packing'
    """

    verb = "list"
    kind: str
    items: tuple[Item, ...]

    def rows(self) -> builtins.list[Row]:
        return [(item.name, "\n".join(_lines(item))) for item in self.items]


def _lines(item: Item) -> Iterator[str]:
    yield item.summary if item.problem is None else f"{item.problem}: {item.summary}"
    if item.parameters:
        yield "  parameters: " + ", ".join(k if v is None else f"{k}={v}" for k, v in item.parameters.items())
    for label, text in (
        ("knows", ", ".join(item.knows or ())),
        ("guarantee", item.guarantee),
        ("source", item.source),
    ):
        if text:
            yield f"  {label}: {text}"


def list(kind: str) -> ListResult:
    """The built-in names of one kind.

    Parameters
    ----------
    kind : {"algorithms", "adversaries", "instances", "families", "claims"}

    Returns
    -------
    ListResult

    Examples
    --------
    >>> "stv.classical" in [item.name for item in verifier.list("algorithms").items]
    True
    """
    if kind not in KINDS:
        raise InputError(f"cannot list {quoted(kind)}{suggestion(str(kind), KINDS)}")
    return ListResult(kind=kind, items=tuple(_items(kind)))


def _items(kind: str) -> Iterator[Item]:
    if kind == "claims":
        from verifier.ledger.library import find_claims

        return (Item(name=claim.id, summary=claim.statement) for claim in find_claims([]))
    if kind in ("instances", "families"):
        from verifier import catalogue
        from verifier.families import registry

        entries: Any = catalogue.entries().values() if kind == "instances" else registry.ENTRIES
        return (Item(name=entry.name, summary=entry.summary) for entry in entries)
    from verifier.registry import builtin_class, builtin_names

    one = "algorithm" if kind == "algorithms" else "adversary"
    return (_class_item(name, builtin_class(name, one)) for name in builtin_names(one))


def _class_item(name: str, cls: Any) -> Item:
    defaults = {p.name: p.default for p in inspect.signature(cls).parameters.values() if p.name != "game"}
    return Item(
        name=name,
        summary=(inspect.getdoc(cls) or "").partition("\n")[0],
        problem=cls.problem,
        parameters={
            k: None if v in (None, inspect.Parameter.empty) else str(v).lower() for k, v in defaults.items()
        },
        knows=tuple(getattr(cls, "knows", ())) or None,
        source=cls.source,
        guarantee=cls.guarantee.text if hasattr(cls, "guarantee") else None,
    )
