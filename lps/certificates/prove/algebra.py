"""Terms as quotients of polynomials in their variables, roots, exponentials and logarithms.

Each result is defined, and equals the term, at every point of the box where the term is defined.
The box matters because log(x*y) = log(x) + log(y) needs the signs of x and y.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from typing import Any, TypeAlias

from lps.budget import checkpoint
from lps.certificates.prove import terms
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.intervals import Interval
from lps.certificates.prove.terms import ONE, NoStep, Term, add, mul, number, raised

Box: TypeAlias = Mapping[str, Interval]
Polynomial: TypeAlias = Any  # flint.fmpq_mpoly
Quotient: TypeAlias = tuple[Polynomial, Polynomial]
Factors: TypeAlias = tuple[Fraction, list[tuple[Term, int]]]

_MAX_EXPONENT = 64  # a higher power is left as it is
_MAX_DEGREE = 200
_MAX_MONOMIALS = 600
_SMALL_PRIMES = [p for p in range(2, 200) if all(p % d for d in range(2, p))]


def factors(term: Term, box: Box) -> Factors:
    """A rational, and irreducible factors with their exponents. Those with a negative one are not 0."""
    return _ring(_open(term, box)).factors


def tidy(term: Term, box: Box) -> Term:
    """A sum of products of roots, exponentials and logarithms, each with a factored coefficient."""
    return _ring(_open(term, box)).tidy


def summands(term: Term, box: Box) -> list[Term]:
    """The term multiplied out."""
    return list(_ring(_open(term, box)).summands())


def _open(term: Term, box: Box) -> Term:
    return _opened(term, tuple((name, box[name]) for name in sorted(term.names)))


@lru_cache(maxsize=2048)
def _ring(term: Term) -> _Ring:
    return _Ring(term)


def _prime_powers(value: Fraction) -> list[tuple[Term, int]]:
    found = []
    for whole, sign in ((value.numerator, 1), (value.denominator, -1)):
        for prime in _SMALL_PRIMES:
            count = 0
            while whole % prime == 0:
                whole, count = whole // prime, count + 1
            found += [(number(prime), sign * count)] * (count > 0)
        found += [(number(whole), sign)] * (whole > 1)
    return found


def _positive_factors(ring: _Ring, box: Box) -> list[tuple[Term, int]] | None:
    """The ring's term as a product of powers of terms that are not negative, where intervals show that."""
    scale, found = ring.factors
    positive = []
    for factor, exponent in found:
        values = enclosure(factor, box)
        if values.low >= 0:
            positive.append((factor, exponent))
        elif values.high <= 0:
            positive.append((-factor, exponent))
            scale = -scale if exponent % 2 else scale
        elif exponent % 2 == 0:
            positive.append((terms.absolute(factor), exponent))
        else:
            return None
    return positive + _prime_powers(scale) if scale > 0 else None


@lru_cache(maxsize=8192)
def _opened(term: Term, ranges: tuple[tuple[str, Interval], ...]) -> Term:
    """The term with exp of sums, and log and roots of products, taken apart."""
    if not term.args:
        return term
    box = dict(ranges)
    args = [_open(x, box) for x in term.args]
    if term.op in ("add", "mul") or (term.op == "pow" and term.value.denominator == 1):
        return terms.rebuilt(term, args)
    if term.op == "exp":
        return mul(*map(_exponential, _ring(args[0]).summands()))
    if term.op in ("log", "pow") and (found := _positive_factors(_ring(args[0]), box)) is not None:
        if term.op == "log":
            return add(*(number(n) * _logarithm(x) for x, n in found))
        return mul(*(raised(x, n * term.value) for x, n in found))
    return terms.rebuilt(term, [_ring(x).tidy for x in args])


def _exponential(term: Term) -> Term:
    scale, rest = terms.scale_and_rest(term)
    if not scale:
        return ONE
    if rest.op != "log" and max(abs(scale.numerator), scale.denominator) > 12:  # keeps degrees low
        return raised(terms.exp(number(abs(scale)) * rest), 1 if scale > 0 else -1)
    return raised(terms.exp(rest), scale)


def _logarithm(term: Term) -> Term:
    if term.op == "pow" and term.value.denominator > 1:
        return number(term.value) * terms.log(term.args[0])
    return terms.log(term)


def _is_small_power(term: Term) -> bool:
    return term.op == "pow" and max(abs(term.value.numerator), term.value.denominator) <= _MAX_EXPONENT


def _fraction(value: Any) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def _checked(polynomial: Polynomial) -> Polynomial:
    if len(polynomial) > _MAX_MONOMIALS or polynomial.total_degree() > _MAX_DEGREE:
        raise NoStep("the polynomial is too large")
    return polynomial


def _product(x: Quotient, y: Quotient) -> Quotient:
    return _lowest(x[0] * y[0], x[1] * y[1])


def _sum(x: Quotient, y: Quotient) -> Quotient:
    return _lowest(x[0] * y[1] + y[0] * x[1], x[1] * y[1])


def _lowest(above: Polynomial, below: Polynomial) -> Quotient:
    if below.is_zero():
        raise NoStep("division by zero")
    checkpoint()
    common = above.gcd(below)
    return _checked(above / common), _checked(below / common)


