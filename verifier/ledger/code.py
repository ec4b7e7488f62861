"""What the compiled code of a claim shows: its helpers, its assertions and its loops."""

from __future__ import annotations

import ast
import dis
import inspect
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import pairwise, takewhile
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from adversaries.play.habits import code_objects
from verifier.ledger import source

_ROOT = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
_CLAIMS = re.compile(re.escape(os.path.join(_ROOT, "verifier", "papers")) + r"[/\\]\w+[/\\]claims[/\\]")
_FOREIGN = (
    *(os.path.join(_ROOT, package, "") for package in ("lps", "adversaries", "verifier")),
    os.path.join(os.path.dirname(os.__file__), ""),
    "<frozen",
)
_ENDS = ("RETURN_VALUE", "RETURN_CONST", "RAISE_VARARGS", "RERAISE", "JUMP_FORWARD", "JUMP_BACKWARD")
_NO_TEST = ("RESUME", "MAKE_CELL", "COPY_FREE_VARS", "JUMP_FORWARD", "JUMP_BACKWARD")
_PADDING = ("EXTENDED_ARG", "NOP", "PRECALL")


class Code:
    """A claim's function, with the helpers that it names."""

    def __init__(self, body: object) -> None:
        start = list(_functions(body, ()))
        self._packages = tuple(filter(None, map(_installed_package, start)))
        self._files: dict[str, bool] = {}
        self.functions: dict[CodeType, FunctionType] = {}  # each with the function that it is written in
        while start:
            function = start.pop()
            if function.__code__ not in self.functions and self.owns(function.__code__):
                self.functions |= dict.fromkeys(codes := list(code_objects(function.__code__)), function)
                names = {name for code in codes for name in code.co_names}
                known = visible(function)
                values = [known[name] for name in {*names, *function.__code__.co_freevars} if name in known]
                values += function.__defaults__ or ()
                start += (found for value in values for found in _functions(value, tuple(names)))
        self.main = next((f.__code__ for f in _functions(body, ()) if self.owns(f.__code__)), None)

    def owns(self, code: CodeType) -> bool:
        """Whether code is the claim's author's, and not the product's, Python's or another package's."""
        file = code.co_filename
        if (own := self._files.get(file)) is None:
            foreign = file.startswith(_FOREIGN) or "-packages" + os.sep in file
            own = self._files[file] = (
                bool(_CLAIMS.match(file)) or file.startswith(self._packages) or not foreign
            )
        return own

    def flaw(self) -> str | None:
        """The first line that looks like a test and can never fail."""
        for code, function in self.functions.items():
            found = source.flaws(code, visible(function)) if code is function.__code__ else ()
            for line, deed in (*found, *_flaws(code)):
                return f"{deed}, {source.place(code, line)}"
        return None


def visible(function: FunctionType) -> dict[str, Any]:
    """The values that a function's global and enclosed names have now."""
    known = dict(function.__globals__)
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # not yet assigned
            known[name] = cell.cell_contents
    return known


def _installed_package(function: FunctionType) -> str | None:
    head, found, tail = function.__code__.co_filename.partition("-packages" + os.sep)
    path = head + found + "".join(tail.partition(os.sep)[:2])
    return path if found and path not in _FOREIGN else None


def _functions(value: Any, attributes: tuple[str, ...]) -> Iterator[FunctionType]:
    """The functions that a value is, wraps or offers under these names; the innermost first."""
    if isinstance(value, partial | MethodType):
        yield from _functions(value.func if isinstance(value, partial) else value.__func__, ())
    elif inspect.getattr_static(value, "arrive", None) is None:  # an algorithm's assertions are its own
        called = ("__call__",) if callable(value) and not isinstance(value, FunctionType | ModuleType) else ()
        for name in ("__wrapped__", "body", *called, *attributes):
            inner = inspect.getattr_static(value, name, None)
            if isinstance(inner := getattr(inner, "__func__", inner), FunctionType):
                yield from _functions(inner, ())
        if isinstance(value, FunctionType):
            yield value


@lru_cache(maxsize=4096)
def _steps(code: CodeType) -> list[dis.Instruction]:
    return [step for step in dis.get_instructions(code) if step.opname not in _PADDING]


def _line(step: dis.Instruction) -> int:
    return (step.positions and step.positions.lineno) or 0


def _flaws(code: CodeType) -> Iterator[tuple[int, str]]:
    """The commonest of `source.flaws`, for code whose text is not at hand, as at a prompt."""
    steps = [step for step in _steps(code) if step.opname not in ("TO_BOOL", "JUMP_FORWARD")]
    names = [step.opname for step in steps]
    for index, (step, following) in enumerate(pairwise(steps)):
        if step.opname in ("COMPARE_OP", "CONTAINS_OP", "IS_OP") and following.opname == "POP_TOP":
            yield _line(step), source.DROPPED
        generator = names[index - 1 : index + 1] == ["GET_ITER", "CALL"] and not source.statements(code)
        if (generator or step.opname == "BUILD_TUPLE") and names[index + 2 : index + 3] == [
            "LOAD_ASSERTION_ERROR"
        ]:
            yield _line(step), source.ALWAYS_TRUE


