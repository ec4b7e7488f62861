"""Check certificates of `prove`. The statement is parsed afresh, and every step is redone.

This package is all that a proof has to trust, together with FLINT's polynomials and Arb's enclosures.
The search for proofs lives elsewhere, and can only propose steps.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from lps.budget import checkpoint
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.polymatroid import CLASSES, SetStatement, is_about_sets
from lps.certificates.prove.set_checks import check_counterexample, check_proofs
from lps.certificates.prove.statement import Statement, Witness
from lps.certificates.prove.steps import apply, read_term
from lps.certificates.prove.terms import NoStep
from lps.certificates.verdicts import Rejected, choice, entries, integer, mapping, record, require
from lps.fields import Json

_COMMON = ("format", "kind", "statement", "for", "given", "verdict")


def check(certificate: Json, vouched: Collection[Goal] = ()) -> str:
    """The statement that the certificate proves, given the goals that a solver has `vouched` for."""
    refuted = choice(certificate.get("verdict"), "verdict", ("proved", "refuted")) == "refuted"
    about_sets = is_about_sets(certificate.get("statement"))
    if about_sets and refuted:
        record(certificate, "certificate", (*_COMMON, "claim", "function"), ("over", "point", "support"))
    elif about_sets:
        record(certificate, "certificate", (*_COMMON, "sums"), ("over",))
    else:
        record(
            certificate, "certificate", _COMMON + (("claim", "point", "proofs") if refuted else ("proofs",))
        )
    text, over = certificate["statement"], choice(certificate.get("over", "monotone"), "over", CLASSES)
    for_, given = ([line for line, _ in entries(certificate[field], field)] for field in ("for", "given"))
    try:
        if about_sets and refuted:
            check_counterexample(SetStatement(text, for_, given, over), certificate)
        elif about_sets:
            check_proofs(SetStatement(text, for_, given, over), certificate["sums"])
        else:
            _check_reals(Statement(text, for_, given), certificate, refuted, vouched)
    except NoStep as error:
        raise Rejected(str(error)) from None
    return "it is false that " * refuted + wording(text, for_, given, over)


def wording(text: str, for_: Sequence[str], given: Sequence[str], over: str = "monotone") -> str:
    """A statement in full, on one line."""
    scope = " and ".join([CLASSES[over], *for_] if is_about_sets(text) else for_)
    words = f"{text}{scope and ' for all '}{scope}{', given ' if given else ''}{' and '.join(given)}"
    return " ".join(words.split())


def _check_reals(statement: Statement, certificate: Json, refuted: bool, vouched: Collection[Goal]) -> None:
    if refuted:
        values = {}
        for name, value in mapping(certificate["point"], "point").items():
            low, high = (read_term(text) for text, _ in entries(value, "point", 2))
            values[name] = low, high
        tasks = statement.refuting(Witness(values, integer(certificate["claim"], "claim")))
    else:
        tasks = statement.proving()
    for task, (proof, where) in zip(tasks, entries(certificate["proofs"], "proofs", len(tasks)), strict=True):
        fields = record(proof, where, ("way", "steps"))
        way = integer(fields["way"], f"{where}.way", most=len(task) - 1)
        _replay(
            [x for x in task[way] if x not in vouched],
            iter(entries(fields["steps"], f"{where}.steps")),
            where,
        )


def _replay(goals: list[Goal], steps: Iterator[tuple[Any, str]], where: str) -> None:
    """Each step settles the first open goal, and puts the goals that it needs in its place."""
    pending = goals[::-1]
    for step, place in steps:
        checkpoint()
        require(bool(pending), f"{place}: no goal is left for this step")
        try:
            pending += reversed(apply([word for word, _ in entries(step, place)], pending.pop()))
        except NoStep as error:
            raise Rejected(f"{place}: {error}") from None
    if pending:
        raise Rejected(f"{where}: the proof stops before it shows {str(pending[-1])[:200]}")
