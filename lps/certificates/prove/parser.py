"""The grammar of statements. Text is matched against a whitelist and never run."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from functools import reduce
from typing import NoReturn

from lps.certificates.prove import terms
from lps.certificates.prove.binders import End, Scoped, between, limit
from lps.certificates.prove.facts import Fact, Need, Partial
from lps.certificates.prove.terms import EULER, MAX_BITS, ONE, PI, NoStep, Term, number, variable
from lps.errors import InputError, quoted, suggestion
from lps.limits import MAX_DIGITS, MAX_NESTING
from lps.numbers import rational

MAX_LENGTH = 10_000
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"  # word characters to Python, so that x² would pass for a name
NAME = rf"[^\W\d_{_RAISED}][^\W{_RAISED}]{{0,39}}'{{0,40}}"
_EXPONENT = re.compile(rf"(⁻?)([{_RAISED}]+)(?![{_RAISED}]|\s*(?:\^|\*\*|⁻|[{_RAISED}]))")
_TOKEN = re.compile(
    rf"(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|{NAME}|\*\*|\.\.|[<>=!]="
    r"""|'[-+]'|"[-+]"|[-+*/^()\[\]{},|<>=≤≥≠−·⋅×∞∈&∩∪∖\\!]"""
)
_SPELLINGS = {"^": "**", "−": "-", "·": "*", "⋅": "*", "×": "*", "≤": "<=", "≥": ">=", "≠": "!=", "=": "=="}
_SPELLINGS |= {"∞": "oo", "infinity": "oo", "∈": "in", "π": "pi", '"+"': "'+'", '"-"': "'-'"}
CONSTANTS = {"e": terms.exp(ONE), "pi": PI}
FUNCTIONS = ("exp", "log", "ln", "log2", "log10", "sqrt", "abs", "min", "max", "floor", "ceil")
RESERVED = (*CONSTANTS, *FUNCTIONS, "oo", "inf", "in")
# These are not reserved: a variable of the same name hides them.
MORE_CONSTANTS = {"E": CONSTANTS["e"], "EulerGamma": EULER}
MORE_FUNCTIONS = ("harmonic", "factorial", "binomial", "Rational")
SYNONYMS = {"Abs": "abs", "Max": "max", "Min": "min", "ceiling": "ceil"}
BINDERS = ("Sum", "Product", "Integral", "Limit")
_ARGUMENTS = {"min": (2, 20), "max": (2, 20), "log": (1, 2), "harmonic": (1, 2), "binomial": (2, 2)}
_ARGUMENTS |= {"Rational": (2, 2)}
_MAX_BINDERS = 4  # one inside the other
_MAX_FALLING = 40  # binomial(x, k) is a polynomial in x for a constant k up to this


class Parser:
    """Reads one text, in which `names` stand for these terms."""

    def __init__(self, text: object, where: str, names: Mapping[str, Term]) -> None:
        if not isinstance(text, str):
            raise InputError(f"{where}: expected text, got {quoted(text)}")
        if len(text) > MAX_LENGTH:
            raise InputError(f"{where}: {len(text):,} characters is past the limit of {MAX_LENGTH:,}")
        self.where, self.names = where, names
        self.partials: list[Partial] = []  # inner ones first
        self.needs: list[Need] = []  # those of binders and factorials
        self.notes: list[str] = []
        self._bound: dict[str, Term] = {}
        self._indices: set[str] = set()  # all bound variables so far, each with a name of its own
        self._binders = 0
        self.used: set[str] = set()  # of `names`
        self.tokens: list[tuple[str, int]] = []
        self.position = self._depth = column = 0
        while column < len(text):
            if text[column] in " \t\n\r":
                column += 1
            elif match := _TOKEN.match(text, column):
                self.tokens.append((_SPELLINGS.get(match[0], match[0]), column + 1))
                column = match.end()
            elif match := _EXPONENT.match(text, column):
                digits = "".join(str(_RAISED.index(digit)) for digit in match[2])
                self.tokens += [(token, column + 1) for token in ("**", "-" if match[1] else "+", digits)]
                column = match.end()
            else:
                raise InputError(f"{where}, column {column + 1}: unexpected {quoted(text[column])}")
        self.tokens.append(("", len(text) + 1))

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)][0]

    def take(self, *choices: str) -> str:
        """The next token if it is one of these, and otherwise the empty string."""
        if (token := self.peek()) not in choices:
            return ""
        self.position += 1
        return token

    def fail(self, message: str, position: int | None = None) -> NoReturn:
        column = self.tokens[self.position if position is None else position][1]
        raise InputError(f"{self.where}, column {column}: {message}")

    def expected(self, what: str) -> NoReturn:
        self.fail(f"expected {what}, got {quoted(self.peek()) if self.peek() else 'the end'}")

    def need(self, *choices: str) -> str:
        return self.take(*choices) or self.expected(" or ".join(map(repr, choices)))

    def finish(self) -> None:
        if self.peek():
            self.expected("an operator such as * or the end")

    def name(self) -> str:
        if not re.fullmatch(NAME, token := self.peek()):
            self.expected("a name")
        self.position += 1
        return token

    def chain(self) -> list[Fact]:
        """The whole text as comparisons, such as a <= b < c."""
        facts, left = [], self.sum()
        while relation := self.take("<=", "<", ">=", ">", "==", "!="):
            if self.peek(self.peek() in ("+", "-")) in ("oo", "inf"):
                facts.append(self._against_infinity(left, relation))
                break
            right = self.sum()
            larger, smaller = (right, left) if "<" in relation else (left, right)
            facts.append(Fact(self._built(Term.__sub__, larger, smaller), relation.replace("<", ">")))
            left = right
        if not facts:
            self.expected("an operator such as * or a comparison such as <=")
        self.finish()
        return facts

    def _against_infinity(self, left: Term, relation: str) -> Fact:
        """A limit is finite, or tends to an infinity. Any other term is finite where it is defined."""
        negative, exists = self.take("+", "-") == "-", Need((), Fact(left, "exists"))
        if relation not in ("==", ">" if negative else "<") or self.peek(1):
            self.fail("an infinity can only end a statement, as in '< oo', '> -oo', '== oo' or '== -oo'")
        self.position += 1
        if exists not in self.needs:
            return Fact(-ONE if relation == "==" else ONE, ">")
        if sum(token in ("<=", "<", ">=", ">", "==", "!=") for token, _ in self.tokens) == 1:
            self.needs.remove(exists)  # it is the claim
        limit = terms.binder(left.op, -left.body, left.index) if negative else left
        return Fact(limit, "infinite" if relation == "==" else "exists")

    def _built(self, build: Callable[..., Term], *args: Term) -> Term:
        try:
            return build(*args)
        except NoStep as error:
            self.fail(str(error))

    def sum(self) -> Term:
        summands = [self._product()]
        while sign := self.take("+", "-"):
            summands.append(self._built(terms.mul, number(int(f"{sign}1")), self._product()))
        return self._built(terms.add, *summands)

    def _product(self) -> Term:
        product = self._signed()
        while operator := self.take("*", "/"):
            factor = self._signed()
            product = self._built(
                terms.mul, product, factor if operator == "*" else self._power(factor, number(-1))
            )
        return product

    def _signed(self) -> Term:
        self._depth += 1
        if self._depth > MAX_NESTING:
            self.fail(f"nested more than {MAX_NESTING} deep, the limit")
        if sign := self.take("+", "-"):
            term = self._built(terms.mul, number(int(f"{sign}1")), self._signed())
        else:
            term = self._atom()
            if self.take("!"):
                term = self._factorial(term)
            if self.take("**"):
                term = self._power(term, self._exponent())
        self._depth -= 1
        return term

    def _exponent(self) -> Term:
        """Braces group an exponent, as in TeX. Elsewhere they could mean a fractional part."""
        if not self.take("{"):
            return self._signed()
        term = self.sum()
        self.need("}")
        return term

    def _power(self, base: Term, exponent: Term) -> Term:
        if base.op == exponent.op == "number" and base.value:
            bits = abs(math.log2(abs(base.value.numerator)) - math.log2(base.value.denominator))
            if bits and abs(exponent.value) > MAX_BITS / bits:
                self.fail(f"this power has more than {MAX_DIGITS:,} digits, the limit", self.position - 1)
        self.partials.append(Partial(base, exponent))
        return self._built(terms.power, base, exponent)

    def _atom(self) -> Term:
        token, start = self.peek(), self.position
        if self.take("("):
            term = self.sum()
            self.need(")")
            return term
        if self.take("|"):
            term = self.sum()
            self.need("|")
            return self._built(terms.absolute, term)
        if re.match(r"\.?[0-9]", token):
            self.position += 1
            return number(rational(token, f"{self.where}, column {self.tokens[start][1]}"))
        if not re.fullmatch(NAME, token):
            self.expected("a number, a name or '('")
        self.position += 1
        if token in self._bound:
            return self._bound[token]
        if token in FUNCTIONS:
            return self._call(token, start)
        if self.peek() == "(" and token not in self.names:
            if token in BINDERS:
                return self._binder(token, start)
            if token in (*MORE_FUNCTIONS, *SYNONYMS):
                return self._call(SYNONYMS.get(token, token), start)
            known = (*FUNCTIONS, *MORE_FUNCTIONS, *BINDERS)
            self.fail(f"unknown function {quoted(token)}{suggestion(token, known)}", start)
        if token not in self.names and token not in CONSTANTS | MORE_CONSTANTS:
            hint = "" if token in RESERVED else f'; give its range, as in --for "{token} in [0, oo)"'
            self.fail(f"{quoted(token)} is not a variable here{hint}", start)
        if token == "E" and token not in self.names:
            self.notes.append("E is read as the number e")
        self.used.add(token)
        return CONSTANTS.get(token) or self.names.get(token) or MORE_CONSTANTS[token]

    def _call(self, function: str, start: int) -> Term:
        least, most = _ARGUMENTS.get(function, (1, 1))
        self.need("(")
        args = [self.sum()]
        while most > 1 and self.take(","):
            args.append(self.sum())
        self.need(")")
        if not least <= len(args) <= most:
            count = least if least == most else f"from {least} to {most}"
            self.fail(f"{function} takes {count} arguments", start)
        builders: dict[str, Callable[..., Term]] = {
            "sqrt": lambda x: self._power(x, ONE / number(2)),
            "exp": terms.exp,
            "log": self._log,
            "ln": self._log,
            "log2": lambda x: self._log(x) / terms.log(number(2)),
            "log10": lambda x: self._log(x) / terms.log(number(10)),
            "abs": terms.absolute,
            "floor": terms.floor,
            "ceil": lambda x: -terms.floor(-x),
            "max": lambda *xs: reduce(terms.maximum, xs),
            "min": lambda *xs: -reduce(terms.maximum, (-x for x in xs)),
            "Rational": lambda x, y: x * self._power(y, -ONE),
            "factorial": self._factorial,
            "binomial": self._binomial,
            "harmonic": self._harmonic,
        }
        return self._built(builders[function], *args)

    def _log(self, x: Term, base: Term | None = None) -> Term:
        self.partials.append(Partial(x, None))
        return terms.log(x) * self._power(self._log(base), -ONE) if base else terms.log(x)

    def _require(self, term: Term, relation: str) -> None:
        self.needs.append(Need((), Fact(term, relation)))

    def _factorial(self, x: Term) -> Term:
        self._require(x, ">=")
        return ONE / terms.rfact(x)

    def _binomial(self, n: Term, k: Term) -> Term:
        if (count := terms.whole(k)) is not None and 0 <= count <= _MAX_FALLING:
            return terms.mul(terms.rfact(k), *(n - number(i) for i in range(count)))
        return self._factorial(n) * terms.rfact(k) * terms.rfact(n - k)

    def _harmonic(self, n: Term, order: Term = ONE) -> Term:
        self._require(n, ">=")
        if order is ONE:
            return terms.harmonic(n)
        self._require(n, "integer")
        index = terms.fresh("i", order.names)
        return terms.binder("sum", terms.power(variable(index), -order), index, ONE, n)

    def _binder(self, word: str, start: int) -> Term:
        """Sum(body, (i, low, high)), with Product and Integral alike, or Limit(body, x, point)."""
        self.need("(")
        self._binders += 1
        if self._binders > _MAX_BINDERS:
            self.fail(f"{word} is nested more than {_MAX_BINDERS} deep, the limit", start)
        written = self._index_ahead(word, start)
        index, spare = self._new_index(written), self._new_index("N")
        outer = self.partials, self.needs, self._bound
        self.partials, self.needs, self._bound = [], [], {**self._bound, written: variable(index)}
        body = self.sum()
        inner = Scoped(body, [*(Need((), x) for x in self.partials), *self.needs])
        self.partials, self.needs, self._bound = outer
        self.need(",")
        self.position += 1 if word == "Limit" else 2
        try:
            if word == "Limit":
                point = self._end()
                whole = limit(inner, index, point, self._from_below(point))
            else:
                whole = between(word.lower(), inner, index, self._end(), self._end(), spare)
                self.need(")")
        except NoStep as error:
            self.fail(str(error), start)
        if word != "Limit" and self.peek() == ",":
            self.fail(f"write one {word} inside another, with one range for each")
        self.need(")")
        self._binders -= 1
        self.needs += whole.needs
        return whole.term

    def _index_ahead(self, word: str, start: int) -> str:
        """The bound variable, which is named after the body that uses it."""
        ahead = depth = 0
        while (token := self.peek(ahead)) and depth >= 0 and (depth or token != ","):
            depth += (token == "(") - (token == ")")
            ahead += 1
        opened = word == "Limit" or self.peek(ahead + 1) == "("
        name = self.peek(ahead + (1 if word == "Limit" else 2))
        if token != "," or not opened or not re.fullmatch(NAME, name):
            form = "Limit(1/n, n, oo)" if word == "Limit" else f"{word}(1/i, (i, 1, n))"
            self.fail(f"expected a form such as {form}", start)
        if name in RESERVED:
            self.fail(f"the name {quoted(name)} is already in use", start)
        return name

    def _new_index(self, name: str) -> str:
        self._indices.add(name := terms.fresh(name, {*self.names, *self._indices}))
        return name

    def _end(self) -> End:
        self.need(",")
        signed = self.peek() in ("+", "-")
        if self.peek(signed) in ("oo", "inf"):
            sign = -1 if self.peek() == "-" else 1
            self.position += 1 + signed
            return sign
        return self.sum()

    def _from_below(self, point: End) -> bool:
        """As in SymPy, a limit at a point is from above unless it says otherwise."""
        if not self.take(","):
            self.notes += ["a limit at a point is taken from above; add , '-' for below"] * isinstance(
                point, Term
            )
            return False
        if self.take("dir"):
            self.need("==")
        return self.need("'+'", "'-'") == "'-'"
