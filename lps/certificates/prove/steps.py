"""A step is a list: a rule's name, then its arguments, which are checked against the rule's annotations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from lps.certificates.prove import calculus, integers, polynomials, rules, series, sums
from lps.certificates.prove.facts import CONVERGENCE
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.parser import Parser
from lps.certificates.prove.rules import needs
from lps.certificates.prove.terms import NoStep, Term, variable
from lps.errors import InputError, quoted

RULES: dict[str, Callable[..., list[Goal]]] = {
    rule.__name__: rule
    for rule in (
        rules.bound,
        rules.near,
        rules.centred,
        rules.split,
        rules.peel,
        rules.widen,
        rules.cases,
        rules.sides,
        rules.simplify,
        rules.factor,
        rules.divide,
        rules.compare,
        rules.unfold,
        rules.unfloor,
        rules.remainder,
        rules.exclude,
        rules.contrapose,
        rules.use,
        rules.narrow,
        rules.pivot,
        calculus.monotone,
        calculus.concave,
        calculus.valley,
        rules.exponential,
        rules.apart,
        rules.logarithms,
        integers.induction,
        integers.align,
        integers.stirling,
        integers.slack,
        integers.whole,
        integers.residues,
        integers.name_floor,
        polynomials.coefficients,
        sums.write_out,
        sums.cut,
        sums.termwise,
        sums.gather,
        sums.telescope,
        sums.antiderivative,
        sums.integral_test,
        sums.exponentiate,
        sums.evaluate,
        series.limit,
        series.eventually,
        series.squeeze,
        series.known_series,
        series.partial_sum,
    )
}
# The only rules for a goal which says that a limit exists, or is infinite.
_FOR_CONVERGENCE = ("split", "peel", "slack", "limit", "eventually", "squeeze", "known_series")


def apply(step: Sequence[Any], g: Goal) -> list[Goal]:
    needs(step and isinstance(step[0], str) and step[0] in RULES, "unknown rule")
    needs(g.relation not in CONVERGENCE or step[0] in _FOR_CONVERGENCE, "the rule is not about convergence")
    rule = RULES[step[0]]
    kinds = list(rule.__annotations__.values())[1:-1]
    needs(len(kinds) == len(step) - 1, f"the rule takes {len(kinds)} arguments")
    return rule(g, *(_argument(kind, value, g) for kind, value in zip(kinds, step[1:], strict=True)))


def read_term(text: object, names: Sequence[str] = ()) -> Term:
    try:
        parser = Parser(text, "a term", {name: variable(name) for name in names})
        term = parser.sum()
        parser.finish()
    except InputError as error:
        raise NoStep(str(error)) from None
    return term


def _argument(kind: str, value: Any, g: Goal) -> Any:
    if kind == "Term":
        return read_term(value, list(g.ranges))
    if kind == "Body":
        return read_term(value, [*g.ranges, sums.index_name(g)])
    valid = {
        "Name": isinstance(value, str) and value in g.ranges,
        "Hypothesis": type(value) is int and 0 <= value < len(g.given),
        "int": type(value) is int and value >= 0,
        "bool": type(value) is bool,
        "str": isinstance(value, str),
    }
    if not valid[kind]:
        raise NoStep(f"{quoted(value)} is not a {kind.lower()} here")
    return value
