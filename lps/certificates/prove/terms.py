"""Real expressions, built by constructors that simplify as they go.

A constructor's result is defined, and has the same value, wherever the expression asked for is defined.
It may be defined at more points: x/x becomes 1. The parser therefore notes what must hold beforehand.
"""

from __future__ import annotations

import math
import weakref
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from functools import lru_cache

from lps.numbers import Rational, exact_text

MAX_TEXT = 30_000  # characters in a term written out
MAX_DEPTH = 110
MAX_BITS = 14_000  # a power of a number stays a power beyond this
MAX_EXACT = 1000  # a factorial or a harmonic number of more stays a term
_WRITTEN_OUT = 12  # a sum or a product with at most this many terms is written out

# `limit` is as a real number tends to infinity, and `sequence` as an integer does.
BINDERS = ("sum", "product", "integral", "limit", "sequence")
LIMITS = ("limit", "sequence")


class NoStep(Exception):
    """A step of a proof does not apply, or would take too much work."""


class Term:
    """An operation on terms. Equal terms are one object, so `is` compares them.

    `op` is number, name, pi, euler, add, mul, pow (to the rational `value`), power (to a term), exp, log,
    abs, max, floor, harmonic, rfact or one of `BINDERS`. `text` is in the parser's grammar, and fixes the
    order of summands and factors.

    A binder has a `body` in the variable `index`. Its arguments are its ends and then the other variables of
    the body, so code that walks arguments sees it as an unknown function of those.
    """

    def __init__(
        self, op: str, args: tuple[Term, ...], value: Fraction, name: str, inside: tuple[str, Term] | None
    ) -> None:
        self.op, self.args, self.value = op, args, value
        self.index: str = inside[0] if inside else ""
        self._body = inside and inside[1]
        self.names: frozenset[str] = frozenset([name] if name else []).union(*(x.names for x in args))
        self.text: str = name or _text(self)
        self.depth: int = 1 + max((x.depth for x in args), default=0)
        self.depth += inside[1].depth if inside else 0
        if self.depth > MAX_DEPTH:
            raise NoStep(f"an expression is nested more than {MAX_DEPTH} deep")
        if len(self.text) > MAX_TEXT:
            raise NoStep(f"an expression takes more than {MAX_TEXT:,} characters")

    @property
    def body(self) -> Term:
        return self._body or self

    @property
    def ends(self) -> tuple[Term, ...]:
        return () if self.op in LIMITS else self.args[:2]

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


def _node(
    op: str, *args: Term, value: Rational = 0, name: str = "", inside: tuple[str, Term] | None = None
) -> Term:
    key = (op, args, value.numerator, value.denominator, name, inside)
    if (term := _terms.get(key)) is None:
        term = _terms[key] = Term(op, args, Fraction(value), name, inside)
    return term


def _wrapped(term: Term) -> str:
    compound = ("add", "mul", "pow", "power", "rfact")
    plain = term.text.isdigit() if term.op == "number" else term.op not in compound
    return term.text if plain else f"({term.text})"


def _power_text(base: Term, exponent: Fraction) -> str:
    """An rfact stands for the factorial here, and the caller turns the exponent."""
    shown = exact_text(exponent)
    inner, wrapped = (f"factorial({base.args[0]})",) * 2 if base.op == "rfact" else (base, _wrapped(base))
    if shown in ("1", "1/2"):
        return wrapped if shown == "1" else f"sqrt({inner})"
    return f"{wrapped}**{shown if shown.isdigit() else f'({shown})'}"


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
                (above if (exponent > 0) != (base.op == "rfact") else below).append(
                    _power_text(base, abs(exponent))
                )
        if abs(scale.numerator) != 1 or not above:
            above.insert(0, exact_text(abs(scale.numerator)))
        if scale.denominator != 1:
            below.insert(0, exact_text(scale.denominator))
        return "-" * (scale < 0) + "/".join(["*".join(above), *below])
    if term.op == "power":
        return "**".join(map(_wrapped, term.args))
    if term.op == "rfact":
        return f"1/factorial({term.args[0]})"
    if term.op in LIMITS:
        return f"Limit({term.body}, {term.index}, oo)"
    if term.op in BINDERS:
        return f"{term.op.title()}({term.body}, ({term.index}, {term.args[0]}, {term.args[1]}))"
    if term.op in ("pi", "euler"):
        return "pi" if term.op == "pi" else "EulerGamma"
    return f"{term.op}({', '.join(x.text for x in term.args)})"


def number(value: Rational) -> Term:
    return _node("number", value=value)


def variable(name: str) -> Term:
    return _node("name", name=name)


def base_and_exponent(term: Term) -> tuple[Term, Fraction]:
    return (term.args[0], term.value) if term.op == "pow" else (term, Fraction(1))


