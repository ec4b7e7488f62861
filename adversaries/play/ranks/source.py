"""The syntax trees of an algorithm's functions, where its files still hold the code that runs."""

from __future__ import annotations

import ast
import linecache
import types
import warnings
from functools import lru_cache

from adversaries.play.habits import code_objects


def trees_of(code: types.CodeType) -> list[ast.AST]:
    """The definitions that start on this function's first line. There are none if its text is lost."""
    linecache.checkcache(code.co_filename)
    tree, compiled = _parsed("".join(linecache.getlines(code.co_filename)))
    if code not in compiled:  # the file was edited, or the function was made by `exec`
        return []
    return [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef | ast.Lambda)
        and min(part.lineno for part in [node, *getattr(node, "decorator_list", ())]) == code.co_firstlineno
    ]


@lru_cache(maxsize=32)
def _parsed(text: str) -> tuple[ast.AST, list[types.CodeType]]:
    try:
        with warnings.catch_warnings(action="ignore"):  # they were shown as the file was loaded
            module = compile(text, "<source>", "exec", dont_inherit=True, optimize=0)
            return ast.parse(text), list(code_objects(module))
    except (SyntaxError, ValueError):
        return ast.Module([], []), []
