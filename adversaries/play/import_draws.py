"""Values that a file drew at random as it was loaded. That is over by now, so its source is read."""

from __future__ import annotations

import ast
import linecache
import re
import sys
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from adversaries.play.draws import GENERATOR_NAMES
from adversaries.play.origins import is_library

_SOURCES = frozenset({"random", "secrets", "uuid", "urandom", "time"})
_DRAWS = frozenset({"urandom", "rvs", "now", "utcnow", "today"})  # whatever they are called on
_WORTH_PARSING = re.compile(rf"{'|'.join(_SOURCES | _DRAWS)}|^(from|import) ", re.MULTILINE)
_NO_DRAW_YET = GENERATOR_NAMES | {"Random", "SystemRandom", "Generator", "seed"}


class _Names(NamedTuple):
    drawn: dict[str, int]  # such as "P", "Class.attribute", or "Class.method" for its defaults; with the line
    read_from: dict[
        str, list[tuple[str, str]]
    ]  # the modules, with the names there, that a value may come from


def drawn_at_import(filename: str, name: str, depth: int = 5) -> tuple[str, int] | None:
    """The file and line at which a name of this file got a random value, if it did."""
    if not depth or is_library(filename):
        return None
    names = _read("".join(linecache.getlines(filename)))
    if name in names.drawn:
        return filename, names.drawn[name]
    for module, there in names.read_from.get(name, ()):
        source = getattr(sys.modules.get(module), "__file__", None)
        if source and (place := drawn_at_import(source, there, depth - 1)):
            return place
    return None


@lru_cache(maxsize=256)
def _read(source: str) -> _Names:
    """Follows draws through the statements that run at import, by the names that they mention."""
    names = _Names({}, {})
    try:
        module = ast.parse(source if _WORTH_PARSING.search(source) else "")
    except (SyntaxError, ValueError):  # a notebook's cell, or a file that was edited since
        return names
    sources: set[str] = set()  # modules, functions and generators that draw when they are called
    set_by: dict[str, set[str]] = {}  # the globals that a drawing function assigns
    for prefix, statement in _at_import(module.body, ""):
        if isinstance(statement, ast.Import | ast.ImportFrom):
            home = getattr(statement, "module", None) or ""
            for alias in statement.names:
                names.read_from[alias.asname or alias.name] = [(home, alias.name)]
                if not _SOURCES.isdisjoint(f"{home}.{alias.name}".split(".")):
                    sources.add(alias.asname or alias.name.rpartition(".")[2])
            continue
        if isinstance(statement, ast.FunctionDef):
            if not prefix and any(
                _draws(node, sources) for line in statement.body for node in ast.walk(line)
            ):
                sources.add(statement.name)
                assigned = (
                    n for node in ast.walk(statement) if isinstance(node, ast.Global) for n in node.names
                )
                set_by[statement.name] = set(assigned)
            nodes, changed = [*ast.walk(statement.args)], {statement.name}
        else:
            nodes, changed = [*ast.walk(statement)], set(_changed_names(statement))
        draws = [node for node in nodes if isinstance(node, ast.Call) and _draws(node, sources)]
        changed.update(*(set_by.get(_words(call.func)[0], ()) for call in draws))
        if draws and all(_words(call.func)[0] in _NO_DRAW_YET for call in draws):
            sources |= changed
        elif draws or not names.drawn.keys().isdisjoint(_loaded(nodes)):
            names.drawn.update({prefix + name: statement.lineno for name in changed - sources})
        elif isinstance(statement, ast.Assign) and isinstance(statement.targets[0], ast.Name):
            names.drawn.pop(name := prefix + statement.targets[0].id, None)
            names.read_from[name] = [
                (node.value.id, node.attr)
                for node in nodes
                if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name)
            ]
    return names


def _loaded(nodes: list[ast.AST]) -> list[str]:
    return [node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)]


def _at_import(body: list[ast.stmt], prefix: str) -> Iterator[tuple[str, ast.stmt]]:
    for statement in body:
        if isinstance(statement, ast.ClassDef):
            yield from _at_import(statement.body, f"{prefix}{statement.name}.")
        elif not (isinstance(statement, ast.If) and "__name__" in _words(statement.test)):
            yield prefix, statement


def _words(expression: ast.expr) -> list[str]:
    """The names in an expression. For `a.b.c` they are c, b and a."""
    nodes = (node for node in ast.walk(expression) if isinstance(node, ast.Name | ast.Attribute))
    return [node.id if isinstance(node, ast.Name) else node.attr for node in nodes] or [""]


def _draws(node: ast.AST, sources: set[str]) -> bool:
    words = _words(node.func) if isinstance(node, ast.Call) else [""]
    return (
        words[-1] in sources
        or words[0] in sources
        or words[0] in _DRAWS
        or "random" in words[1:]
        or words[0].count("_random_") > 0
    )


def _changed_names(statement: ast.stmt) -> Iterator[str]:
    """What a statement assigns, or changes by a call such as `shuffle(ORDER)` or `ORDER.append(x)`."""
    nodes = [*ast.walk(statement)]
    local = {name for node in nodes if isinstance(node, ast.comprehension) for name in ast.walk(node.target)}
    for node in nodes:
        if isinstance(getattr(node, "ctx", None), ast.Store) and node not in local:
            yield ast.unparse(node.value if isinstance(node, ast.Subscript) else node)
        elif isinstance(node, ast.Call) and _words(node.func)[0] == "shuffle":
            yield from map(ast.unparse, node.args)
        elif isinstance(node, ast.Call) and _words(node.func)[0] in ("append", "add", "extend", "update"):
            yield ast.unparse(getattr(node.func, "value", node.func))
