"""The steps of a claim's proof that are given to `prove`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from lps.budget import checkpoint
from lps.errors import InputError, RuleViolation
from lps.fields import Json
from verifier.ledger.erratum import Erratum


class ProofStep:
    """A part of a claim's proof, for `steps=`. Each run gives it to `prove`; it never changes the verdict.

    Parameters
    ----------
    statement, for_, given, **options
        As in `prove`.
    role : str, optional
        Where the proof uses it.
    erratum : Erratum, optional
        Marks the step as known to be false.

    Examples
    --------
    >>> step = verifier.ProofStep("2*k + 1 <= k**2", "k in 3..oo", role="the induction step")
    >>> [result] = verifier.check(verifier.claim(range(4, 9), steps=[step])(lambda k: k**2 <= 2**k)).claims
    >>> result.verdict, result.steps[0].verdict
    ('exhaustive', 'proved')
    """

    def __init__(
        self,
        statement: Any,
        for_: str | Sequence[str] = (),
        given: str | Sequence[str] = (),
        *,
        role: str | None = None,
        erratum: Erratum | None = None,
        **options: Any,
    ) -> None:
        self.statement, self.for_, self.given, self.options = statement, for_, given, options
        self.role, self.erratum = role, erratum

    def __repr__(self) -> str:
        return f"ProofStep({', '.join(f'{name}={value!r}' for name, value in vars(self).items())})"


@dataclass(frozen=True, kw_only=True)
class StepResult:
    """What `prove` made of a step. `reason` is the point that refutes it, or why it is unknown."""

    statement: str
    verdict: Literal["proved", "refuted", "unknown"]
    role: str | None = None
    reason: str | None = None
    erratum: Erratum | None = None
    failed: bool = False  # a listed step is refuted without a mark, or marked and not refuted

    @staticmethod
    def of(proof: Any, step: ProofStep | None = None) -> StepResult:
        """The record of a result of `prove`. Without `step`, the claim's function asked, and judges it."""
        verdict, reason = proof.verdict, proof.reason
        if verdict == "refuted":
            reason = ", ".join(dict(proof.rows()).get("counterexample", "").splitlines()) or None
        elif verdict == "proved" and (doubts := [note for note in proof.notes if "vacuous" in note]):
            verdict, reason = "unknown", doubts[0]
        role, erratum = (step.role, step.erratum) if step else (None, None)
        failed = step is not None and (verdict == "refuted") != (erratum is not None)
        return StepResult(
            statement=proof.statement,
            verdict=verdict,
            role=role,
            reason=reason,
            erratum=erratum,
            failed=failed,
        )

    @staticmethod
    def from_json(form: Json) -> StepResult:
        """The record that `to_json` wrote."""
        erratum = Erratum(**form["erratum"]) if form.get("erratum") else None
        return StepResult(**{**form, "erratum": erratum})

    @property
    def remark(self) -> str:
        """All but the statement and the verdict, for people."""
        mark = None
        if self.erratum:
            mark = (
                f"known: {self.erratum.explanation}" if self.verdict == "refuted" else "but marked as false"
            )
        return "; ".join(filter(None, [self.role, self.reason, mark, "FAILED" * self.failed]))


def try_step(step: ProofStep) -> StepResult:
    """Raises `RuleViolation` if `prove` cannot read the step."""
    from verifier.verbs.prove import prove

    try:
        proof = prove(step.statement, step.for_, step.given, **step.options)
    except (InputError, TypeError) as error:
        raise RuleViolation(f"the step {step.statement} is bad input to `prove`: {error}") from None
    checkpoint()  # a step that the check's own limit cut short is not "unknown"
    return StepResult.of(proof, step)
