"""An algorithm's whole state as one hashable value, from which it can be built again.

A *recipe* is an int, a str, None, a handle, or a tuple whose first entry is the function that builds it.
Two recipes are equal only if the states are alike in everything a program may rely on: types (1, True
and Fraction(1) differ), the order of lists and dicts, and which mutable objects are shared. Python
promises no order for a set, so sets are rebuilt in one fixed order and merge however they were filled.
"""

from __future__ import annotations

import enum
import gc
import types
from collections.abc import Callable, Container, Hashable
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from adversaries.play.glimpses import Veiled
from adversaries.referees.game import View
from adversaries.referees.handles import HANDLES, Element, ElementSet, mask_of_handles
from lps.functions.base import SetFunction
from lps.masks import members
from lps.reals import Keyed

Recipe: TypeAlias = Any
_Built: TypeAlias = list[Any]  # the mutable objects built so far, in the order that they were met

_PLAIN = frozenset({int, str, type(None), Element})
_BY_VALUE = frozenset({bool, bytes})
_BY_REPR = frozenset({float, complex, range})  # == would merge 0.0 with -0.0
_BY_IDENTITY = (type, types.ModuleType, types.MappingProxyType, enum.Enum, View, SetFunction)
_HEAP_TYPE, _IMMUTABLE_TYPE = 1 << 9, 1 << 8


class Unfreezable(Exception):
    """The state holds something that cannot be copied, such as a running generator."""


def freeze(state: object, shared: Container[int] = ()) -> Recipe:
    """The recipe of a state. Objects whose ids are in `shared` are referred to, not copied."""
    return _Freezer(shared).whole(state)


def freeze_with_parts(state: object) -> tuple[Recipe, list[object]]:
    """The recipe, with the mutable objects, functions and classes that the state holds.

    A part that cannot be copied, such as an open file, is referred to, so that it does not hide the rest.
    """
    freezer = _Freezer(())
    freezer.lenient = True
    return freezer.whole(state), freezer.met + freezer.code


def thaw(recipe: Recipe) -> Any:
    """A fresh copy of a frozen state."""
    return _thaw(recipe, [])


def is_immutable(recipe: Recipe) -> bool:
    """Whether one thawed copy can serve every caller."""
    if type(recipe) is not tuple or recipe[0] in (_value, _kept, _fraction, _element_set):
        return True
    if recipe[0] is _handle_set:
        return recipe[1] is frozenset
    if recipe[0] is _set:
        return recipe[1] is frozenset and all(map(is_immutable, recipe[2]))
    return recipe[0] is _tuple and all(map(is_immutable, recipe[1]))


def constant_attributes(recipe: Recipe) -> dict[str, Any] | None:
    """The attributes of a plain object all of whose values are immutable; else None."""
    if recipe[0] is not _object or recipe[4] or not all(map(is_immutable, recipe[3])):
        return None
    return dict(zip(recipe[2], map(thaw, recipe[3]), strict=True))


def cell_contents(cell: types.CellType) -> list[Any]:
    """What a closure's cell holds: one object, or none."""
    try:
        return [cell.cell_contents]
    except ValueError:
        return []


class _Held:
    """An object that is kept as it is, and compared by a key."""

    __slots__ = ("key", "value")

    def __init__(self, value: object, key: Hashable) -> None:
        self.value, self.key = value, key

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return type(other) is _Held and self.key == other.key

    def __repr__(self) -> str:
        return repr(self.key)


