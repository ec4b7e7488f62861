"""One form for all the lists of elements that an algorithm's code cannot tell apart.

A list of the arrivals would make each order a state, and a list of a sample each subset.
"""

from __future__ import annotations

import ast
from collections.abc import Mapping
from typing import Any

from adversaries.play.ranks.code import Code
from adversaries.referees.handles import Element, mask_of_handles


class Bags:
    """The attributes that `Unordered` found, and how much of each the code asks about."""

    def __init__(self, code: Code, names: frozenset[str]) -> None:
        self._code, self._blocks = code, code.blocks
        self._place = {e: place for place, e in enumerate(e for block in code.blocks.members for e in block)}
        self._cuts: dict[str, set[str | None]] = {name: set() for name in names}  # None for the whole list
        self._beyond_first, self._beyond_optimum = set[str](), set[str]()
        for use in code.attributes:
            if use.attr in names and isinstance(use.ctx, ast.Load) and not code.only_counts(use):
                self._cuts[use.attr].add(cut := code.cut(code.parent[use]))
                part = code.parent[use] if cut else use
                if not self._asks_for_first(part):
                    self._beyond_first.add(use.attr)
                    if code.query(code.parent[part]) != code.blocks.optimum:
                        self._beyond_optimum.add(use.attr)

    def normal(self, name: str, attributes: Mapping[str, Any]) -> list[Element]:
        """A list in its one form. A member that cannot matter gives way to the first, so the length stays."""
        members = list(attributes[name])
        ends = [attributes.get(cut) if cut else len(members) for cut in self._cuts.get(name) or [None]]
        if name not in self._cuts or len(ends) > 1 or type(end := ends[0]) is not int or end < 1:
            return members
        needed = ranked = sorted(members[:end], key=lambda element: self._place[element._index])
        if name not in self._beyond_optimum:
            # If the first is not in the optimum, then that is the shorter list, and the first comes back.
            needed = list(self._blocks.best(mask_of_handles(ranked))) if name in self._beyond_first else []
        return ranked[:1] * (len(ranked) - len(needed)) + needed + ranked[:1] * (len(members) - len(ranked))

    def _asks_for_first(self, use: ast.AST) -> bool:
        """Whether this asks if some member passes a test that the first one passes if any does."""
        parent = self._code.parent
        match above := parent[use]:
            case ast.For(target=ast.Name(id=name), body=[ast.If(test, body)]):
                return self._leaning(test, name) > 0 and not any(isinstance(s, ast.AugAssign) for s in body)
            case ast.comprehension(target=ast.Name(id=name), ifs=[]):
                match parent[parent[above]]:
                    case ast.Call(ast.Name(id="any"), [ast.GeneratorExp(test) | ast.ListComp(test)]):
                        return self._leaning(test, name) > 0
                    case ast.Call(ast.Name(id="all"), [ast.GeneratorExp(test) | ast.ListComp(test)]):
                        return self._leaning(test, name) < 0
        return False

    def _leaning(self, test: ast.AST, name: str) -> int:
        """1 if a test can only turn true as this variable moves ahead, -1 if only false, and else 0."""
        match test:
            case ast.UnaryOp(ast.Not(), operand):
                return -self._leaning(operand, name)
            case ast.Call(args=[first, second]) if self._code.query(test) == self._blocks.comparison:
                return (ast.unparse(first) == name) - (ast.unparse(second) == name)
        return 0
