"""A claim's verdict over its whole scope."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from adversaries.instance import Instance
from adversaries.search.shrinking import shrink
from lps.budget import checkpoint, exhausted
from lps.errors import InputError, LimitReached, RuleViolation
from lps.fields import Json
from lps.functions.base import SetFunction
from verifier.ledger.cases import NO_CASE, Evaluator, closest, counterexample, each_case
from verifier.ledger.claim import Claim
from verifier.ledger.conditions import inside_a_claim
from verifier.ledger.erratum import Erratum
from verifier.ledger.steps import StepResult, try_step
from verifier.problems import of

Verdict: TypeAlias = Literal["proved", "exhaustive", "sampled", "refuted", "vacuous", "unchecked"]
_SHRINK_TRIES = 2000
_PARTIAL = "this case used an estimate or an incomplete result, which may be why it failed"


@dataclass(frozen=True, kw_only=True)
class ClaimResult:
    """The verdict on one claim.

    Attributes
    ----------
    id, statement, erratum
        Those of the claim.
    verdict : {"proved", "exhaustive", "sampled", "refuted", "vacuous", "unchecked"}
    scope, cases
        The scope's name, and how many of its cases met the hypothesis.
    counterexample : dict or None
        The case that refutes it, as JSON data.
    corrected : ClaimResult or None
        The verdict on its corrected form.
    reason, broken
        Why it is unchecked or vacuous, or a doubt about a refutation; and whether its function raised.
    closest, slack
        The inequality that came nearest to equality, and its gap as a share of the larger side.
    steps : tuple
        The parts of the proof that were given to `prove`, each with `statement` and `verdict`.
    trivial : bool
        Whether an algorithm that does nothing would also meet the bound on this scope. See `earns`.

    Examples
    --------
    >>> [result] = verifier.check(verifier.claim(range(4))(lambda k: verifier.at_most(k, 4))).claims
    >>> result.verdict, result.cases, result.slack
    ('exhaustive', 4, Fraction(1, 4))
    """

    id: str
    statement: str
    verdict: Verdict
    scope: str
    cases: int  # that met the hypothesis
    counterexample: Json | None
    corrected: ClaimResult | None
    reason: str | None = None  # why it is unchecked or vacuous, or a doubt about a refutation
    closest: str | None = None  # the inequality that came nearest to equality
    slack: Fraction | None = None  # its gap as a share of the larger side, rounded down to millionths
    erratum: Erratum | None = None
    broken: bool = False  # the claim's function raised an exception
    steps: tuple[StepResult, ...] = ()
    trivial: bool = False

    @property
    def paper(self) -> str:
        """The part of the id before its first dot, or "other"."""
        paper, dot, _ = self.id.partition(".")
        return paper if dot and paper else "other"

    @property
    def standing(self) -> str:
        """What a summary counts it as: "trivial", or else its verdict."""
        return "trivial" if self.trivial else self.verdict

    @property
    def forms(self) -> list[ClaimResult]:
        """This record, and those of its corrections."""
        return [self, *(self.corrected.forms if self.corrected else ())]

    @property
    def all_steps(self) -> list[StepResult]:
        """Its steps, and those of its corrections."""
        return [step for form in self.forms for step in form.steps]

    @property
    def failed(self) -> bool:
        """Whether this is broken, or it or a step is refuted without a mark, or marked and not refuted."""
        surprise = (self.verdict == "refuted") != (self.erratum is not None)
        surprise |= any(step.failed for step in self.steps)
        return surprise or self.broken or (self.corrected is not None and self.corrected.failed)

    def __bool__(self) -> bool:
        """True, as `if result.corrected:` needs; so no claim may take it for the verdict."""
        if inside_a_claim():
            raise InputError(f"the record of {self.id} is no truth value; read its `verdict`")
        return True

    @staticmethod
    def from_json(form: Json) -> ClaimResult:
        """The record that `to_json` wrote."""
        readers: dict[str, Any] = {
            "corrected": ClaimResult.from_json,
            "slack": Fraction,
            "erratum": lambda fields: Erratum(**fields),
            "steps": lambda forms: tuple(map(StepResult.from_json, forms)),
        }
        return ClaimResult(
            **{k: readers[k](v) if k in readers and v is not None else v for k, v in form.items()}
        )


def unchecked(claim: Claim, depth: str, reason: str) -> ClaimResult:
    """The record of a claim before any case is tried."""
    cases = claim.full if depth == "full" else claim.quick
    return ClaimResult(
        id=claim.id,
        statement=claim.statement,
        verdict="unchecked",
        scope="; ".join(filter(None, [cases.name if cases else None, claim.scope])) or "the statement itself",
        cases=0,
        counterexample=None,
        corrected=None,
        reason=reason,
        erratum=claim.erratum,
    )


def try_claim(claim: Claim, depth: str = "quick") -> ClaimResult:
    """Run a claim over its scope, up to the first counterexample, and then its corrected form."""
    result = unchecked(claim, depth, claim.unchecked or "")
    try:
        result = replace(result, steps=tuple(map(try_step, claim.steps)))
        if claim.unchecked:
            return result
        evaluate = Evaluator(claim.body)
        result = _over_scope(claim, depth, replace(result, reason=None), evaluate)
    except RuleViolation as fault:
        return replace(result, reason=str(fault), broken=True)
    listed = {step.statement for step in result.steps}
    asked = (step for step in evaluate.steps.values() if step.statement not in listed)
    result = replace(result, steps=(*result.steps, *asked))
    if result.verdict == "refuted" and claim.correction:
        return replace(result, corrected=try_claim(claim.correction, depth))
    return result


def _over_scope(claim: Claim, depth: str, result: ClaimResult, evaluate: Evaluator) -> ClaimResult:
    scope = claim.full if depth == "full" else claim.quick
    met, proved, nearest, doubts = 0, scope is None, None, []
    sampled = scope is not None and scope.sampled
    for case in [NO_CASE] if scope is None else each_case(scope):
        checkpoint()
        try:
            outcome = evaluate(case)
        except LimitReached as limit:
            if exhausted():
                raise
            doubts.append(str(limit))  # this case alone is out of reach; another may still refute the claim
            continue
        checkpoint()  # a verb that was cut short gives a partial answer, which must not count
        met += outcome.met
        proved &= outcome.proved
        sampled |= outcome.partial
        if outcome.failure is not None:
            shown = _shrunk(evaluate, case, outcome.failure) if claim.shrink else (case, outcome.failure)
            result = replace(result, reason=_PARTIAL if outcome.partial else None)
            return replace(result, verdict="refuted", cases=met, counterexample=counterexample(*shown))
        if outcome.met and not (nearest and nearest[0] == 0):
            call = closest(outcome.conditions)
            nearest = call if call and (nearest is None or call[0] < nearest[0]) else nearest
    if doubts:
        return replace(
            result, cases=met, reason=f"undecided on {len(doubts):,} cases; the first: {doubts[0]}"
        )
    if not met:
        return replace(result, verdict="vacuous", reason="no case met the hypothesis")
    if nearest:
        result = replace(result, closest=str(nearest[1]), slack=Fraction(nearest[0] * 10**6 // 1, 10**6))
    verdict: Verdict = "sampled" if sampled else "proved" if proved else "exhaustive"
    return replace(result, verdict=verdict, cases=met, trivial=bool(evaluate.trivial))


def _shrunk(evaluate: Evaluator, case: Any, failure: Json) -> tuple[Any, Json]:
    def still_fails(smaller: Any) -> bool:
        nonlocal failure
        try:
            found = evaluate(smaller).failure
        except (RuleViolation, LimitReached):
            return False
        if found is None or exhausted():
            return False
        failure = found
        return True

    problem = of(case) if isinstance(case, Instance) else None
    # The inputs of a user's problem come shortest first, and a part of one need not be an input.
    if isinstance(case, SetFunction) or (problem and not problem.user_defined):
        case = shrink(case, still_fails, _SHRINK_TRIES, problem)
    return case, failure
