"""What the text of a claim shows, where Python has it: lines that look like tests and can never fail."""

from __future__ import annotations

import ast
import builtins
import inspect
import linecache
import sys
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import lru_cache
from types import CodeType, ModuleType
from typing import Any, TypeAlias

DROPPED = "drops a truth value (a `return`, `yield` or `assert` may be missing)"
ALWAYS_TRUE = (
    "asserts something that is true whatever it holds (`all(...)` may be missing, or brackets extra)"
)
EMPTY_QUANTIFIER = "takes a generator or a list for a truth value (an inner `all(...)` may be missing)"
_LAZY = (map, filter, zip)


Texts: TypeAlias = dict[Hashable, tuple[str, list[str]]]
adopted: Texts = {}  # in a worker: pickled code loses the name of its file


def _key(code: CodeType) -> Hashable:
    return code.co_qualname, code.co_firstlineno, code.co_linetable, code.co_code


def _file(code: CodeType) -> tuple[str, list[str]]:
    lines = linecache.getlines(code.co_filename)
    return (code.co_filename, lines) if lines else adopted.get(_key(code), (code.co_filename, []))


def texts(codes: Iterable[CodeType]) -> Texts:
    """The names and lines of the files that hold this code, for a worker to adopt."""
    return {_key(code): _file(code) for code in codes}


def place(code: CodeType, line: int) -> str:
    """A line as messages name it."""
    name, lines = _file(code)
    return f"at {name}, line {line}: {''.join(lines[line - 1 : line]).strip()}".rstrip(": ")


@lru_cache(maxsize=64)
def _definitions(text: str) -> dict[tuple[str, int], list[ast.stmt]]:
    try:
        with warnings.catch_warnings(action="ignore"):  # Python gave them when it read the file
            nodes = ast.walk(ast.parse(text))
    except (SyntaxError, ValueError):
        return {}
    return {
        (node.name, min([node.lineno, *(x.lineno for x in node.decorator_list)])): [
            x for x in ast.walk(node) if isinstance(x, ast.stmt)
        ]
        for node in nodes
        if isinstance(node, ast.FunctionDef)
    }


def statements(code: CodeType) -> list[ast.stmt]:
    """A function's definition and all statements in it, outer ones first; none if its text is unknown."""
    text = "".join(_file(code)[1])
    return _definitions(text).get((code.co_name, code.co_firstlineno), [])


def contains(whole: Any, part: Any) -> bool:
    """Whether one node, or one step's position, lies within another."""
    if whole.lineno is None or part.lineno is None:
        return False
    ends = [
        (
            (x.lineno, x.col_offset or 0),
            (x.end_lineno, sys.maxsize if x.end_col_offset is None else x.end_col_offset),
        )
        for x in (whole, part)
    ]
    return bool(ends[0][0] <= ends[1][0] and ends[1][1] <= ends[0][1])


def assertion_at(code: CodeType, position: Any) -> ast.stmt | None:
    """The `assert` that fails at this position. For `raise` and `assert False`, what guards it."""
    around = [node for node in statements(code) if contains(node, position)]
    if not around or not isinstance(node := around[-1], ast.Assert | ast.Raise):
        return None
    return node if isinstance(node, ast.Assert) and not isinstance(node.test, ast.Constant) else around[-2]


def only_assumes(code: CodeType, line: int) -> bool:
    """Whether the loops around a line do nothing but `assume`, and so state one hypothesis."""
    loops = [
        x for x in statements(code) if isinstance(x, ast.For) and x.lineno <= line <= (x.end_lineno or 0)
    ]
    return bool(loops) and all(
        isinstance(node, ast.For | ast.If)
        or (isinstance(node, ast.Expr) and ast.unparse(node).partition("(")[0].endswith("assume"))
        for node in ast.walk(loops[0])
        if isinstance(node, ast.stmt)
    )


def joins_a_constant(code: CodeType) -> bool:
    """Whether the function has `True and ...`, of which compiled code keeps no trace."""
    nodes = (node for definition in statements(code)[:1] for node in ast.walk(definition))
    return any(
        isinstance(x, ast.BoolOp) and isinstance(x.op, ast.And) and isinstance(x.values[0], ast.Constant)
        for x in nodes
    )


