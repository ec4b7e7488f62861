"""`prove`: whether an inequality is true."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from lps.budget import grace, limits
from lps.certificates.prove import check, wording
from lps.certificates.prove.polymatroid import CLASSES, SetStatement, is_about_sets, key_text
from lps.certificates.prove.statement import Statement
from lps.certificates.prove.terms import NoStep
from lps.errors import InputError, LimitReached, quoted, suggestion
from lps.numbers import Enclosure
from lps.smtlib import check_target
from verifier.checker.certificates import FORMAT, write_certificate
from verifier.inequalities.finding import Conclusion, Verdict
from verifier.inequalities.relations import as_text
from verifier.results import Result, Row, show_value

DEFAULT_SECONDS = 60
_LIKE_EULER = re.compile(r"(?<![\w.])([2-9]|[1-9][0-9])e([+-][0-9])(?![0-9])")  # 2e-1, but not 1e-3 or 5e-12


@dataclass(frozen=True, kw_only=True)
class ProveResult(Result):
    """The answer of `prove`. It is true only if the statement is proved.

    Attributes
    ----------
    statement, verdict : str
        The statement with its ranges and hypotheses; and "proved", "refuted" or "unknown".
    steps : tuple of str, or None
        The proof, in words.
    counterexample : dict or None
        It maps each variable to its value, and each set, such as "A,B" or "A&B", to its f.
    reason : str or None
        Why there is neither.
    proof, solver : str or None
        For a proved statement: "certificate" where the checker confirmed every step, or "solver" where it
        rests on the word of the outside solver that `solver` names.

    Examples
    --------
    >>> result = verifier.prove("k**2 <= 2**k", "k in 1..10")
    >>> bool(result), result.counterexample
    (False, {'k': Fraction(3, 1)})
    """

    verb = "prove"
    verdict: Verdict
    statement: str
    steps: tuple[str, ...] | None = None
    counterexample: dict[str, Fraction | Enclosure] | None = None
    reason: str | None = None
    proof: Literal["certificate", "solver"] | None = None
    solver: str | None = None

    __eq__ = Result._same_answer

    @property
    def status(self) -> int:
        return {"proved": 0, "refuted": 1, "unknown": 3}[self.verdict]

    def rows(self) -> list[Row]:
        rows = [("statement", self.statement), ("verdict", self.verdict)]
        if self.solver:
            rows.append(("proof", f"by the solver {self.solver}, with no certificate"))
        if self.steps:
            rows.append(("steps", "\n".join(self.steps)))
        if self.counterexample:
            values = (
                f"{key_text(self.statement, name)} {_equals(x)}" for name, x in self.counterexample.items()
            )
            rows.append(("counterexample", "\n".join(values)))
        return [*rows, ("reason", self.reason)] if self.reason else rows


def _equals(value: Fraction | Enclosure) -> str:
    if isinstance(value, Fraction):
        return f"= {show_value(value)}"
    return f"= {value.expression}" if value.expression else f"in {value}"


def prove(
    statement: object,
    for_: str | Sequence[str] = (),
    given: object = (),
    *,
    over: str | None = None,
    certificate: str | os.PathLike[str] | None = None,
    export: str | os.PathLike[str] | None = None,
    seconds: float | None = None,
    memory: int | None = None,
) -> ProveResult:
    """Prove or refute an inequality in real or integer variables, or one in the values of a set function f.

    The checker confirms each verdict before it is returned.

    Parameters
    ----------
    statement : str or SymPy relation
        Such as "harmonic(n) <= 1 + log(n)", or "f(A) + f(B) >= f(A,B)" for every monotone submodular f.
        A SymPy symbol without a range takes the one that its assumptions give.
    for_ : str or sequence of str
        Ranges, such as "x in [0, oo)" and "k in 2..oo".
    given : str, SymPy relation, or sequence of those
        Hypotheses, and definitions such as "y == 1 + x/k".
    over : {"monotone", "submodular", "subadditive"}, optional
        The class of f: monotone submodular (the default), non-negative submodular, or monotone subadditive.
    certificate : path, optional
        A file for a proof that `recheck` confirms.
    export : path, optional
        A file FILE.smt2 for the negated statement in SMT-LIB. A solver's `unsat` confirms the statement.
    seconds, memory : optional
        Limits, in seconds and bytes. Without `seconds` the search has a fixed number of steps, and a minute
        at most.

    Returns
    -------
    ProveResult

    Examples
    --------
    >>> verifier.prove("log(1+x) <= x", "x in [0, oo)").verdict
    'proved'
    """
    statement, ranges, given = as_text(statement, _lines(for_, "for_"), given)
    hypotheses = _lines(given, "given")
    if not isinstance(certificate, str | os.PathLike | None):
        raise InputError(f"certificate: expected a file name, got {quoted(certificate)}")
    check_target(export)
    over, stopped = _class(over, statement), None
    with limits(DEFAULT_SECONDS if seconds is None else seconds, memory):
        try:
            finding = _decide(statement, ranges, hypotheses, over, export, persist=seconds is not None)
            content = {"statement": statement, "for": ranges, "given": hypotheses, "verdict": finding.verdict}
            content |= finding.evidence | ({} if over == "monotone" else {"over": over})
            if finding.verdict != "unknown":
                check({"format": FORMAT, "kind": "prove", **content}, finding.vouched)
        except LimitReached as limit:
            finding, stopped = Conclusion("unknown", reason="the search was cut short"), str(limit)
        except NoStep as error:
            finding = Conclusion("unknown", reason=str(error))
    notes = finding.notes + tuple(
        f"{found[0]} is read as {found[1]}*10**({found[2]}); for a multiple of e, write {found[1]}*e"
        for found in _LIKE_EULER.finditer(wording(statement, ranges, hypotheses))
    )
    if certificate is not None:
        if finding.verdict == "unknown":
            notes += ("no certificate was written, since nothing was decided",)
        elif finding.vouched:
            notes += (
                "no certificate was written, since the proof rests on z3; --export is for other solvers",
            )
        else:
            write_certificate(certificate, "prove", content)
    return ProveResult(
        verdict=finding.verdict,
        statement=wording(statement, ranges, hypotheses, over),
        steps=finding.steps,
        counterexample=finding.counterexample,
        reason=finding.reason,
        proof="solver" if finding.vouched else "certificate" if finding.verdict == "proved" else None,
        solver="z3" if finding.vouched else None,
        notes=notes,
        stopped=stopped,
    )


def _lines(value: object, where: str) -> list[str]:
    lines = [value] if isinstance(value, str) else [] if value is None else value
    if not isinstance(lines, list | tuple) or not all(isinstance(line, str) for line in lines):
        raise InputError(f"{where}: expected text or a list of texts, got {quoted(value)}")
    return list(lines)


def _class(over: object, text: str) -> str:
    if over is None:
        return "monotone"
    if not isinstance(over, str) or over not in CLASSES:
        raise InputError(f"--over {quoted(over)}: unknown class{suggestion(str(over), CLASSES)}")
    if not is_about_sets(text):
        raise InputError("--over: the statement does not mention a set function f(...)")
    return over


def _decide(
    text: str,
    ranges: list[str],
    hypotheses: list[str],
    over: str,
    export: str | os.PathLike[str] | None,
    *,
    persist: bool,
) -> Conclusion:
    if not is_about_sets(text):
        from verifier.inequalities import reals, smt

        statement = Statement(text, ranges, hypotheses)
        if export is not None:
            with grace(DEFAULT_SECONDS):
                smt.export(export, statement, wording(text, ranges, hypotheses))
        finding = reals.decide(statement, persist=persist)
        unused = (
            f"--given defines the new name {quoted(name)}, which is never used, so that line assumes nothing"
            for name in statement.unused
        )
        return replace(finding, notes=(*finding.notes, *dict.fromkeys(statement.notes), *unused))
    from verifier.inequalities import set_export, submodular

    about_sets = SetStatement(text, ranges, hypotheses, over)
    if export is not None:
        with grace(DEFAULT_SECONDS):  # it needs no search, so it is written whatever the verdict
            set_export.export_sets(export, about_sets, wording(text, ranges, hypotheses, over))
    return submodular.decide(about_sets)