ZERO, ONE, PI, EULER = number(0), number(1), _node("pi"), _node("euler")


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
    if term.op == "pow" and term.value == -1 and term.args[0].op == "rfact":
        return -log(term.args[0])
    return ZERO if term is ONE else term.args[0] if term.op == "exp" else _node("log", term)


def absolute(term: Term) -> Term:
    return number(abs(term.value)) if term.op == "number" else _node("abs", term)


def maximum(first: Term, second: Term) -> Term:
    if (gap := first - second).op == "number":
        return first if gap.value >= 0 else second
    return _node("max", *sorted((first, second), key=repr))


def floor(term: Term) -> Term:
    return number(math.floor(term.value)) if term.op == "number" else _node("floor", term)


def whole(term: Term) -> int | None:
    """The value of a term that is a whole number."""
    return int(term.value) if term.op == "number" and term.value.denominator == 1 else None


def rfact(term: Term) -> Term:
    """1/x!, by the gamma function. It is defined for all x, and is 0 at the negative integers.

    So rfact(x) = (x + 1) * rfact(x + 1) holds without conditions, and a binomial is a product of three.
    """
    if (n := whole(term)) is not None and n <= MAX_EXACT:
        return ZERO if n < 0 else number(Fraction(1, math.factorial(n)))
    return _node("rfact", term)


def harmonic(term: Term) -> Term:
    """1 + 1/2 + ... + 1/x. By the digamma function it is defined for all x > -1."""
    if (n := whole(term)) is not None and 0 <= n <= MAX_EXACT:
        return number(sum((Fraction(1, i) for i in range(1, n + 1)), Fraction(0)))
    return _node("harmonic", term)


def fresh(name: str, taken: Collection[str]) -> str:
    while name in taken:
        name += "'"
    return name


def binder(op: str, body: Term, index: str, *ends: Term) -> Term:
    """A sum, product or integral of the body from one end to the other, or its limit at infinity.

    A sum or a product is defined only for whole ends with high >= low - 1. Below that, conventions differ.
    An integral is defined only where its body is continuous between the ends, both included.
    """
    if op in LIMITS:
        if index not in body.names:
            return body
    elif op == "integral":
        if index not in body.names or ends[0] is ends[1]:
            return ZERO if ends[0] is ends[1] else body * (ends[1] - ends[0])
    elif (count := whole(ends[1] - ends[0] + ONE)) is not None and 0 <= count <= _WRITTEN_OUT:
        return written_out(op, body, index, ends[0], count)
    elif index not in body.names and not nodes(body, "log", "pow", "power", "harmonic", *BINDERS):
        # Only a body that is defined everywhere: the sum of n times 1/n is 0 at n = 0.
        return (mul if op == "sum" else power)(body, ends[1] - ends[0] + ONE)
    others = sorted(body.names - {index})
    taken = {*others, *(name for end in ends for name in end.names)}
    usual = fresh("t" if op in ("integral", "limit") else "n" if op == "sequence" else "i", taken)
    renamed = body if usual == index else at(body, index, variable(usual))
    return _node(op, *ends, *map(variable, others), inside=(usual, renamed))


def written_out(op: str, body: Term, index: str, low: Term, count: int) -> Term:
    return (add if op == "sum" else mul)(*(at(body, index, low + number(i)) for i in range(count)))


def body_at(node: Term, value: Term) -> Term:
    return at(node.body, node.index, value)


def rebound(node: Term, *ends: Term) -> Term:
    """The same binder between other ends."""
    return binder(node.op, node.body, node.index, *ends)


def rebuilt(term: Term, args: list[Term]) -> Term:
    """The same operation on other arguments."""
    if term.op in BINDERS:
        count = len(term.ends)
        index = fresh(term.index, {name for x in args for name in x.names})
        changes = dict(zip(term.args[count:], args[count:], strict=True))
        body = replaced(term.body, {**changes, variable(term.index): variable(index)})
        return binder(term.op, body, index, *args[:count])
    if term.op == "pow":
        return raised(args[0], term.value)
    if term.op in ("add", "mul"):
        return add(*args) if term.op == "add" else mul(*args)
    if term.op in ("power", "max"):
        return power(*args) if term.op == "power" else maximum(*args)
    return _UNARY[term.op](args[0])


_UNARY: dict[str, Callable[[Term], Term]] = {
    "exp": exp,
    "log": log,
    "abs": absolute,
    "floor": floor,
    "rfact": rfact,
    "harmonic": harmonic,
}


@lru_cache(maxsize=4096)
def subterms(term: Term) -> tuple[Term, ...]:
    """Each subterm once, after its arguments."""
    return (*dict.fromkeys(x for arg in term.args for x in subterms(arg)), term)


def nodes(term: Term, *ops: str) -> list[Term]:
    return [x for x in subterms(term) if x.op in ops]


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
    if term.op == "power" and name not in args[1].names:  # valid for a positive base
        return mul(args[1], power(args[0], args[1] - ONE), slopes[0])
    raise NoStep(f"{term.op} has no derivative here")