def flaws(code: CodeType, names: Mapping[str, Any]) -> Iterator[tuple[int, str]]:
    """The lines of a function that test nothing, with what each does."""
    nodes = statements(code)
    known = {**vars(builtins), **names}
    known |= {
        x.id: None for top in nodes[:1] for x in ast.walk(top) if isinstance(x, ast.Name) and _is_set(x)
    }
    known |= {x.arg: None for top in nodes[:1] for x in ast.walk(top) if isinstance(x, ast.arg)}
    known |= {inner.co_name: inner for inner in code.co_consts if isinstance(inner, CodeType)}
    for call in (x for top in nodes[:1] for x in ast.walk(top) if isinstance(x, ast.Call)):
        if _quantifies_nothing(call, known):
            yield call.lineno, EMPTY_QUANTIFIER
    for node in nodes:
        if isinstance(node, ast.Assert) and _always_true(node.test, known):
            yield node.lineno, ALWAYS_TRUE
        elif isinstance(node, ast.Expr) and (_is_test(node.value, known) or _is_lazy(node.value, known)):
            yield node.lineno, DROPPED
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.YieldFrom):
            helper = _callee(node.value.value, known)
            if _generates(helper) and _returned(helper):
                yield node.lineno, "drops what a generator returns (it should `yield` that)"


def _is_set(name: ast.Name) -> bool:
    return isinstance(name.ctx, ast.Store)


def _callee(node: ast.expr, known: Mapping[str, Any]) -> Any:
    """What a call calls, where its name says: code, a built-in or None."""
    if not isinstance(node, ast.Call):
        return None
    value, name = None, node.func
    if isinstance(name, ast.Name):
        value = known.get(name.id)
    elif isinstance(name, ast.Attribute) and isinstance(name.value, ast.Name):
        module = known.get(name.value.id)
        value = vars(module).get(name.attr) if isinstance(module, ModuleType) else None
    value = inspect.getattr_static(value, "body", value)  # another claim
    return value.__code__ if inspect.isfunction(value) else value


def _generates(callee: object) -> bool:
    return isinstance(callee, CodeType) and bool(
        callee.co_flags & (inspect.CO_GENERATOR | inspect.CO_COROUTINE)
    )


def _returned(code: CodeType) -> list[ast.expr]:
    nodes = statements(code)
    inner = [x for x in nodes[1:] if isinstance(x, ast.FunctionDef)]
    own = (x for x in nodes if isinstance(x, ast.Return) and not any(contains(f, x) for f in inner))
    return [x.value for x in own if x.value and ast.unparse(x.value) != "None"]


def _is_lazy(node: ast.expr, known: Mapping[str, Any]) -> bool:
    callee = _callee(node, known)
    return (
        isinstance(node, ast.GeneratorExp | ast.Lambda)
        or _generates(callee)
        or any(callee is x for x in _LAZY)
    )


def _is_test(node: ast.expr, known: Mapping[str, Any]) -> bool:
    """Whether an expression's form shows that it gives truth values."""
    match node:
        case ast.Compare() | ast.UnaryOp(op=ast.Not()):
            return True
        case ast.BoolOp(values=[*_, part]) | ast.ListComp(elt=part) | ast.SetComp(elt=part):
            return _is_test(part, known)
        case ast.Tuple(elts=parts) | ast.List(elts=parts):
            return any(_is_test(part, known) for part in parts)
    callee = _callee(node, known)
    if isinstance(callee, CodeType) and known:  # a helper that only compares; without names, no deeper
        plain = all(isinstance(x, ast.FunctionDef | ast.Return) or _is_text(x) for x in statements(callee))
        return plain and any(_is_test(x, {}) for x in _returned(callee))
    return any(callee is x for x in (all, any, isinstance))


def _quantifies_nothing(call: ast.Call, known: Mapping[str, Any]) -> bool:
    """Whether `all` or `any` gets items that are true whatever they hold. To NumPy, a generator is one."""
    match call:
        case ast.Call(ast.Attribute(ast.Name("np" | "numpy"), "all" | "any"), [ast.GeneratorExp()]):
            return True
        case ast.Call(ast.Name("all" | "any"), [ast.GeneratorExp(elt=item) | ast.ListComp(elt=item)]):
            return isinstance(item, ast.GeneratorExp) or (
                isinstance(item, ast.ListComp) and _is_test(item, known)
            )
    return False


def _is_text(node: ast.stmt) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _always_true(node: ast.expr, known: Mapping[str, Any]) -> bool:
    match node:
        case ast.BoolOp(values=parts):
            return any(_always_true(part, known) for part in parts)
        case ast.Tuple(elts=[_, *_]) | ast.List(elts=[_, *_]) | ast.JoinedStr() | ast.Constant(value=str()):
            return True
        case ast.ListComp() | ast.SetComp():
            return _is_test(node, known)
        case ast.DictComp(value=part):
            return _is_test(part, known)
        case ast.Attribute(attr="all" | "any" | "verdict"):
            return True
    return _is_lazy(node, known)
