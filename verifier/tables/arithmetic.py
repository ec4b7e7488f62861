"""Arithmetic in the values of `--for`. It is read by the grammar of `prove`, and never run."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING

from lps import reals
from lps.errors import InputError
from lps.numbers import parameter_value

if TYPE_CHECKING:
    from lps.certificates.prove.terms import Term

_HUGE = Fraction(10**100)  # a tower of powers could not be written as a fraction


def computed(text: str, values: Mapping[str, str] | None = None) -> reals.Scalar | None:
    """The number that a text such as 1 - 1/e spells, or None. Those `values` that are numbers may be used."""
    if isinstance(plain := parameter_value(text, "--for"), int | Fraction):
        return None if isinstance(plain, bool) else plain
    from lps.certificates.prove.parser import CONSTANTS, Parser
    from lps.certificates.prove.terms import number

    known = {name: computed(value) for name, value in (values or {}).items()}
    names = {name: number(x) for name, x in known.items() if isinstance(x, int | Fraction)}
    try:
        parser = Parser(text, "--for", names)
        term = parser.sum()
        parser.finish()
        if parser.used & CONSTANTS.keys() & known.keys():  # the grammar would take the constant
            return None
        for base, exponent in parser.partials:  # 0*log(0) has been simplified away
            reals.log(_value(base)) if exponent is None else reals.power(_value(base), _value(exponent))
        value = _value(term)
        return None if isinstance(value, reals.Real) and not 1 / _HUGE < abs(value) < _HUGE else value
    except (InputError, ArithmeticError, ValueError, reals.Undecided):
        return None


def algorithm_value(text: str) -> object:
    """As `--set` reads it, except that 1/e is a number. A bare word stays text, even e."""
    if not text.isidentifier() and isinstance(number := computed(text), reals.Real):
        return number
    return parameter_value(text, "--for")


def _value(term: Term) -> reals.Scalar:
    args = [_value(arg) for arg in term.args]
    match term.op:
        case "number":
            return term.value
        case "add":
            return sum(args)
        case "mul":
            return math.prod(args)
        case "pow" | "power":
            return reals.power(args[0], args[1] if args[1:] else term.value)
        case "exp":
            return reals.exp(args[0])
        case "log":
            return reals.log(args[0])
        case "floor":
            return math.floor(args[0])
    raise ValueError(f"{term.op} is not computed here")
