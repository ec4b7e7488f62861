"""Recognise a multiple of a series whose sum the checker knows."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from lps.certificates.prove import series, terms
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.limits import limit_of
from lps.certificates.prove.recurrences import normal
from lps.certificates.prove.scopes import Context
from lps.certificates.prove.sums import index_name
from lps.certificates.prove.terms import ONE, ZERO, NoStep, Term, number, variable
from verifier.inequalities.plans import Step


def matches(goal: Goal, node: Term) -> Iterator[tuple[str, str, str, str]]:
    """The family, x, shift and scale of each known series whose terms are like those of a sum, far out."""
    name = index_name(goal)
    i, box = variable(name), Context.of(goal).beyond(name, 3, True).box
    body = terms.body_at(node, i)
    if any(name in x.names for x in terms.nodes(body, "log")):
        return

    def far(term: Term) -> Term:
        term = normal(term, box)
        value = limit_of(terms.binder("sequence", term, name), goal.box) if name in term.names else term
        if not isinstance(value, Term) or value is ZERO:
            raise NoStep("the terms are not alike")
        return value

    ratio = terms.at(body, name, i + ONE) / body
    guesses = [("exp", ratio * i)] if terms.nodes(body, "rfact") else [("log", ratio)]
    if not any(name in x.names for x in terms.nodes(body, "rfact", "power", "exp")):
        guesses = [("zeta", number(order)) for order in (2, 4, 6)]
    for family, guess in guesses:
        try:
            x = far(guess)
        except NoStep:
            continue
        found = []
        for shift in map(number, (0, 1, -1, 2, -2, -3)):
            with suppress(NoStep):
                term = series.known(family, x, i + shift)[0]
                scale = far(body / term)
                found.append(
                    (normal(body - scale * term, box) is not ZERO, (family, x.text, shift.text, scale.text))
                )
        yield from [match for _, match in sorted(found, key=lambda pair: pair[0])][:1]


def partial_sums(goal: Goal, index: int, node: Term) -> Iterator[Step]:
    for match in matches(goal, node):
        yield "partial_sum", index, *match, goal.relation == ">"
