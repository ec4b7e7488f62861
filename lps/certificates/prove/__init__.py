"""Check certificates of `prove`. The statement is parsed afresh, and every step is redone.

This package is all that a proof has to trust, together with FLINT's polynomials and Arb's exp and log.
The search for proofs lives elsewhere, and can only propose steps.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from lps.budget import checkpoint
from lps.certificates.prove.polymatroid import SetStatement, is_about_sets
from lps.certificates.prove.statement import Statement, Task, Witness
from lps.certificates.prove.steps import apply, read_term
from lps.certificates.prove.terms import NoStep
from lps.certificates.verdicts import Rejected, choice, entries, integer, mapping, number, record, require
from lps.fields import Json
from lps.numbers import Rational

_COMMON = ("format", "kind", "statement", "for", "given", "verdict")


def check(certificate: Json) -> str:
    """The statement that the certificate proves."""
    refuted = choice(certificate.get("verdict"), "verdict", ("proved", "refuted")) == "refuted"
    about_sets = is_about_sets(certificate.get("statement"))
    if about_sets:
        record(certificate, "certificate", _COMMON + (("claim", "function") if refuted else ("sums",)))
    else:
        record(
            certificate, "certificate", _COMMON + (("claim", "point", "proofs") if refuted else ("proofs",))
        )
    text = certificate["statement"]
    for_, given = ([line for line, _ in entries(certificate[field], field)] for field in ("for", "given"))
    try:
        if about_sets:
            require(not for_, "for: a statement about a set function has no ranges")
            _check_sets(SetStatement(text, given), certificate, refuted)
        else:
            _check_reals(Statement(text, for_, given), certificate, refuted)
    except NoStep as error:
        raise Rejected(str(error)) from None
    return f"it is false that {wording(text, for_, given)}" if refuted else wording(text, for_, given)


def wording(text: str, for_: Sequence[str], given: Sequence[str]) -> str:
    """A statement in full, on one line."""
    scope = "monotone submodular f with f() = 0" if is_about_sets(text) else " and ".join(for_)
    words = f"{text}{scope and ' for all '}{scope}{', given ' if given else ''}{' and '.join(given)}"
    return " ".join(words.split())


def _numbers(value: object, where: str) -> dict[str, Rational]:
    return {name: number(entry, f"{where}: {name[:60]}") for name, entry in mapping(value, where).items()}


def _check_sets(statement: SetStatement, certificate: Json, refuted: bool) -> None:
    if refuted:
        claim = integer(certificate["claim"], "claim", most=len(statement.claims) - 1)
        statement.check_counterexample(claim, _numbers(certificate["function"], "function"))
    else:
        for claim, (multipliers, where) in enumerate(
            entries(certificate["sums"], "sums", len(statement.claims))
        ):
            statement.check_sum(claim, _numbers(multipliers, where))


def _check_reals(statement: Statement, certificate: Json, refuted: bool) -> None:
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
        _replay(task, way, iter(entries(fields["steps"], f"{where}.steps")), where)


def _replay(task: Task, way: int, steps: Iterator[tuple[Any, str]], where: str) -> None:
    """Each step settles the first open goal, and puts the goals that it needs in its place."""
    pending = task[way][::-1]
    for step, place in steps:
        checkpoint()
        require(bool(pending), f"{place}: no goal is left for this step")
        try:
            pending += reversed(apply([word for word, _ in entries(step, place)], pending.pop()))
        except NoStep as error:
            raise Rejected(f"{place}: {error}") from None
    if pending:
        raise Rejected(f"{where}: the proof stops before it shows {str(pending[-1])[:200]}")
