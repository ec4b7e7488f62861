"""An interval that holds a term's value wherever the term is defined. It does not say that it is defined."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import reduce

from lps.certificates.prove import intervals
from lps.certificates.prove.intervals import BITS, LINE, Interval, negative, plus, point, rounded, times
from lps.certificates.prove.quadrature import total
from lps.certificates.prove.terms import LIMITS, Term, subterms


def operation(term: Term, args: list[Interval], bits: int) -> Interval:
    """An enclosure of a term that is not a name, from enclosures of its arguments."""
    match term.op:
        case "number":
            return point(term.value)
        case "pi" | "euler":
            return Interval(*intervals.by_arb(term.op, Fraction(0), bits))
        case "add" | "mul":
            return rounded(reduce(plus if term.op == "add" else times, args), bits)
        case "pow":
            return rounded(intervals.raised(args[0], term.value, bits), bits)
        case "power":
            return intervals.power(args[0], args[1], bits)
        case "exp" | "log":
            return (intervals.exp if term.op == "exp" else intervals.log)(args[0], bits)
        case "harmonic" | "rfact":
            return rounded(
                (intervals.harmonic if term.op == "harmonic" else intervals.rfact)(args[0], bits), bits
            )
        case "max":
            low, low_open = max((x.low, x.low_open) for x in args)
            both = intervals.hull(*args)
            return Interval(low, both.high, low_open, both.high_open)
        case "abs":
            return intervals.magnitude(args[0])
        case "floor":
            return intervals.floor(args[0])
    return LINE if term.op in LIMITS else total(term, tuple(args), bits, enclosure)


def enclosure(term: Term, box: Mapping[str, Interval], bits: int = BITS) -> Interval:
    values: dict[Term, Interval] = {}
    for x in subterms(term):
        if x.op == "log" and x.args[0].op == "rfact" and (n := values[x.args[0].args[0]]).low >= 0:
            values[x] = negative(intervals.log_factorial(n, bits))  # long after the factorial is out of range
        else:
            values[x] = box[x.text] if x.op == "name" else operation(x, [values[arg] for arg in x.args], bits)
    return values[term]