class _Freezer:
    def __init__(self, shared: Container[int]) -> None:
        self.shared = shared
        self.places: dict[int, int] = {}
        self.met: list[object] = []  # keeps temporary objects alive, so that no id is used twice
        self.unfinished: set[int] = set()
        self.code: list[object] = []
        self.lenient = False
        self.viewed: list[object] = []  # what the array views and mapping proxies are windows on

    def whole(self, state: object) -> Recipe:
        try:
            recipe = self.freeze(state)
        except RecursionError:
            raise Unfreezable from None
        if self.viewed:  # copies of a window and of what it shows would no longer change together
            viewed = set(map(id, self.viewed))
            if len(viewed) < len(self.viewed) or not viewed.isdisjoint(self.places):
                raise Unfreezable
        return recipe

    def each(self, values: Any) -> tuple[Recipe, ...]:
        return tuple([value if type(value) in _PLAIN else self.freeze(value) for value in values])

    def freeze(self, value: Any) -> Recipe:
        kind = type(value)
        if kind in _PLAIN:
            return value
        if kind is ElementSet or kind is Veiled:
            return _element_set, value._mask
        if kind is Fraction:
            return _fraction, value.numerator, value.denominator
        if kind in _BY_VALUE:
            return _value, value
        if kind is tuple:
            return _tuple, self.each(value)
        if kind is frozenset:
            return self.set(value)
        identity = id(value)
        if identity in self.places:
            if identity in self.unfinished:
                raise Unfreezable
            return _again, self.places[identity]
        if identity in self.shared:
            return _kept, _Held(value, identity)
        if kind not in (list, dict, set) and (key := _key_if_kept(value)) is not None:
            if kind is types.MappingProxyType:
                self.viewed += [each for each in gc.get_referents(value) if not _among(each, self.viewed)]
            elif callable(value):
                # Only a player is frozen with `shared`, which holds every class that is watched.
                if self.shared and isinstance(value, type) and _may_hold_state(value):
                    raise Unfreezable
                self.code.append(value)
            return _kept, _Held(value, key)
        self.places[identity] = len(self.met)
        self.met.append(value)
        return self.mutable(value)

    def mutable(self, value: Any) -> Recipe:
        kind: Any = type(value)
        if kind is list:
            return _list, self.each(value)
        if kind is dict:
            return _dict, self.each(value), self.each(value.values())
        if kind is set:
            return self.set(value)
        if kind is types.CellType:
            return _cell, self.each(cell_contents(value))
        if (slots := _slots_if_plain(kind)) is not None:
            # Read directly: a class's own __getstate__ or __eq__ may leave something out.
            attributes = getattr(value, "__dict__", {}) if kind.__dictoffset__ else {}
            filled = tuple(slot for slot in slots if _is_filled(slot, value))
            values = self.each(attributes.values())
            return (
                _object,
                kind,
                tuple(attributes),
                values,
                filled,
                self.each(s.__get__(value) for s in filled),
            )
        return self.reduced(value)

    def set(self, value: Any) -> Recipe:
        if all(type(member) is Element for member in value):
            return _handle_set, type(value), mask_of_handles(value)
        before = len(self.places)
        recipes = self.each(value)
        if all(type(recipe) is int for recipe in recipes):
            recipes = tuple(sorted(recipes))
        elif len(self.places) == before:  # otherwise later recipes refer to members by their order
            recipes = tuple(sorted(recipes, key=repr))
        return _set, type(value), recipes

    def reduced(self, value: Any) -> Recipe:
        """Closures, and through the pickle protocol deques, defaultdicts, arrays and the like."""
        parts: tuple[Any, ...]
        if type(value) is types.FunctionType:
            model = _Held(value, (value.__code__, id(value.__globals__)))
            parts = (
                _function,
                (model, value.__closure__, value.__defaults__, value.__kwdefaults__),
                vars(value) or None,
            )
        else:
            if hasattr(value, "__array_interface__") and hasattr(getattr(value, "base", None), "ndim"):
                self.viewed.append(value.base)
            try:
                parts = value.__reduce_ex__(4)
            except Exception:
                parts = ()
        if isinstance(parts, str) or not 2 <= len(parts) <= 5:
            if self.lenient and not isinstance(value, types.GeneratorType):
                return _opaque, _Held(value, id(value))
            raise Unfreezable
        make, arguments, state, items, pairs = (*parts, None, None, None)[:5]
        if state is None and not hasattr(value, "__setstate__"):  # Counter's protocol drops attributes
            state = getattr(value, "__dict__", None) or None
        self.unfinished.add(id(value))
        head = self.each((make, arguments))
        self.unfinished.discard(id(value))
        return _reduced, head, self.each((state, tuple(items or ()), tuple(pairs or ())))


def _key_if_kept(value: Any) -> Hashable | None:
    """The key of an object that need not be copied."""
    kind: Any = type(value)
    if kind in _BY_REPR:
        return kind, repr(value)
    if kind is _Held:
        return _Held, value.key
    if isinstance(value, Keyed):
        return kind, value.key()
    if kind is types.FunctionType:
        return None if "<locals>" in value.__qualname__ else id(value)
    if kind is types.BuiltinFunctionType:
        return id(value) if isinstance(value.__self__, types.ModuleType | None) else None
    return id(value) if kind is object or isinstance(value, _BY_IDENTITY) else None


def _among(value: object, others: list[object]) -> bool:
    return any(value is other for other in others)


