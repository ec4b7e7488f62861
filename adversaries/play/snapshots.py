"""An algorithm's whole state as a value, from which a faithful copy can be built.

Only the types named here are copied. Anything else raises `Uncopyable`, and the algorithm is then played
plainly. Immutable parts are never rebuilt: the copy holds the very same objects.

Two keys are equal only if the states agree in types (1, True and Fraction(1) differ), in the order of lists
and dicts, and in which objects are shared. Sets are compared by their members alone. A class that depends on
how Python happens to lay out a set is left to the audit.
"""

from __future__ import annotations

import enum
import re
import sys
import types
import weakref
from collections import OrderedDict, defaultdict, deque
from collections.abc import Callable, Container, Hashable, Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, partial
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from adversaries.play.origins import is_library_module
from adversaries.referees.game import View
from adversaries.referees.handles import LAZY_SETS, Element, ElementSet
from lps.functions.base import SetFunction
from lps.labels import LabelSet
from lps.reals import Keyed

#: An int, a str, None or a handle stands for itself. Any other node is a `Builder` method and arguments.
Node: TypeAlias = Any

CACHED_FUNCTION: Any = type(lru_cache(len))
_ATOMS = frozenset({int, str, type(None), Element})
_UNIQUE_ATOMS = frozenset({type(None), Element})  # equal ones are one object
_HANDLES = frozenset({Element})
_SMALL_NUMBERS = frozenset(range(8))
_CHANGES = object()
_BY_VALUE = frozenset({int, str, bool, bytes})
_BY_REPR = frozenset({float, complex, range, slice, Decimal})  # == would merge 0.0 with -0.0
_BY_IDENTITY = (types.ModuleType, enum.Enum, View, SetFunction, re.Pattern, types.EllipsisType)
_CONTAINERS = (defaultdict, OrderedDict, dict, list, set, frozenset, tuple, deque)
_COPIED_PACKAGES = ("collections", "abc", "typing", "networkx", "lps", "adversaries", "verifier")
_HEAP_TYPE, _IMMUTABLE_TYPE = 1 << 9, 1 << 8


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
        if _layout(kind) != (object, ()) or not kind.__dictoffset__:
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
        if (address in self.shared or not _is_mutable(kind)) and (
            key := self.constant_key(value)
        ) is not None:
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
        if kind not in LAZY_SETS and (layout := _layout(kind)) is not None:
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
        elif kind is tuple or kind is frozenset or _is_constant_container(kind):
            key = self._content_key(value)
        else:
            key = self.scalar_key(value)
        if key is None or self._aliases is None:
            return None if key is None else (kind, key)
        alias = self._aliases.setdefault(id(value), len(self._aliases))
        return kind, key, ~id(value) if id(value) in self.shared else alias

    def scalar_key(self, value: Any) -> Hashable | None:
        kind: Any = type(value)
        if (way := _way_to_key(kind)) is not None:
            return way(value)
        if kind is types.BuiltinFunctionType and isinstance(value.__self__, types.ModuleType | type | None):
            return value.__self__, value.__name__
        if kind in (types.FunctionType, CACHED_FUNCTION) or isinstance(value, type):
            return id(value) if _is_importable(value) or _is_constant_class(value) else None
        return None

    def _content_key(self, value: Any) -> Hashable | None:
        # Python's smallest table has eight slots, so members with hashes below 8 always stand in order.
        ordered = isinstance(value, tuple)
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
        if id(kind) not in self.shared and not _is_importable(kind) and not _is_constant_class(kind):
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
            items = self._sequence(_contents(value, base))
        filled = tuple(slot for slot in slots if _is_filled(slot, value))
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
        if kind in (types.BuiltinMethodType, types.MethodWrapperType) and type(owner) in _CONTAINERS:
            return getattr, (owner, value.__name__)
        if kind is types.FunctionType:
            model = _Function(value.__code__, value.__globals__)
            return model, (value.__closure__, value.__defaults__, value.__kwdefaults__, vars(value))
        if kind is partial and not vars(value):
            return _partial, (value.func, value.args, value.keywords)
        if kind is bytearray:
            return bytearray, (bytes(value),)
        if kind is count and (numbers := re.fullmatch(r"count\((-?\d+)(?:, (-?\d+))?\)", repr(value))):
            return count, (int(numbers[1]), int(numbers[2] or 1))
        if kind is getattr(sys.modules.get("numpy"), "ndarray", None) and _stands_alone(value):
            return _array, (value.dtype.str, value.shape, value.tobytes())
        raise Uncopyable(f"a {kind.__name__}" if kind is not type else "a class that was made during play")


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


