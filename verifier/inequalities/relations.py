"""SymPy relations as text in the grammar of `prove`, which then parses them like any other."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable
from typing import Any

from lps.certificates.prove.parser import NAME, RESERVED
from lps.certificates.prove.statement import Statement
from lps.errors import InputError, quoted

_DECLARED = re.compile(rf"((?:{NAME}\s*,\s*)*{NAME})\s*(?:\bin\b|∈)")


def is_sympy(value: object) -> bool:
    """It needs no import: nobody holds such an object unless SymPy is loaded."""
    return isinstance(value, getattr(sys.modules.get("sympy"), "Basic", ()))


def as_text(statement: Any, ranges: list[str], given: Any) -> tuple[str, list[str], object]:
    """The statement, ranges and hypotheses, with what the symbols assume added as ranges or hypotheses."""
    lines = list(given) if isinstance(given, list | tuple) else [] if given is None else [given]
    relations = [x for x in (statement, *lines) if is_sympy(x)]
    if not relations:
        return statement, ranges, given
    declared = {name for line in ranges for x in _DECLARED.findall(line) for name in re.findall(NAME, x)}
    if any(x.is_Dummy for relation in relations for x in relation.free_symbols):
        raise InputError("a free SymPy Dummy has no name to give a range to; use a Symbol")
    symbols = sorted({x for relation in relations for x in relation.free_symbols}, key=str)
    if len({x.name for x in symbols}) < len(symbols):
        raise InputError("two different SymPy symbols have the same name")
    assumed = [line for x in symbols for line in _assumed(x, x.name in declared)]
    ranges = [x for x in assumed if " in " in x] + ranges
    hypotheses = [x for x in assumed if " in " not in x]
    values = Statement("0 <= 0", ranges, ()).ranges
    hypotheses += [f"floor({x}) >= {x}" for x in symbols if x.is_integer and not values[x.name].integer]
    hypotheses += [part for x in lines for part in (_comparisons(x, "given") if is_sympy(x) else [x])]
    return _chained(statement) if is_sympy(statement) else statement, ranges, hypotheses


def _assumed(symbol: Any, declared: bool) -> list[str]:
    """SymPy has already simplified under a symbol's assumptions, so they are part of the statement."""
    name = _text(symbol)
    signs = (
        ("positive", ">"),
        ("negative", "<"),
        ("nonnegative", ">="),
        ("nonpositive", "<="),
        ("nonzero", "!="),
    )
    sign = next((relation for word, relation in signs if getattr(symbol, f"is_{word}")), None)
    lines = [f"{name} {sign} 0"] if sign else []
    lines += [f"{name} == 2*floor({name}/2){' + 1' * bool(symbol.is_odd)}"] * bool(
        symbol.is_even or symbol.is_odd
    )
    special = ("prime", "composite", "irrational", "noninteger", "transcendental")
    exotic = symbol.is_real is False or (symbol.is_algebraic and not symbol.is_integer)
    if exotic or any(getattr(symbol, f"is_{word}") for word in special):
        raise InputError(f"the SymPy symbol {quoted(name)} assumes more than a sign and being an integer")
    if declared:
        return lines
    if not symbol.is_real:
        raise InputError(
            f'{quoted(name)} has no range; give one, as in for_="{name} in [0, oo)", or an assumption'
        )
    whole = {">": "1..oo", "<": "-oo..-1", ">=": "0..oo", "<=": "-oo..0"}
    real = {">": "(0, oo)", "<": "(-oo, 0)", ">=": "[0, oo)", "<=": "(-oo, 0]"}
    values = (whole if symbol.is_integer else real).get(sign or "", "Z" if symbol.is_integer else "R")
    return [f"{name} in {values}", *lines[sign in real :]]


def _chained(statement: Any) -> str:
    """One relation; or several that must all hold, as the least of their gaps."""
    import sympy

    if statement in (sympy.true, sympy.false):
        raise InputError(
            f"SymPy has already decided this statement ({statement}), which is no proof; "
            "write it as text, or as in sympy.Le(a, b, evaluate=False)"
        )
    parts = _comparisons(statement, "statement")
    if len(parts) == 1:
        return parts[0]
    for first, second in (statement.args, statement.args[::-1]) if len(parts) == 2 else ():
        if all(hasattr(x, "gts") for x in (first, second)) and first.gts == second.lts:
            signs = ["<" + "=" * ("=" in x.rel_op) for x in (first, second)]
            return f"{_text(first.lts)} {signs[0]} {_text(first.gts)} {signs[1]} {_text(second.gts)}"
    raise InputError("statement: an And must form a chain a <= b <= c; prove its parts one at a time")


def _comparisons(relation: Any, where: str) -> list[str]:
    import sympy

    if relation is sympy.true:  # a hypothesis that the symbols' assumptions already give
        return []
    parts: Iterable[Any] = relation.args if isinstance(relation, sympy.And) else [relation]
    if not all(isinstance(x, sympy.core.relational.Relational) for x in parts):
        raise InputError(
            f"{where}: expected a SymPy relation such as a <= b or Eq(a, b), got {quoted(relation)}"
        )
    return [f"{_text(x.lhs)} {x.rel_op} {_text(x.rhs)}" for x in parts]


def _text(expression: Any) -> str:
    import sympy
    from sympy.printing.str import StrPrinter

    class Printer(StrPrinter):  # type: ignore[misc]
        def _print_Symbol(self, symbol: Any) -> str:
            if not re.fullmatch(NAME, symbol.name) or symbol.name in (*RESERVED, "EulerGamma"):
                raise InputError(f"the SymPy symbol {quoted(symbol.name)} needs another name")
            return str(symbol.name)

        def _print_Dummy(self, symbol: Any) -> str:
            return f"{self._print_Symbol(symbol)}_{symbol.dummy_index}"

        def _print_Exp1(self, _: Any) -> str:
            return "e"

        def _print_Float(self, number: Any) -> str:
            raise InputError(f"the SymPy statement holds the float {number}; use sympy.Rational")

        def _print_Function(self, call: Any) -> str:
            if isinstance(call, sympy.core.function.AppliedUndef):
                raise InputError(f"the SymPy statement holds the undefined function {quoted(str(call.func))}")
            return str(super()._print_Function(call))

        def _print_Sum(self, total: Any) -> str:
            text = self._print(total.function)
            for limit in total.limits:  # the innermost comes first
                text = f"{type(total).__name__}({text}, ({', '.join(map(self._print, limit))}))"
            return str(text)

        _print_Product = _print_Integral = _print_Sum

        def _print_Limit(self, limit: Any) -> str:
            body, x, point, side = limit.args
            if str(side) == "+-" and not point.is_infinite:
                raise InputError(
                    "a limit from both sides is two statements: one with dir='+', one with dir='-'"
                )
            below = ", '-'" if str(side) == "-" and not point.is_infinite else ""
            return f"Limit({', '.join(map(self._print, (body, x, point)))}{below})"

    return str(Printer().doprint(expression))
