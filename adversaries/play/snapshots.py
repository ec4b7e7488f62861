"""An algorithm's whole state as a value, from which a faithful copy can be built.

Only the types of `copied_types` and of `Camera.constructor` are copied.
Anything else raises `Uncopyable`, and the algorithm is then played plainly.
Immutable parts are never rebuilt: the copy holds the very same objects.

Two keys are equal only if the states agree in types (1, True and Fraction(1) differ), in the order of lists
and dicts, and in which objects are shared. Sets are compared by their members alone. A class that depends on
how Python happens to lay out a set is left to the audit.
"""

from __future__ import annotations

import re
import sys
import types
import weakref
from collections.abc import Callable, Container, Hashable, Iterable
from fractions import Fraction
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from adversaries.play.builder import Builder, FunctionModel, Node, contents_of, new_array, new_partial
from adversaries.play.copied_types import (
    CACHED_FUNCTION,
    CONTAINERS,
    cell_contents,
    hashed_by_address,
    is_constant_class,
    is_constant_container,
    is_filled,
    is_importable,
    is_mutable,
    layout_of,
    stands_alone,
    way_to_key,
)
from adversaries.referees.handles import LAZY_SETS, Element, ElementSet
from lps.labels import LabelSet

_ATOMS = frozenset({int, str, type(None), Element})
_UNIQUE_ATOMS = frozenset({type(None), Element})  # equal ones are one object
_HANDLES = frozenset({Element})
_INTS = frozenset({int})
_SMALL_NUMBERS = frozenset(range(8))
_CHANGES = object()
_BY_VALUE = frozenset({int, str, bool, bytes})


class Uncopyable(Exception):
    """The state holds something that is not known to copy faithfully. The message says what."""


class Snapshot(NamedTuple):
    """`key` says how to build the state from `constants`, its immutable parts."""

    key: Node
    constants: list[Any]

    def restore(self) -> Any:
        """A fresh copy of the state."""
        return Builder(self.constants).build(self.key)


