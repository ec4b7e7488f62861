"""The outcome of a claim on one case."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from traceback import walk_tb
from types import AsyncGeneratorType, CoroutineType, GeneratorType
from typing import Any

from adversaries.instance import Instance
from adversaries.play.runner import user_line
from lps.budget import Interrupt, interruptible
from lps.errors import LimitReached, RuleViolation, VerifierError, quoted
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.reals import Real, Undecided, enclose
from verifier.ledger.claim import Body
from verifier.ledger.code import Code, assertions, conjunctions, returns
from verifier.ledger.conditions import Condition, Unmet, is_truth_value
from verifier.ledger.evidence import Evidence
from verifier.ledger.scopes import Scope
from verifier.ledger.source import joins_a_constant, place
from verifier.ledger.steps import StepResult
from verifier.ledger.tracer import Tracer
from verifier.results import Result, to_json

NO_CASE = object()  # the one case of a claim that ranges over nothing


class _Misuse(Exception):
    """The function does something that makes its answer worthless."""


@dataclass
class CaseOutcome:
    """`met` is whether anything was tested; `failure` is what to show of a counterexample."""

    met: bool = False
    proved: bool = True  # whether every part came from `prove`
    failure: Json | None = None
    conditions: list[Condition] = field(default_factory=list)
    partial: bool = False  # whether some verb only sampled, or did not finish


class Evaluator:
    """Calls a claim's function, and reads what it gives back. A case passes only on positive evidence."""

    def __init__(self, body: Body) -> None:
        self.body, self._code = body, Code(body)
        if flaw := self._code.flaw():
            raise RuleViolation(f"the claim {flaw}")
        self._tracer = Tracer(self._code)
        self.steps: dict[str, StepResult] = {}  # what the cases so far gave to `prove`
        self.trivial: bool | None = None  # over the cases so far; None before any bound on an algorithm
        self._parameters = parameters = inspect.signature(body).parameters.values()
        self._required = sum(parameter.default is parameter.empty for parameter in parameters)

    @interruptible
    def __call__(self, case: Any) -> CaseOutcome:
        """Raises `Undecided` where the case cannot be settled, and `RuleViolation` if the function fails."""
        unpack = self._required > 1 or (len(self._parameters) > 1 and isinstance(case, tuple | list))
        try:
            outcome, evidence = self._run(() if case is NO_CASE else case if unpack else (case,))
        except Interrupt as interrupt:
            raise LimitReached(str(interrupt)) from None
        except (LimitReached, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            deed = str(error) if isinstance(error, _Misuse) else f"raised {type(error).__name__}: {error}"
            line = "" if isinstance(error, _Misuse) else self._line(error)
            where = "" if case is NO_CASE else f", on the case {quoted(plain(case), 300)}"
            raise RuleViolation(f"the claim {deed}{line}{where}") from None
        outcome.proved = outcome.proved and case is NO_CASE and self._only_proves(evidence)
        return outcome

    def _line(self, error: BaseException) -> str:
        steps = [(frame.f_code, line) for frame, line in walk_tb(error.__traceback__)]
        return "".join([f", {place(code, line)}" for code, line in steps if self._code.owns(code)][-1:])

    def _run(self, arguments: Iterable[Any]) -> tuple[CaseOutcome, Evidence]:
        outcome, evidence = CaseOutcome(), Evidence(self._code, self._tracer)
        silent = skipped = False
        with evidence:
            outcome.conditions = evidence.notes.conditions
            try:
                if not (silent := (answer := self.body(*arguments)) is None):
                    self._read(answer, outcome, evidence)
            except Unmet:
                skipped = True
            except AssertionError as error:
                if isinstance(error.__context__, LimitReached):  # as from `assert_competitive`
                    raise error.__context__ from None
                outcome.met = True
                outcome.failure = {"assertion": str(error) or user_line(error), **_false(outcome.conditions)}
        self.steps |= {step.statement: step for step in evidence.steps()}
        if misuse := evidence.misuse():
            raise _Misuse(misuse)
        if evidence.notes.unmet and not skipped:
            raise _Misuse("catches what `assume` raises to skip a case (write `except Exception:`)")
        if doubt := evidence.doubt():
            raise Undecided(doubt)
        if silent:
            self._read_silence(outcome)
        # What is computed ahead of a hypothesis that fails is never looked at, and rightly so.
        if outcome.failure is None and (hidden := evidence.hidden(unread=not skipped)):
            raise _Misuse(hidden)
        outcome.partial = evidence.partial()
        if outcome.met and self.trivial is not False and (met := list(evidence.idle_meets())):
            self.trivial = all(met)
        return outcome, evidence

    def _read(self, answer: object, outcome: CaseOutcome, evidence: Evidence) -> None:
        if isinstance(answer, (CoroutineType, AsyncGeneratorType)):
            if isinstance(answer, CoroutineType):
                answer.close()
            raise _Misuse("is `async`, so its body never runs")
        several = isinstance(answer, Iterator)
        evidence.mapped = several and not isinstance(answer, GeneratorType)
        for part in map(_decided, _parts(answer) if several else [answer]):
            if not is_truth_value(part):
                shown = f"the result of `{part.verb}`" if isinstance(part, Result) else quoted(part)
                raise _Misuse(
                    f"{'returned' if part is answer else 'yielded'} {shown}, which is no truth value"
                )
            evidence.parts += 1
            proof = getattr(part, "verb", None) == "prove"
            outcome.met = True
            outcome.proved &= proof
            if not part:
                outcome.failure = (
                    {"point": plain(getattr(part, "counterexample", None))}
                    if proof
                    else _false([part] if isinstance(part, Condition) else outcome.conditions)
                )
                return

    def _read_silence(self, outcome: CaseOutcome) -> None:
        """The function returned None: the assertions that ran count, and conditions that lack one."""
        dropped = [condition for condition in outcome.conditions if not condition.uses]
        outcome.met, outcome.proved = bool(self._tracer.first or dropped), False
        if not all(dropped):
            outcome.failure = _false(dropped)
        elif not outcome.met and not self._tracer.asserts:
            raise _Misuse("returned None and asserts nothing (a `return` may be missing)")

    def _only_proves(self, evidence: Evidence) -> bool:
        """Whether no other test had a say, as in `n_cases_hold and prove(...)`, which returns the proof."""
        proofs = {
            (code, offset) for result, code, offset, _ in evidence.uses.tested if result.verb == "prove"
        }
        main = self._code.main
        if evidence.notes.conditions or (main and (returns(main, False) or joins_a_constant(main))):
            return False
        asserted = (x.offsets for x in assertions(main)) if main else ()
        return all(any((main, offset) in proofs for offset in x) for x in asserted) and all(
            (code, offset) in proofs for code in self._code.functions for offset in conjunctions(code)
        )


def _decided(part: Any) -> Any:
    """A SymPy relation goes to `prove`. One that SymPy has already decided is a truth value, and no proof."""
    if not (sympy := sys.modules.get("sympy")):
        return part
    if part is sympy.true or part is sympy.false:
        return bool(part)
    if not isinstance(part, sympy.Rel | sympy.And):
        return part
    from verifier.verbs.prove import prove

    return prove(part)


def _parts(answers: Any) -> Iterator[object]:
    """What a generator yields, and then what it returns."""
    if (last := (yield from answers)) is not None:
        yield last


def each_case(scope: Scope) -> Iterator[Any]:
    """The cases of a scope. Users' code may make them, so it can fail or loop as a claim can."""
    cases = _guarded(lambda: iter(scope.cases()))
    while (case := _guarded(lambda: next(cases, NO_CASE))) is not NO_CASE:
        yield case


@interruptible
def _guarded(action: Callable[[], Any]) -> Any:
    try:
        return action()
    except Interrupt as interrupt:
        raise LimitReached(str(interrupt)) from None
    except (VerifierError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        raise RuleViolation(f"the scope raised {type(error).__name__}: {error}, {user_line(error)}") from None


def _false(conditions: list[Condition]) -> Json:
    """What the last false condition has to show."""
    for condition in reversed(conditions):
        if not condition:
            shown = {"false": str(condition)} if condition.sides else {}
            return {**shown, **({"where": plain(condition.witness)} if condition.witness else {})}
    return {}


def counterexample(case: object, failure: Json) -> Json:
    """The JSON form of a failed case. A function or an instance goes under `instance`, ready for `run`."""
    if case is NO_CASE:
        return failure
    return {"instance" if isinstance(case, SetFunction | Instance) else "case": plain(case), **failure}


def plain(value: object) -> Any:
    """JSON data for whatever a claim shows. What has no JSON form appears as its repr."""
    if isinstance(value, Real):
        return to_json(enclose(value))
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    try:
        return to_json(value)
    except (TypeError, VerifierError):
        return quoted(value, 300)


def closest(conditions: Iterable[Condition]) -> tuple[Fraction, Condition] | None:
    """The true inequality that came nearest to equality, with its slack."""
    slacks = [(slack, c) for c in conditions if c and (slack := c.slack()) is not None]
    return min(slacks, key=lambda pair: pair[0], default=None)
