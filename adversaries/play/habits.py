"""What an algorithm's bytecode shows that it may do. Each answer errs on the side of "it may"."""

from __future__ import annotations

import dis
import enum
import types
from collections.abc import Iterator
from functools import lru_cache

_SET_NAMES = frozenset({"set", "frozenset", "hash", "__hash__", "networkx", "nx"})
_SET_OPERATIONS = frozenset({"and", "or", "sub", "xor", "rand", "ror", "rsub", "rxor"})
_DICT_VIEWS = frozenset({"keys", "items"})
_NO_CHECKS = frozenset({"InputError", "NotImplementedError", "Undecided"})
_ORACLES = frozenset({"value", "independent", "best"})


class Habit(enum.Flag):
    """Something that a shortcut of the engine has to allow for."""

    NONE = 0
    ADDRESSES = enum.auto()  # calls id()
    IDENTITY = enum.auto()  # uses `is` on something other than None, True and False
    SETS = enum.auto()  # builds a Python set that may come to hold two elements
    STRING_SETS = enum.auto()  # writes strings into a set
    CHECKS = enum.auto()  # asserts, or raises an error of its own
    HANDLERS = enum.auto()  # catches exceptions


def code_objects(code: types.CodeType) -> Iterator[types.CodeType]:
    """A function's code, and that of the functions and comprehensions inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from code_objects(constant)


@lru_cache(maxsize=4096)
def habits_of(code: types.CodeType) -> Habit:
    """The habits of a function."""
    found = Habit.NONE
    if not code.co_qualname.startswith("__create_fn__"):  # the methods that `dataclass` writes have none
        for inner in code_objects(code):
            for habit in _habits(inner):
                found |= habit
    return found


def _habits(code: types.CodeType) -> Iterator[Habit]:
    names, steps = set(code.co_names), list(dis.get_instructions(code))
    operators = {step.argrepr.rstrip("=") for step in steps if step.opname == "BINARY_OP"}
    combines = operators & {"|", "&", "-", "^"} or {name.strip("_") for name in names} & _SET_OPERATIONS
    if names & _SET_NAMES or (names & _DICT_VIEWS and combines):
        yield Habit.SETS
    if names & {"is_", "is_not"}:
        yield Habit.IDENTITY
    if names & {"set", "frozenset"} and any(_holds_strings(value, tuple) for value in code.co_consts):
        yield Habit.STRING_SETS
    if "suppress" in names:
        yield Habit.HANDLERS
    for place, step in enumerate(steps):
        match step.opname:
            case "LOAD_GLOBAL" | "LOAD_NAME" if step.argval == "id":
                yield Habit.ADDRESSES
            case "IS_OP" if not _loads_singleton(steps[place - 1]):
                yield Habit.IDENTITY
            case "BUILD_SET" if not _is_used_up(code, steps, place):
                yield Habit.SETS | (Habit.STRING_SETS if _is_text(steps[place - 1]) else Habit.NONE)
            case "RAISE_VARARGS" if _NO_CHECKS.isdisjoint(names) or "AssertionError" in names:
                yield Habit.CHECKS
            case "LOAD_ASSERTION_ERROR":
                yield Habit.CHECKS
            case "LOAD_CONST" if (
                _holds_strings(step.argval, frozenset) and steps[place + 1].opname != "CONTAINS_OP"
            ):
                yield Habit.STRING_SETS
            case "PUSH_EXC_INFO":
                yield Habit.HANDLERS


def _holds_strings(value: object, kind: type[tuple[object, ...] | frozenset[object]]) -> bool:
    return isinstance(value, kind) and sum(isinstance(member, str) for member in value) > 1


def _is_text(step: dis.Instruction) -> bool:
    return step.opname == "LOAD_CONST" and isinstance(step.argval, str)


def _loads_singleton(step: dis.Instruction) -> bool:
    return step.opname == "LOAD_CONST" and (step.argval is None or isinstance(step.argval, bool))


def _is_used_up(code: types.CodeType, steps: list[dis.Instruction], place: int) -> bool:
    """Whether a set is a `{x}` for the game alone, as in `game.kept | {x}` or `game.value({x})`."""
    following = steps[place + 1].opname
    if steps[place].arg != 1:
        return False
    if following in ("PRECALL", "CALL"):
        return steps[place - 2].opname in ("LOAD_METHOD", "LOAD_ATTR") and steps[place - 2].argval in _ORACLES
    return following == "BINARY_OP" or (following == "RETURN_VALUE" and code.co_name == "arrive")
