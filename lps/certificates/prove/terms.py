"""Real expressions, built by constructors that simplify as they go.

A constructor's result is defined, and has the same value, wherever the expression asked for is defined.
It may be defined at more points: x/x becomes 1. The parser therefore notes what must hold beforehand.
"""

from __future__ import annotations

import math
import weakref
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

from lps.numbers import Rational, exact_text

MAX_TEXT = 30_000  # characters in a term written out
MAX_DEPTH = 110
MAX_BITS = 14_000  # a power of a number stays a power beyond this


class NoStep(Exception):
    """A step of a proof does not apply, or would take too much work."""


class Term:
    """An operation on terms. Equal terms are one object, so `is` compares them.

    `op` is number, name, pi, add, mul, pow (to the rational `value`), power (to a term), exp, log, abs,
    max or floor. `text` is in the parser's grammar, and fixes the order of summands and factors.
    """

    def __init__(self, op: str, args: tuple[Term, ...], value: Fraction, name: str) -> None:
        self.op, self.args, self.value = op, args, value
        self.names: frozenset[str] = frozenset([name] if name else []).union(*(x.names for x in args))
        self.text: str = name or _text(self)
        self.depth: int = 1 + max((x.depth for x in args), default=0)
        if self.depth > MAX_DEPTH:
            raise NoStep(f"an expression is nested more than {MAX_DEPTH} deep")
        if len(self.text) > MAX_TEXT:
            raise NoStep(f"an expression takes more than {MAX_TEXT:,} characters")

    def __repr__(self) -> str:
        return self.text

    def __add__(self, other: Term) -> Term:
        return add(self, other)

    def __sub__(self, other: Term) -> Term:
        return add(self, -other)

    def __neg__(self) -> Term:
        return mul(number(-1), self)

    def __mul__(self, other: Term) -> Term:
        return mul(self, other)

    def __truediv__(self, other: Term) -> Term:
        return mul(self, raised(other, -1))


_terms: weakref.WeakValueDictionary[object, Term] = weakref.WeakValueDictionary()


def _node(op: str, *args: Term, value: Rational = 0, name: str = "") -> Term:
    key = (op, args, value.numerator, value.denominator, name)
    if (term := _terms.get(key)) is None:
        term = _terms[key] = Term(op, args, Fraction(value), name)
    return term


def _wrapped(term: Term) -> str:
    plain = term.text.isdigit() if term.op == "number" else term.op not in ("add", "mul", "pow", "power")
    return term.text if plain else f"({term.text})"


def _power_text(base: Term, exponent: Fraction) -> str:
    shown = exact_text(exponent)
    if shown in ("1", "1/2"):
        return _wrapped(base) if shown == "1" else f"sqrt({base})"
    return f"{_wrapped(base)}**{shown if shown.isdigit() else f'({shown})'}"


def _text(term: Term) -> str:
    if term.op == "number":
        return exact_text(term.value)
    if term.op == "add":
        first, *rest = sorted((x.text for x in term.args), key=lambda text: text[0] == "-")
        return first + "".join(f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in rest)
    if term.op in ("mul", "pow"):
        scale = Fraction(1)
        above: list[str] = []
        below: list[str] = []
        for x in term.args if term.op == "mul" else (term,):
            base, exponent = base_and_exponent(x)
            if x.op == "number":
                scale = x.value
            else:
                (above if exponent > 0 else below).append(_power_text(base, abs(exponent)))
        if abs(scale.numerator) != 1 or not above:
            above.insert(0, exact_text(abs(scale.numerator)))
        if scale.denominator != 1:
            below.insert(0, exact_text(scale.denominator))
        return "-" * (scale < 0) + "/".join(["*".join(above), *below])
    if term.op == "power":
        return "**".join(map(_wrapped, term.args))
    return f"{term.op}({', '.join(x.text for x in term.args)})" if term.args else term.op


def number(value: Rational) -> Term:
    return _node("number", value=value)


def variable(name: str) -> Term:
    return _node("name", name=name)


def base_and_exponent(term: Term) -> tuple[Term, Fraction]:
    return (term.args[0], term.value) if term.op == "pow" else (term, Fraction(1))


ZERO, ONE, PI = number(0), number(1), _node("pi")


def scale_and_rest(term: Term) -> tuple[Fraction, Term]:
    """A term as a rational times a term that has no rational factor."""
    if term.op == "number":
        return term.value, ONE
    if term.op == "mul" and term.args[0].op == "number":
        return term.args[0].value, term.args[1] if len(term.args) == 2 else _node("mul", *term.args[1:])
    return Fraction(1), term


def parts(term: Term, op: str) -> tuple[Term, ...]:
    """The summands or the factors of a term."""
    return term.args if term.op == op else (term,)


def add(*terms: Term) -> Term:
    scales: dict[Term, Fraction] = {}
    for term in terms:
        for scale, rest in map(scale_and_rest, parts(term, "add")):
            scales[rest] = scales.get(rest, 0) + scale
    kept = [_scaled(scales[rest], rest) for rest in sorted(scales, key=repr) if scales[rest]]
    return _node("add", *kept) if len(kept) > 1 else kept[0] if kept else ZERO


def _scaled(scale: Fraction, rest: Term) -> Term:
    if rest is ONE:
        return number(scale)
    return rest if scale == 1 else _node("mul", number(scale), *parts(rest, "mul"))