@dataclass(frozen=True, eq=False)
class Assertion:
    """An `assert`, or a test that leads to `raise AssertionError`."""

    entry: int  # the offset of its first step
    offsets: frozenset[int]  # all that `f_lasti` may be inside it
    starts_line: bool
    variable: str | None  # in `assert variable`


def assertions(code: CodeType) -> list[Assertion]:
    """The assertions in code, also as pytest rewrites them. Under `python -O` there are none."""
    return _assertions(code, code.co_filename)  # code from two files can be equal


@lru_cache(maxsize=4096)
def _assertions(code: CodeType, _file: str) -> list[Assertion]:
    steps, found = _steps(code), []
    lines = {offset for offset, _ in dis.findlinestarts(code)}
    ends = dict(pairwise([*(x.offset for x in dis.get_instructions(code)), len(code.co_code)]))
    for index, step in enumerate(steps):
        if step.opname != "LOAD_ASSERTION_ERROR":
            if step.opname == "LOAD_CONST" or step.argval != "AssertionError":
                continue
            onward = takewhile(lambda later: later.opcode not in dis.hasjrel, steps[index:])
            if all(later.opname != "RAISE_VARARGS" for later in onward):
                continue
        if node := source.assertion_at(code, step.positions):
            inside = [x for x in steps if source.contains(node, x.positions) and x.opname not in _NO_TEST]
        else:
            inside = [*[x for x in steps[:index] if "_IF_" in x.opname][-1:], step]
        entry = inside[0].offset - 2 * ((inside[0].arg or 0) > 255)  # where its EXTENDED_ARG is
        offsets = frozenset({entry}.union(*(range(x.offset, ends[x.offset]) for x in inside)))
        test = node.test if isinstance(node, ast.Assert) else None
        variable = test.id if isinstance(test, ast.Name) else None
        found.append(Assertion(entry, offsets, entry in lines, variable))
    return found


def calls_assertion(code: CodeType) -> bool:
    """Whether code names something like `assert_competitive`."""
    return any(name.startswith("assert") for name in (*code.co_names, *code.co_freevars))


def handles_errors(code: CodeType) -> bool:
    """Whether code has a `try` or a `with`."""
    return any(step.opname == "PUSH_EXC_INFO" for step in _steps(code))


def returns(code: CodeType, constant: object) -> bool:
    """Whether code has a way to return this constant."""
    return any(
        (last.opname == "RETURN_CONST" and last.argval is constant)
        or (last.opname == "RETURN_VALUE" and step.opname == "LOAD_CONST" and step.argval is constant)
        for step, last in pairwise(_steps(code))
    )


def conjunctions(code: CodeType) -> Iterator[int]:
    """The offsets at which the value of `a and b` tests a."""
    steps = _steps(code)
    for index, step in enumerate(steps):
        if step.opname == "JUMP_IF_FALSE_OR_POP":
            yield step.offset
        elif step.opname == "POP_JUMP_IF_FALSE":
            converted = steps[index - 1].opname == "TO_BOOL"
            if steps[index - 1 - converted].opname == "COPY" and steps[index + 1].opname == "POP_TOP":
                yield steps[index - converted].offset


@lru_cache(maxsize=4096)
def repeats(code: CodeType, offset: int) -> bool:
    """Whether the step at this offset is in a loop, or in a call of `map`."""
    steps = list(dis.get_instructions(code))
    onward: dict[int, list[int]] = {step.offset: [] for step in steps}
    sends = {
        step.offset for step in steps if step.opname == "SEND"
    }  # `yield from` is no loop of the author's
    for step, following in zip(steps, [*steps[1:], None], strict=True):
        if following and not step.opname.startswith(_ENDS):
            onward[step.offset].append(following.offset)
        if step.opcode in dis.hasjrel and not (step.argval in sends and step.argval < step.offset):
            onward[step.offset].append(step.argval)
    for entry in dis.Bytecode(code).exception_entries:  # type: ignore[attr-defined]
        for covered in onward.keys() & range(entry.start, entry.end):
            onward[covered].append(entry.target)
    here = [step for step in steps if step.offset <= offset][-1]
    if any(x.opname == "LOAD_GLOBAL" and x.argval == "map" and _inside(x, here) for x in steps):
        return True
    # A `for` that is asking for an item is not yet inside its own loop.
    pending, seen = [here.argval] if here.opname == "FOR_ITER" else list(onward[here.offset]), set()
    while pending:
        if (at := pending.pop()) not in seen:
            seen.add(at)
            pending += onward[at]
    return here.offset in seen


def _inside(part: dis.Instruction, whole: dis.Instruction) -> bool:
    return source.contains(whole.positions, part.positions)
