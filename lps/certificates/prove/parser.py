"""The grammar of statements. Text is matched against a whitelist and never run."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from functools import reduce
from typing import NamedTuple, NoReturn

from lps.certificates.prove import terms
from lps.certificates.prove.terms import MAX_BITS, ONE, PI, NoStep, Term, number
from lps.errors import InputError, quoted, suggestion
from lps.limits import MAX_DIGITS, MAX_NESTING
from lps.numbers import rational

MAX_LENGTH = 10_000
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"  # word characters to Python, so that x² would pass for a name
NAME = rf"[^\W\d_{_RAISED}][^\W{_RAISED}]{{0,39}}'{{0,40}}"
_EXPONENT = re.compile(rf"(⁻?)([{_RAISED}]+)(?![{_RAISED}]|\s*(?:\^|\*\*|⁻|[{_RAISED}]))")
_TOKEN = re.compile(
    rf"(?:[0-9]+(?:\.(?!\.)[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|{NAME}|\*\*|\.\.|[<>=!]="
    r"|[-+*/^()\[\]{},|<>=≤≥≠−·⋅×∞∈&∩∪∖\\!]"
)
_SPELLINGS = {"^": "**", "−": "-", "·": "*", "⋅": "*", "×": "*", "≤": "<=", "≥": ">=", "≠": "!=", "=": "=="}
_SPELLINGS |= {"∞": "oo", "infinity": "oo", "∈": "in", "π": "pi"}
CONSTANTS = {"e": terms.exp(ONE), "pi": PI}
FUNCTIONS = ("exp", "log", "ln", "log2", "log10", "sqrt", "abs", "min", "max", "floor", "ceil")
RESERVED = (*CONSTANTS, *FUNCTIONS, "oo", "inf", "in")


class Fact(NamedTuple):
    """`term relation 0`, where the relation is >=, >, == or !=."""

    term: Term
    relation: str

    def negated(self) -> Fact:
        if self.relation in ("==", "!="):
            return Fact(self.term, "!=" if self.relation == "==" else "==")
        return Fact(-self.term, ">" if self.relation == ">=" else ">=")

    def __str__(self) -> str:
        return f"{self.term} {self.relation} 0"


class Partial(NamedTuple):
    """An operation that is not defined everywhere: base ** exponent, or log(base) with no exponent."""

    base: Term
    exponent: Term | None


class Parser:
    """Reads one text. With `names` None, the unknowns are the values f(A,B) of a set function."""

    def __init__(self, text: object, where: str, names: Mapping[str, Term] | None) -> None:
        if not isinstance(text, str):
            raise InputError(f"{where}: expected text, got {quoted(text)}")
        if len(text) > MAX_LENGTH:
            raise InputError(f"{where}: {len(text):,} characters is past the limit of {MAX_LENGTH:,}")
        self.where, self.names = where, names
        self.partials: list[Partial] = []  # inner ones first
        self.letters: set[str] = set()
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
            right = self.sum()
            larger, smaller = (right, left) if "<" in relation else (left, right)
            facts.append(Fact(self._built(Term.__sub__, larger, smaller), relation.replace("<", ">")))
            left = right
        if not facts:
            self.expected("an operator such as * or a comparison such as <=")
        self.finish()
        return facts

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
        if self.names is not None and self.take("|"):
            term = self.sum()
            self.need("|")
            return self._built(terms.absolute, term)
        if re.match(r"\.?[0-9]", token):
            self.position += 1
            return number(rational(token, f"{self.where}, column {self.tokens[start][1]}"))
        if not re.fullmatch(NAME, token):
            self.expected("a number, a name or '('")
        self.position += 1
        if self.names is None:
            if token != "f":
                self.fail(f"expected a number or f(...) in a linear inequality, got {quoted(token)}", start)
            return self._set_value()
        if token in FUNCTIONS:
            return self._call(token, start)
        if self.peek() == "(" and token not in self.names:
            self.fail(f"unknown function {quoted(token)}{suggestion(token, FUNCTIONS)}", start)
        if token not in self.names and token not in CONSTANTS:
            hint = "" if token in RESERVED else f'; give its range, as in --for "{token} in [0, oo)"'
            self.fail(f"{quoted(token)} is not a variable here{hint}", start)
        self.used.add(token)
        return CONSTANTS.get(token) or self.names[token]

    def _call(self, function: str, start: int) -> Term:
        self.need("(")
        args = [self.sum()]
        while function in ("min", "max") and self.take(","):
            args.append(self.sum())
        self.need(")")
        if function in ("min", "max") and not 2 <= len(args) <= 20:
            self.fail(f"{function} takes from 2 to 20 arguments", start)
        if function == "sqrt":
            return self._power(args[0], ONE / number(2))
        if function.startswith("l"):
            self.partials.append(Partial(args[0], None))
        builders: dict[str, Callable[..., Term]] = {
            "exp": terms.exp,
            "log": terms.log,
            "ln": terms.log,
            "log2": lambda x: terms.log(x) / terms.log(number(2)),
            "log10": lambda x: terms.log(x) / terms.log(number(10)),
            "abs": terms.absolute,
            "floor": terms.floor,
            "ceil": lambda x: -terms.floor(-x),
            "max": lambda *xs: reduce(terms.maximum, xs),
            "min": lambda *xs: -reduce(terms.maximum, (-x for x in xs)),
        }
        return self._built(builders[function], *args)

    def _set_value(self) -> Term:
        self.need("(")
        letters = self._letters()
        known = self._letters() if self.take("|") else set()
        self.need(")")
        self.letters |= letters | known
        return set_value(letters | known) - set_value(known)

    def _letters(self) -> set[str]:
        letters = set() if self.peek() in (")", "|") else {self.name()}
        while letters and self.take(","):
            letters.add(self.name())
        return letters


def set_value(letters: set[str]) -> Term:
    """The unknown f(A,B), which is 0 on the empty set."""
    return terms.variable(f"f({','.join(sorted(letters))})") if letters else terms.ZERO
