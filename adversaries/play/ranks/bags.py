"""One form for all the lists of elements that an algorithm's code cannot tell apart.

A list of the arrivals would make each order a state, and a list of a sample each subset.
"""

from __future__ import annotations

import ast
from collections.abc import Iterable

from adversaries.play.ranks.code import Code
from adversaries.referees.handles import Element, mask_of_handles


class Bags:
    """The attributes that `Unordered` found, and how much of each the code asks about."""

    def __init__(self, code: Code, names: frozenset[str]) -> None:
        self._code, self._blocks, self.names = code, code.blocks, names
        self._place = {e: place for place, e in enumerate(e for block in code.blocks.members for e in block)}
        reads = [use for use in code.attributes if use.attr in names and isinstance(use.ctx, ast.Load)]
        deeper = [use for use in reads if not code.only_counts(use) and not self._asks_for_first(use)]
        self._beyond_first = {use.attr for use in deeper}
        self._whole = {use.attr for use in deeper if code.query(code.parent[use]) != code.blocks.optimum}

    def normal(self, name: str, members: Iterable[Element]) -> list[Element]:
        """The members in order. The first takes the place of each that cannot matter, so the length stays."""
        ranked = sorted(members, key=lambda element: self._place[element._index])
        if name in self._whole:
            return ranked
        # If the first is not in the optimum, then that is shorter than the list, and so the first stays.
        optimum = self._blocks.best(mask_of_handles(ranked)) if name in self._beyond_first else ()
        return [*ranked[:1] * (len(ranked) - len(optimum)), *optimum]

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