class _Ring:
    """One term as a quotient. A base whose exponents have the common denominator d gives base**(1/d)."""

    def __init__(self, term: Term) -> None:
        from flint import fmpq_mpoly_ctx

        self.roots: dict[Term, int] = {}
        self._collect(term)
        self.bases = sorted(self.roots, key=lambda x: (-len(x.text), x.text))  # outer roots come first
        self.generators = [raised(x, Fraction(1, self.roots[x])) for x in self.bases]
        self.context = fmpq_mpoly_ctx.get(("x", len(self.bases) + 1), "lex")
        self.one = self.context.constant(1)
        self._quotients: dict[Term, Quotient] = {}
        above, below = self._quotient(term)
        for index, base in enumerate(self.bases):
            if self._is_compound(base):
                top, bottom = self._reduced(above, index), self._reduced(below, index)
                above, below = _product(top, (bottom[1], bottom[0]))
        self.above, self.below = above, below

    @staticmethod
    def _is_compound(term: Term) -> bool:
        return term.op in ("number", "add", "mul") or _is_small_power(term)

    def _collect(self, term: Term) -> None:
        if not self._is_compound(term):
            self.roots.setdefault(term, 1)
            return
        if term.op == "pow" and term.value.denominator > 1:
            self.roots[term.args[0]] = math.lcm(self.roots.get(term.args[0], 1), term.value.denominator)
        for arg in term.args:
            self._collect(arg)

    def _generator(self, base: Term) -> Quotient:
        return self.context.gen(self.bases.index(base)), self.one

    def _power(self, x: Quotient, exponent: int) -> Quotient:
        if abs(exponent) > _MAX_DEGREE:
            raise NoStep("the polynomial is too large")
        return reduce(_product, [x if exponent > 0 else (x[1], x[0])] * abs(exponent), (self.one, self.one))

    def _quotient(self, term: Term) -> Quotient:
        if term not in self._quotients:
            if not self._is_compound(term):
                value = self._power(self._generator(term), self.roots[term])
            elif term.op == "number":
                value = self.one * term.value.numerator / term.value.denominator, self.one
            elif term.op != "pow":
                value = reduce(_sum if term.op == "add" else _product, map(self._quotient, term.args))
            elif term.value.denominator == 1:
                value = self._power(self._quotient(term.args[0]), int(term.value))
            else:
                value = self._power(self._generator(term.args[0]), int(term.value * self.roots[term.args[0]]))
            self._quotients[term] = value
        return self._quotients[term]

    def _reduced(self, polynomial: Polynomial, index: int) -> Quotient:
        """The polynomial with the d-th power of a d-th root replaced by what is under the root."""
        base = self.bases[index]
        groups: dict[int, dict[tuple[int, ...], Any]] = {}
        for exponents, scale in polynomial.terms():
            whole, left = divmod(int(exponents[index]), self.roots[base])
            groups.setdefault(whole, {})[(*exponents[:index], left, *exponents[index + 1 :])] = scale
        pieces = (
            _product((self.context.from_dict(group), self.one), self._power(self._quotient(base), whole))
            for whole, group in groups.items()
        )
        return reduce(_sum, pieces, (self.one * 0, self.one))

    def _monomial(self, exponents: tuple[int, ...]) -> Term:
        return mul(*(raised(x, int(n)) for x, n in zip(self.generators, exponents, strict=False) if n))

    def _expanded(self, polynomial: Polynomial) -> Term:
        return add(*(number(_fraction(scale)) * self._monomial(n) for n, scale in polynomial.terms()))

    def _factors(self, above: Polynomial, below: Polynomial) -> Factors:
        (top, upper), (bottom, lower) = above.factor(), below.factor()
        found = [(self._expanded(x), sign * int(n)) for xs, sign in ((upper, 1), (lower, -1)) for x, n in xs]
        return _fraction(top) / _fraction(bottom), sorted(found, key=lambda pair: pair[0].text)

    @cached_property
    def factors(self) -> Factors:
        return self._factors(self.above, self.below)

    def _groups(self) -> Iterator[tuple[Term, Polynomial, Polynomial]]:
        """Each product of generators that are not variables, and its coefficient in lowest terms."""
        plain = [x.op == "name" for x in self.generators] + [True]
        groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
        for exponents, scale in self.above.terms():
            outer = tuple(0 if is_plain else n for n, is_plain in zip(exponents, plain, strict=True))
            groups.setdefault(outer, {})[tuple(n - m for n, m in zip(exponents, outer, strict=True))] = scale
        for outer, group in groups.items():
            yield self._monomial(outer), *_lowest(self.context.from_dict(group), self.below)

    def _factored(self, above: Polynomial, below: Polynomial) -> Term:
        scale, found = self._factors(above, below)
        return mul(number(scale), *(raised(x, n) for x, n in found))

    @cached_property
    def tidy(self) -> Term:
        return add(*(outer * self._factored(above, below) for outer, above, below in self._groups()))

    def summands(self) -> Iterator[Term]:
        """Small summands, in which k/(k - 1) and 1 + 1/(k - 1) look the same."""
        for outer, above, below in self._groups():
            whole, left = divmod(above, below)
            for polynomial, factor in ((whole, ONE), (left, self._factored(self.one, below))):
                yield from (mul(x, outer, factor) for x in terms.parts(self._expanded(polynomial), "add"))
