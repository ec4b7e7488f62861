"""A step is a list: a rule's name, then its arguments, which are checked against the rule's annotations."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from lps.certificates.prove import calculus, rules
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
    )
}


def apply(step: Sequence[Any], g: Goal) -> list[Goal]:
    needs(step and isinstance(step[0], str) and step[0] in RULES, "unknown rule")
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
