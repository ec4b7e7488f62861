"""A copy of an algorithm's state in which each element stands for another."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from adversaries.play.builder import Builder, Node
from adversaries.play.snapshots import Snapshot
from adversaries.referees.handles import HANDLES, Element, ElementSet
from lps.masks import mask_of, members


def renamed(mask: int, names: Mapping[int, int]) -> int:
    """A set under new names. An element that has none keeps its own."""
    return mask_of(names.get(element, element) for element in members(mask))


class Relabeller(Builder):
    """Builds `copy` under new names. `mentioned` is the mask of the elements that the original holds."""

    __slots__ = ("_done", "_names", "copy", "mentioned")

    def __init__(self, snapshot: Snapshot, names: Mapping[int, int]) -> None:
        self._names, self.mentioned = names, 0
        self._done: dict[int, Any] = {}  # by id, so that what was one object stays one
        super().__init__(map(self._constant, snapshot.constants))
        self.copy = self.build(snapshot.key)

    def build(self, node: Node) -> Any:
        if type(node) is Element:
            self.mentioned |= 1 << node._index
            return HANDLES[self._names.get(node._index, node._index)]
        return node[0](self, node) if type(node) is tuple else node

    def each(self, nodes: tuple[Node, ...]) -> list[Any]:
        return list(map(self.build, nodes))

    def _constant(self, value: Any) -> Any:
        if type(value) is Element:
            return self.build(value)
        if id(value) not in self._done:
            self._done[id(value)] = self._rebuilt(value)
        return self._done[id(value)]

    def _rebuilt(self, value: Any) -> Any:
        """Of the immutable types that a snapshot holds, only these three can hold an element."""
        if type(value) is ElementSet:
            self.mentioned |= value._mask
            return ElementSet(renamed(value._mask, self._names))
        if not isinstance(value, tuple | frozenset):
            return value
        base: Any = tuple if isinstance(value, tuple) else frozenset
        old = list(base.__iter__(value))
        new = list(map(self._constant, old))
        return value if all(a is b for a, b in zip(old, new, strict=True)) else base.__new__(type(value), new)
