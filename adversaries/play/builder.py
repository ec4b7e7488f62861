"""Building a copy from a snapshot."""

from __future__ import annotations

import sys
import types
from collections import defaultdict, deque
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeAlias

#: An int, a str, None or a handle stands for itself. Any other node is a `Builder` method and arguments.
Node: TypeAlias = Any


class Builder:
    """Builds one copy. It meets the constants and the mutable objects in the camera's order."""

    __slots__ = ("_constants", "made")

    def __init__(self, constants: Iterable[Any]) -> None:
        self._constants = iter(constants)
        self.made: list[Any] = []

    def build(self, node: Node) -> Any:
        return node[0](self, node) if type(node) is tuple else node

    def each(self, nodes: tuple[Node, ...]) -> list[Any]:
        return [node[0](self, node) if type(node) is tuple else node for node in nodes]

    def sequence(self, node: Node) -> Any:
        return self.each(node[1])

    def constant(self, _node: Node) -> Any:
        return next(self._constants)

    def again(self, node: Node) -> Any:
        return self.made[node[1]]

    def new_list(self, node: Node) -> Any:
        value: list[Any] = []
        self.made.append(value)
        value += self.each(node[1])
        return value

    def new_dict(self, node: Node) -> Any:
        _, keys, values = node
        value: dict[Any, Any] = {}
        self.made.append(value)
        value.update(zip(self.each(keys), self.each(values), strict=True))
        return value

    def new_set(self, node: Node) -> Any:
        value: set[Any] = set()
        self.made.append(value)
        members = node[1]
        value.update(members[0](self, members))
        return value

    def new_cell(self, node: Node) -> Any:
        self.made.append(cell := types.CellType())
        for content in self.each(node[1]):
            cell.cell_contents = content
        return cell

    def call(self, node: Node) -> Any:
        _, function, arguments = node
        return self._made_by(lambda: function(*self.each(arguments)))

    def _made_by(self, make: Callable[[], Any]) -> Any:
        place = len(self.made)
        self.made.append(None)
        value = self.made[place] = make()
        return value

    def new_plain(self, node: Node) -> Any:
        _, kind, names, values = node
        self.made.append(value := object.__new__(kind))
        object.__getattribute__(value, "__dict__").update(zip(names, self.each(values), strict=True))
        return value

    def new_object(self, node: Node) -> Any:
        _, kind, base, items, names, slots, values = node
        if base in (tuple, frozenset):
            value = self._made_by(lambda: base.__new__(kind, self.build(items)))
        else:
            self.made.append(value := _blank(kind, base))
            if items is not None:
                _fill(value, base, self.build(items))
        contents = self.each(values)
        if names:
            object.__getattribute__(value, "__dict__").update(zip(names, contents, strict=False))
        for slot, content in zip(slots, contents[len(names) :], strict=True):
            slot.__set__(value, content)
        return value


def _blank(kind: Any, base: Any) -> Any:
    return kind() if kind is types.SimpleNamespace else base.__new__(kind)


def contents_of(value: Any, base: Any) -> list[Any]:
    """What `_fill` needs to fill a container like this one."""
    if base is deque:
        return [value.maxlen, *deque.__iter__(value)]
    if not issubclass(base, dict):
        return list(base.__iter__(value))
    pairs = [part for pair in base.items(value) for part in pair]
    return [value.default_factory, *pairs] if base is defaultdict else pairs


def _fill(value: Any, base: Any, items: list[Any]) -> None:
    """Put the items into a container, past any methods of its subclass."""
    if base is deque:
        deque.__init__(value, items[1:], items[0])
    elif not issubclass(base, dict):
        base.__init__(value, items)
    else:
        if base is defaultdict:
            defaultdict.__init__(value, items.pop(0))
        for key, item in zip(items[::2], items[1::2], strict=True):
            base.__setitem__(value, key, item)


class FunctionModel:
    """Makes a function of this code around a copy of its closure."""

    def __init__(self, code: types.CodeType, names: dict[str, Any]) -> None:
        self.code, self.names = code, names

    def __call__(self, closure: Any, defaults: Any, keyword_defaults: Any, attributes: Any) -> Any:
        function = types.FunctionType(self.code, self.names, None, defaults, closure)
        function.__kwdefaults__, function.__dict__ = keyword_defaults, attributes
        return function

    def __hash__(self) -> int:
        return id(self.code)

    def __eq__(self, other: object) -> bool:
        return type(other) is FunctionModel and self.code is other.code and self.names is other.names


def new_partial(function: Any, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    return partial(function, *arguments, **keywords)


def new_array(dtype: str, shape: tuple[int, ...], data: bytes) -> Any:
    return sys.modules["numpy"].frombuffer(data, dtype).reshape(shape).copy()