def _contents(value: Any, base: Any) -> list[Any]:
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


class _Function:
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
        return type(other) is _Function and self.code is other.code and self.names is other.names


def _partial(function: Any, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    return partial(function, *arguments, **keywords)


def _stands_alone(array: Any) -> bool:
    """Whether an array holds plain numbers, in memory that nothing else shows."""
    plain = array.dtype.kind in "biufc" and array.flags.c_contiguous and array.flags.writeable
    # A base that only this view holds, as in `zeros(6).reshape(2, 3)`, has two references while we ask.
    return plain and (
        array.base is None or (type(array.base) is type(array) and sys.getrefcount(array.base) == 2)
    )


def _array(dtype: str, shape: tuple[int, ...], data: bytes) -> Any:
    return sys.modules["numpy"].frombuffer(data, dtype).reshape(shape).copy()


def hashed_by_address(value: object) -> bool:
    """Whether a set or a cache tells an object from its copy."""
    kind: Any = type(value)
    return bool(kind.__hash__ is object.__hash__)


def cell_contents(cell: types.CellType) -> list[Any]:
    """What a closure's cell holds: one object, or none."""
    try:
        return [cell.cell_contents]
    except ValueError:
        return []


@lru_cache(maxsize=1024)
def _way_to_key(kind: Any) -> Callable[[Any], Hashable] | None:
    """How to key an object of an immutable type."""
    package, ancestors = kind.__module__.partition(".")[0], {base.__name__ for base in kind.__mro__}
    if issubclass(kind, Keyed):
        return lambda value: value.key()
    if kind in _BY_REPR or (
        package == "numpy" and not ancestors.isdisjoint(("number", "bool", "bool_", "dtype"))
    ):
        return lambda value: repr(value) if value == value else id(value)  # `in` finds a NaN by its identity
    if (package == "flint" and kind.__name__ in ("fmpq", "fmpz")) or (
        package == "sympy" and "Basic" in ancestors
    ):
        return lambda value: value
    if kind in (object, types.MethodDescriptorType, types.WrapperDescriptorType) or issubclass(
        kind, _BY_IDENTITY
    ):
        return id
    if package == "operator" and kind.__name__.endswith("getter"):
        return repr
    return id if package == "logging" or kind.__name__ == "ufunc" else None


def _is_constant_container(kind: Any) -> bool:
    return issubclass(kind, tuple | frozenset) and not kind.__dictoffset__


@lru_cache(maxsize=1024)
def _is_mutable(kind: Any) -> bool:
    """A quick test for the types that never have a constant's key of their own."""
    if kind in (ElementSet, Fraction) or _is_constant_container(kind) or _way_to_key(kind):
        return False
    return _layout(kind) is not None


def _is_importable(code: Any) -> bool:
    """Whether a class or function stands under its name in its module, and so was not made during play."""
    found: Any = sys.modules.get(code.__module__)
    for name in code.__qualname__.split("."):
        found = getattr(found, name, None)
    return found is code


def _is_constant_class(code: Any) -> bool:
    return isinstance(code, type) and (issubclass(code, enum.Enum | tuple) or not code.__flags__ & _HEAP_TYPE)


@lru_cache(maxsize=1024)
def _layout(kind: Any) -> tuple[type, tuple[Any, ...]] | None:
    """The container and the slots of a class whose state lies wholly in those and in its attributes."""
    if kind is types.SimpleNamespace:
        return object, ()
    base = next((container for container in _CONTAINERS if issubclass(kind, container)), object)
    layers = [layer for layer in kind.__mro__ if layer not in base.__mro__ and layer.__module__ != "typing"]
    for layer in layers:
        written_in_c = isinstance(vars(layer).get("__new__"), types.BuiltinFunctionType)
        if (
            layer.__flags__ & (_HEAP_TYPE | _IMMUTABLE_TYPE) != _HEAP_TYPE
            or written_in_c
            or "__del__" in vars(layer)
        ):
            return None
        foreign = is_library_module(sys.modules.get(layer.__module__))
        if foreign and layer.__module__.partition(".")[0] not in _COPIED_PACKAGES:
            return None
    return base, tuple(
        v for layer in layers for v in vars(layer).values() if type(v) is types.MemberDescriptorType
    )


def _is_filled(slot: Any, owner: object) -> bool:
    try:
        slot.__get__(owner)
    except AttributeError:
        return False
    return True