class Camera:
    """Takes one snapshot.

    Objects whose ids are in `shared` lie outside the algorithm, and the copy refers to them. `identity` is
    for code that uses `is`: the key then also tells which immutable parts are one object.
    """

    __slots__ = ("_aliases", "_atoms", "_constants", "_places", "loose_sets", "mutables", "shared")

    def __init__(self, shared: Container[int] = (), *, identity: bool = False) -> None:
        self.shared = shared
        self.mutables: list[Any] = []  # in the order met. It keeps them alive, so that no id is used twice.
        self.loose_sets = False  # whether it met a set whose copy may list its members in another order
        self._places: dict[int, int | None] = {}  # in `mutables`; None while a copy could not yet exist
        self._constants: list[Any] = []
        self._aliases: dict[int, int] | None = {} if identity else None
        self._atoms = _UNIQUE_ATOMS if identity else _ATOMS

    def take(self, state: object) -> Snapshot:
        """The snapshot of a state."""
        try:
            return Snapshot(self.node(state), self._constants)
        except RecursionError:
            raise Uncopyable("a structure that is nested very deeply") from None

    def constant_attributes(self) -> dict[str, Any] | None:
        """The attributes of the object just taken, if they are all that it has and none can change."""
        if len(self.mutables) != 1:
            return None
        [player] = self.mutables
        kind: Any = type(player)
        if layout_of(kind) != (object, ()) or not kind.__dictoffset__:
            return None
        attributes = dict(vars(player))
        return (
            None
            if any(value is player or type(value) in LAZY_SETS for value in attributes.values())
            else attributes
        )

    def nodes(self, values: Iterable[Any]) -> tuple[Node, ...]:
        atoms = self._atoms
        return tuple([value if type(value) in atoms else self.node(value) for value in values])

    def node(self, value: Any) -> Node:
        kind: Any = type(value)
        address = id(value)
        if address in self._places:
            if self._places[address] is None:
                self.refuse(f"a {kind.__name__} that holds itself")
            return Builder.again, self._places[address] or 0
        if kind in LAZY_SETS and self._aliases is None:
            value, kind = ElementSet(value._mask), ElementSet
        if (address in self.shared or not is_mutable(kind)) and (key := self.constant_key(value)) is not None:
            self._constants.append(value)
            return Builder.constant, key
        self._places[address] = len(self.mutables)
        self.mutables.append(value)
        if kind is list:
            return Builder.new_list, self.nodes(value)
        if kind is dict:
            return Builder.new_dict, self.nodes(value), self.nodes(value.values())
        if kind is set:
            return Builder.new_set, self.members(value)
        if kind is types.CellType:
            return Builder.new_cell, self.nodes(cell_contents(value))
        if kind not in LAZY_SETS and (layout := layout_of(kind)) is not None:
            return self._object(value, *layout)
        function, arguments = self.constructor(value)
        return Builder.call, function, self._before(value, lambda: self.nodes(arguments))

    def _before(self, value: object, parts: Callable[[], Node]) -> Node:
        """The parts that must be built before `value` can be."""
        place, self._places[id(value)] = self._places[id(value)], None
        built = parts()
        self._places[id(value)] = place
        return built

    def constant_key(self, value: Any) -> Hashable | None:
        """The key of an object that cannot change, or that lies outside the algorithm. Otherwise None."""
        kind: Any = type(value)
        key: Hashable
        if kind is ElementSet:
            key = value._mask
        elif kind is Fraction:
            key = value.as_integer_ratio()
        elif kind in _BY_VALUE:
            key = value
        elif id(value) in self.shared:
            return id, id(value)
        elif kind is tuple or kind is frozenset or is_constant_container(kind):
            key = self._content_key(value)
        else:
            key = self.scalar_key(value)
        if key is None or self._aliases is None:
            return None if key is None else (kind, key)
        alias = self._aliases.setdefault(id(value), len(self._aliases))
        return kind, key, ~id(value) if id(value) in self.shared else alias

    def scalar_key(self, value: Any) -> Hashable | None:
        kind: Any = type(value)
        if (way := way_to_key(kind)) is not None:
            return way(value)
        if kind is types.BuiltinFunctionType and isinstance(value.__self__, types.ModuleType | type | None):
            return value.__self__, value.__name__
        if kind in (types.FunctionType, CACHED_FUNCTION) or isinstance(value, type):
            return id(value) if is_importable(value) or is_constant_class(value) else None
        return None

    def _content_key(self, value: Any) -> Hashable | None:
        # Python's smallest table has eight slots, so members with hashes below 8 always stand in order.
        ordered = isinstance(value, tuple)
        if (
            type(value) is frozenset
            and value
            and self._aliases is None
            and _INTS.issuperset(map(type, value))
        ):
            self.loose_sets |= not value <= _SMALL_NUMBERS
            return value
        if not ordered and _HANDLES.issuperset(map(type, value)):
            mask = 0
            for element in value:
                mask |= 1 << element._index
            self.loose_sets |= mask >= 1 << 8
            return mask
        atoms = self._atoms
        keys = [
            member if type(member) in atoms else self.constant_key(member) or _CHANGES for member in value
        ]
        if any([key is _CHANGES for key in keys]):  # noqa: C419
            return None
        if ordered:
            return tuple(keys)
        self.loose_sets |= not (type(value) is LabelSet or _SMALL_NUMBERS.issuperset(keys))
        return frozenset(keys)

    def members(self, value: Any) -> Node:
        if (key := self._content_key(value)) is not None:
            # Adding them one by one gives the copy a table of the same size. Below 16 the size cannot show.
            self._constants.append(frozenset(value) if type(key) is int and key < 1 << 16 else tuple(value))
            return Builder.constant, key
        if any(hashed_by_address(member) or isinstance(member, tuple) for member in value):
            self.refuse("a set of objects that Python orders by their addresses")
        self.loose_sets = True
        return self._sequence(value)

    def _sequence(self, values: Iterable[Any]) -> Node:
        return Builder.sequence, self.nodes(values)

    def _object(self, value: Any, base: Any, slots: tuple[Any, ...]) -> Node:
        """Read directly: a class's own __getstate__, __iter__ or __eq__ may leave something out."""
        kind = type(value)
        if id(kind) not in self.shared and not is_importable(kind) and not is_constant_class(kind):
            self.refuse(f"an object of the class {kind.__name__}, which was made during play")
        if weakref.getweakrefcount(value):
            self.refuse(f"a {kind.__name__} that a weak reference points to")
        attributes = object.__getattribute__(value, "__dict__") if kind.__dictoffset__ else {}
        if (
            base is object and not slots and attributes and kind is not types.SimpleNamespace
        ):  # by far the most common
            return Builder.new_plain, kind, tuple(attributes), self.nodes(attributes.values())
        items: Node = None
        if base is tuple:
            items = self._before(value, lambda: self._sequence(tuple.__iter__(value)))
        elif base is frozenset:
            items = self._before(value, lambda: self.members(frozenset(frozenset.__iter__(value))))
        elif base is set:
            items = self.members(set(set.__iter__(value)))
        elif base is not object:
            items = self._sequence(contents_of(value, base))
        filled = tuple(slot for slot in slots if is_filled(slot, value))
        values = self.nodes((*attributes.values(), *(slot.__get__(value) for slot in filled)))
        return Builder.new_object, kind, base, items, tuple(attributes), filled, values

    def refuse(self, what: str) -> None:
        raise Uncopyable(what)

    def constructor(self, value: Any) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        """A function and its arguments that make a copy of an object of one of a few more types."""
        kind, owner = type(value), getattr(value, "__self__", None)
        if kind in LAZY_SETS:
            return ElementSet, (value._mask,)
        if kind is types.MethodType:
            return types.MethodType, (value.__func__, owner)
        if kind in (types.BuiltinMethodType, types.MethodWrapperType) and type(owner) in CONTAINERS:
            return getattr, (owner, value.__name__)
        if kind is types.FunctionType:
            model = FunctionModel(value.__code__, value.__globals__)
            return model, (value.__closure__, value.__defaults__, value.__kwdefaults__, vars(value))
        if kind is partial and not vars(value):
            return new_partial, (value.func, value.args, value.keywords)
        if kind is bytearray:
            return bytearray, (bytes(value),)
        if kind is count and (numbers := re.fullmatch(r"count\((-?\d+)(?:, (-?\d+))?\)", repr(value))):
            return count, (int(numbers[1]), int(numbers[2] or 1))
        if kind is getattr(sys.modules.get("numpy"), "ndarray", None) and stands_alone(value):
            return new_array, (value.dtype.str, value.shape, value.tobytes())
        raise Uncopyable(f"a {kind.__name__}" if kind is not type else "a class that was made during play")
