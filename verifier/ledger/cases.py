"""The outcome of a claim on one case."""

from __future__ import annotations

import dis
import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from adversaries.play.seat import user_line
from lps.budget import Interrupt, interruptible
from lps.errors import LimitReached, RuleViolation, VerifierError, quoted
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.problems.instances import Instance
from lps.reals import Real, Undecided, enclose
from verifier.ledger.claim import Body
from verifier.ledger.conditions import Condition, Unmet, recording
from verifier.ledger.scopes import Scope
from verifier.results import noting_seeded, to_json

NO_CASE = object()  # the one case of a claim that ranges over nothing


class _Misuse(Exception):
    """The function gave back something that is neither true nor false."""


@dataclass
class Outcome:
    """`met` is whether the hypothesis held; `failure` is what to show of a counterexample."""

    met: bool = False
    proved: bool = True  # whether every part came from `prove`
    failure: Json | None = None
    conditions: list[Condition] = field(default_factory=list)
    seeded: list[str] = field(default_factory=list)  # the verbs that only sampled or searched in part


class Evaluator:
    """Calls a claim's function, and reads what it gives back."""

    def __init__(self, body: Body) -> None:
        self.body = body
        self._parameters = parameters = inspect.signature(body).parameters.values()
        self._required = sum(parameter.default is parameter.empty for parameter in parameters)

    @interruptible
    def __call__(self, case: Any) -> Outcome:
        """Raises `Undecided` where the case cannot be settled, and `RuleViolation` if the function fails."""
        outcome = Outcome()
        unpack = self._required > 1 or (len(self._parameters) > 1 and isinstance(case, tuple | list))
        arguments = () if case is NO_CASE else case if unpack else (case,)
        with recording() as outcome.conditions, noting_seeded() as outcome.seeded:
            try:
                answer = self.body(*arguments)
                for part in answer if isinstance(answer, Iterator) else [answer]:
                    self._read(part, outcome)
                    if outcome.failure is not None:
                        break
            except Unmet:
                pass  # parts yielded before it still count
            except AssertionError as error:
                outcome.met = True
                outcome.failure = {"assertion": str(error) or user_line(error), **_false(outcome.conditions)}
            except Interrupt as interrupt:
                raise LimitReached(str(interrupt)) from None
            except (LimitReached, MemoryError):
                raise
            except (Exception, SystemExit) as error:
                deed = str(error) if isinstance(error, _Misuse) else f"raised {type(error).__name__}: {error}"
                inside = not isinstance(error, _Misuse) and getattr(error.__traceback__, "tb_next", None)
                line = f", {user_line(error)}" if inside else ""
                where = "" if case is NO_CASE else f", on the case {quoted(plain(case), 300)}"
                raise RuleViolation(f"the claim {deed}{line}{where}") from None
        return outcome

    def _read(self, part: object, outcome: Outcome) -> None:
        verdict = getattr(part, "verdict", None) if getattr(part, "verb", None) == "prove" else None
        if verdict == "unknown":
            raise Undecided(f"prove could not decide: {getattr(part, 'reason', '')}")
        if verdict == "proved" and (
            doubt := [note for note in getattr(part, "notes", ()) if "vacuous" in note]
        ):
            raise Undecided(doubt[0])
        outcome.met = True
        outcome.proved &= verdict == "proved"
        if verdict == "refuted":
            outcome.failure = {"point": plain(getattr(part, "counterexample", None))}
        elif part is None:
            if dropped := [c for c in outcome.conditions if not c.true and not c.uses]:
                outcome.failure = _false(dropped)  # an `assert` is missing before it
                return
            outcome.failure = None if all(outcome.conditions) or self._asserts else _false(outcome.conditions)
            if not self._asserts and not outcome.conditions:
                raise _Misuse("returned None and asserts nothing (a `return` may be missing)")
        elif verdict is None:
            if not isinstance(part, bool | Condition) and type(part).__name__ not in ("bool", "bool_"):
                raise _Misuse(f"returned {quoted(part)}, which is no truth value")
            if not part:
                outcome.failure = _false([part] if isinstance(part, Condition) else outcome.conditions)

    @cached_property
    def _asserts(self) -> bool:
        """Whether returning None can mean success. Under `python -O` asserts vanish, and so it cannot."""
        code = getattr(inspect.unwrap(self.body), "__code__", None)
        return code is not None and any(
            "assert" in f"{step.opname} {step.argrepr if step.opname != 'LOAD_CONST' else ''}".lower()
            for step in dis.get_instructions(code)
        )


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
