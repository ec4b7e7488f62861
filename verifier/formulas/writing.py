"""A formula as text in SymPy's spelling, and as a SymPy expression. No text is ever parsed."""

from __future__ import annotations

import builtins
import keyword
import re
from collections.abc import Sequence
from fractions import Fraction
from math import isqrt
from typing import TYPE_CHECKING, Any

from lps.numbers import Certain, Enclosure, Rational, decimal, exact_text
from verifier.results import show_value

if TYPE_CHECKING:
    from verifier.formulas.result import End, Piece, Quotient

_LONGEST_SHOWN = 60  # characters of an exact expression beside its enclosure


def _sum(terms: Sequence[tuple[Rational, str]]) -> str:
    """Coefficients, each with what it multiplies."""
    text = ""
    for factor, power in terms:
        if factor:
            top, bottom = exact_text(abs(factor.numerator)), exact_text(factor.denominator)
            word = top if not power else power if top == "1" else f"{top}*{power}"
            sign = (" - " if factor < 0 else " + ") if text else "-" * (factor < 0)
            text += sign + word + f"/{bottom}" * (bottom != "1")
    return text or "0"


def polynomial(coefficients: Sequence[Rational], name: str) -> str:
    """In rising powers."""
    return _sum([(c, ("", name)[k] if k < 2 else f"{name}**{k}") for k, c in enumerate(coefficients)])


def _quotient(term: Quotient, name: str) -> str:
    top, bottom = polynomial(term.numerator, name), polynomial(term.denominator, name)
    if bottom == "1":
        return top
    return f"{f'({top})' if ' ' in top else top}/{bottom if bottom == name else f'({bottom})'}"


def least(terms: Sequence[Quotient], name: str) -> str:
    """The ratio on one piece."""
    listed = ", ".join(_quotient(term, name) for term in terms)
    return f"Min({listed})" if len(terms) > 1 else listed


def root(coefficients: Sequence[Rational], index: int) -> str:
    """A real root of an irreducible polynomial with whole coefficients, the last of them positive."""
    if len(coefficients) != 3:
        return f"CRootOf({polynomial(coefficients, 'x')}, {index})"
    c, b, a = map(int, coefficients)
    under, outside = b * b - 4 * a * c, 1
    for factor in range(2, min(isqrt(under), 1000) + 1):
        while under % factor**2 == 0:
            under, outside = under // factor**2, outside * factor
    radical = Fraction(outside if index else -outside, 2 * a), f"sqrt({exact_text(under)})"
    return _sum([(Fraction(-b, 2 * a), ""), radical])


def point(end: End) -> str:
    """An end, exactly."""
    return (
        end.value.expression or str(end.value) if isinstance(end.value, Enclosure) else exact_text(end.value)
    )


def where(piece: Piece, name: str) -> str:
    """The range of a piece, for people."""
    low, high = point(piece.low), point(piece.high)
    if low == high:
        return f"{name} = {low}"
    return f"{name} in {'(['[piece.low.included]}{low}, {high}{')]'[piece.high.included]}"


def number(value: Certain) -> str:
    """A value for people, with its exact form where that is short."""
    exact = value.expression if isinstance(value, Enclosure) else None
    return f"{exact}, in {value}" if exact and len(exact) <= _LONGEST_SHOWN else show_value(value)


def short(value: Fraction) -> str:
    """A decimal if that is exact, and otherwise the fraction."""
    return decimal(value) if (value * 10**12).denominator == 1 else exact_text(value)


def text(pieces: Sequence[Piece], name: str) -> str:
    """The whole formula."""
    symbol = name if re.fullmatch(r"[a-z][0-9]*", name) or _is_free(name) else f"Symbol({name!r})"
    if len(pieces) == 1:
        return least(pieces[0].terms, symbol)
    tests = [f"{symbol} {'<=' if piece.high.included else '<'} {point(piece.high)}" for piece in pieces[:-1]]
    cases = zip(pieces, [*tests, "True"], strict=True)
    return f"Piecewise({', '.join(f'({least(piece.terms, symbol)}, {test})' for piece, test in cases)})"


def _is_free(name: str) -> bool:
    """Whether SymPy reads a name as a symbol, which it does not with `beta`, `S` or `lambda`."""
    import sympy

    return name.isidentifier() and not (
        name in sympy.__all__ or hasattr(builtins, name) or keyword.iskeyword(name)
    )


def expression(pieces: Sequence[Piece], name: str) -> Any:
    """The same as `text`."""
    import sympy

    symbol = sympy.Symbol(name)

    def summed(coefficients: Sequence[Fraction], variable: Any = symbol) -> Any:
        return sympy.Add(*(sympy.Rational(c) * variable**k for k, c in enumerate(coefficients)))

    def test(end: End) -> Any:
        if end.polynomial is None:
            place = sympy.Rational(end.value)
        else:
            place = sympy.CRootOf(summed(end.polynomial, sympy.Symbol("x")), end.root, radicals=True)
        return symbol <= place if end.included else symbol < place

    values = [sympy.Min(*(summed(t.numerator) / summed(t.denominator) for t in p.terms)) for p in pieces]
    return sympy.Piecewise(*zip(values, [*(test(piece.high) for piece in pieces[:-1]), True], strict=True))