def mul(*terms: Term) -> Term:
    scale = Fraction(1)
    exponents: dict[Term, Fraction] = {}
    for factor in (x for term in terms for x in parts(term, "mul")):
        if factor.op == "number":
            scale *= factor.value
        else:
            base, exponent = base_and_exponent(factor)
            exponents[base] = exponents.get(base, 0) + exponent
    kept = [raised(base, exponents[base]) for base in sorted(exponents, key=repr) if exponents[base]]
    if not scale or not kept:
        return number(scale)
    if any(x.op in ("number", "mul") for x in kept):
        return mul(number(scale), *kept)
    if len(kept) == 1 and kept[0].op == "add":
        return add(*(mul(number(scale), x) for x in kept[0].args))
    return _scaled(scale, kept[0] if len(kept) == 1 else _node("mul", *kept))


def exact_power(base: Fraction, exponent: Fraction) -> Fraction | None:
    """base ** exponent, where that is defined, rational and not too long."""
    if (base < 0 and exponent.denominator > 1) or (base == 0 and exponent < 0):
        return None
    if base in (0, 1, -1):
        return base if exponent.numerator % 2 else abs(base)
    size = max(base.numerator.bit_length(), base.denominator.bit_length()) - 1
    if size * abs(exponent) > MAX_BITS or exponent.denominator > size:
        return None
    if exponent.denominator == 1:
        return base**exponent.numerator
    from flint import fmpz

    root = Fraction(*(int(fmpz(n).root(exponent.denominator)) for n in base.as_integer_ratio()))
    return root**exponent.numerator if root**exponent.denominator == base else None


def raised(base: Term, exponent: Rational) -> Term:
    """A rational power. Unless the exponent is whole, the base must not be negative. 0**0 is 1."""
    if exponent in (0, 1):
        return base if exponent else ONE
    if base.op == "number" and (exact := exact_power(base.value, Fraction(exponent))) is not None:
        return number(exact)
    if base.op == "pow" and (exponent.denominator == 1 or base.value.denominator > 1):  # not sqrt(x**2)
        return raised(base.args[0], base.value * exponent)
    if base.op == "mul" and exponent.denominator == 1:
        return mul(*(raised(x, exponent) for x in base.args))
    return _node("pow", base, value=exponent)


def power(base: Term, exponent: Term) -> Term:
    if exponent.op == "number":
        return raised(base, exponent.value)
    if base.op in ("exp", "pi") or (base.op == "number" and base.value > 0):
        return exp(exponent * log(base))
    return _node("power", base, exponent)


def exp(term: Term) -> Term:
    scale, rest = scale_and_rest(term)
    return ONE if term is ZERO else raised(rest.args[0], scale) if rest.op == "log" else _node("exp", term)


def log(term: Term) -> Term:
    return ZERO if term is ONE else term.args[0] if term.op == "exp" else _node("log", term)


def absolute(term: Term) -> Term:
    return number(abs(term.value)) if term.op == "number" else _node("abs", term)


def maximum(first: Term, second: Term) -> Term:
    if (gap := first - second).op == "number":
        return first if gap.value >= 0 else second
    return _node("max", *sorted((first, second), key=repr))


def floor(term: Term) -> Term:
    return number(math.floor(term.value)) if term.op == "number" else _node("floor", term)


def rebuilt(term: Term, args: list[Term]) -> Term:
    """The same operation on other arguments."""
    if term.op == "pow":
        return raised(args[0], term.value)
    if term.op in ("add", "mul"):
        return add(*args) if term.op == "add" else mul(*args)
    if term.op in ("power", "max"):
        return power(*args) if term.op == "power" else maximum(*args)
    return {"exp": exp, "log": log, "abs": absolute, "floor": floor}[term.op](args[0])


@lru_cache(maxsize=4096)
def subterms(term: Term) -> tuple[Term, ...]:
    """Each subterm once, after its arguments."""
    return (*dict.fromkeys(x for arg in term.args for x in subterms(arg)), term)


def replaced(term: Term, changes: Mapping[Term, Term]) -> Term:
    """The term with some subterms replaced, all at once."""
    new = dict(changes)
    for x in subterms(term):
        if x not in new and any(arg in new for arg in x.args):
            new[x] = rebuilt(x, [new.get(arg, arg) for arg in x.args])
    return new.get(term, term)


def at(term: Term, name: str, value: Term) -> Term:
    return replaced(term, {variable(name): value})


@lru_cache(maxsize=4096)
def derivative(term: Term, name: str) -> Term:
    """The derivative, valid where the term is defined nearby and no root is taken of 0."""
    if name not in term.names:
        return ZERO
    if term.op == "name":
        return ONE
    args, slopes = term.args, [derivative(x, name) for x in term.args]
    if term.op == "add":
        return add(*slopes)
    if term.op == "mul":
        return add(*(mul(*args[:i], slope, *args[i + 1 :]) for i, slope in enumerate(slopes)))
    if term.op == "pow":
        return mul(number(term.value), raised(args[0], term.value - 1), slopes[0])
    if term.op in ("exp", "log"):
        return slopes[0] * term if term.op == "exp" else slopes[0] / args[0]
    raise NoStep(f"{term.op} has no derivative here")