def _may_hold_state(cls: type) -> bool:
    """Whether a class was made during play, so that nobody watches its attributes."""
    return "<locals>" in cls.__qualname__ and not issubclass(cls, enum.Enum | tuple)


@lru_cache(maxsize=1024)
def _slots_if_plain(kind: type) -> tuple[Any, ...] | None:
    """The slots of a class written wholly in Python; None where part of the state may lie in C."""
    bases = [base for base in kind.__mro__[:-1] if base.__module__ != "typing"]
    for base in bases:
        written_in_c = isinstance(vars(base).get("__new__"), types.BuiltinFunctionType)
        if base.__flags__ & (_HEAP_TYPE | _IMMUTABLE_TYPE) != _HEAP_TYPE or written_in_c:
            return None
    return tuple(v for base in bases for v in vars(base).values() if type(v) is types.MemberDescriptorType)


def _is_filled(slot: Any, owner: object) -> bool:
    try:
        slot.__get__(owner)
    except AttributeError:
        return False
    return True


def _thaw(recipe: Recipe, built: _Built) -> Any:
    return recipe[0](recipe, built) if type(recipe) is tuple else recipe


def _each(recipes: tuple[Recipe, ...], built: _Built) -> list[Any]:
    return [recipe[0](recipe, built) if type(recipe) is tuple else recipe for recipe in recipes]


def _begin(value: Any, built: _Built) -> Any:
    built.append(value)
    return value


def _value(recipe: Recipe, built: _Built) -> Any:
    return recipe[1]


def _kept(recipe: Recipe, built: _Built) -> Any:
    return recipe[1].value


def _opaque(recipe: Recipe, built: _Built) -> Any:
    return _begin(recipe[1].value, built)


def _again(recipe: Recipe, built: _Built) -> Any:
    return built[recipe[1]]


def _fraction(recipe: Recipe, built: _Built) -> Fraction:
    return Fraction(recipe[1], recipe[2])


def _element_set(recipe: Recipe, built: _Built) -> ElementSet:
    return ElementSet(recipe[1])


def _tuple(recipe: Recipe, built: _Built) -> tuple[Any, ...]:
    return tuple(_each(recipe[1], built))


def _list(recipe: Recipe, built: _Built) -> Any:
    value = _begin([], built)
    value += _each(recipe[1], built)
    return value


def _dict(recipe: Recipe, built: _Built) -> Any:
    value = _begin({}, built)
    value.update(zip(_each(recipe[1], built), _each(recipe[2], built), strict=True))
    return value


def _filled_set(kind: type, contents: Callable[[], list[Any]], built: _Built) -> Any:
    if kind is frozenset:
        return frozenset(contents())
    value = _begin(set(), built)
    value.update(contents())
    return value


def _set(recipe: Recipe, built: _Built) -> Any:
    return _filled_set(recipe[1], lambda: _each(recipe[2], built), built)


def _handle_set(recipe: Recipe, built: _Built) -> Any:
    return _filled_set(recipe[1], lambda: [HANDLES[index] for index in members(recipe[2])], built)


def _cell(recipe: Recipe, built: _Built) -> Any:
    cell = _begin(types.CellType(), built)
    if recipe[1]:
        [cell.cell_contents] = _each(recipe[1], built)
    return cell


def _object(recipe: Recipe, built: _Built) -> Any:
    _, kind, names, values, slots, slot_values = recipe
    value = _begin(object.__new__(kind), built)
    if names:
        value.__dict__.update(zip(names, _each(values, built), strict=True))
    if slots:
        for slot, content in zip(slots, _each(slot_values, built), strict=True):
            slot.__set__(value, content)
    return value


def _function(model: _Held, closure: Any, defaults: Any, keyword_defaults: Any) -> types.FunctionType:
    old: Any = model.value
    new = types.FunctionType(old.__code__, old.__globals__, old.__name__, defaults, closure)
    new.__kwdefaults__ = keyword_defaults
    return new


def _reduced(recipe: Recipe, built: _Built) -> Any:
    place = len(built)
    built.append(None)
    make, arguments = _each(recipe[1], built)
    value = built[place] = make(*arguments)
    state, items, pairs = _each(recipe[2], built)
    for item in items:
        value.append(item)
    for key, item in pairs:
        value[key] = item
    if state is not None and hasattr(value, "__setstate__"):
        value.__setstate__(state)
    elif state is not None:
        attributes, slots = state if isinstance(state, tuple) else (state, {})
        for name, content in {**(attributes or {}), **slots}.items():
            object.__setattr__(value, name, content)
    return value
