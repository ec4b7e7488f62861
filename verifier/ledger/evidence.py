"""All that happens while a claim's function runs on one case, noted where no `except:` can hide it."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from types import FrameType
from typing import Any

from lps.errors import LimitReached, VerifierError, raised
from lps.numbers import Estimate
from verifier.ledger import source
from verifier.ledger.code import Code, repeats
from verifier.ledger.conditions import Notes, current_notes
from verifier.ledger.steps import StepResult
from verifier.ledger.tracer import Tracer
from verifier.results import JUDGES, Uses, current_uses

_KEPT_ERRORS = 200
_PLAYS = ("run", "worst-order", "search", "attack")  # the verbs that say what an algorithm gets
_ONE_HYPOTHESIS = "where it would skip the rest of the case (use `if`, or assume it all at the start)"


class Evidence:
    """A context manager for one case."""

    def __init__(self, code: Code, tracer: Tracer) -> None:
        self.code, self.tracer = code, tracer
        self.parts = 0  # how many the function has given back so far
        self.mapped = False  # whether they come from an iterator that loops out of sight
        self.notes, self.uses = Notes(self._misplaced), Uses()
        self.errors: list[VerifierError] = []

    def __enter__(self) -> None:
        self._tokens = (
            raised.set(self._note_error),
            current_notes.set(self.notes),
            current_uses.set(self.uses),
        )
        self.tracer.start()

    def __exit__(self, *_: object) -> None:
        self.tracer.stop()
        raised.reset(self._tokens[0])
        current_notes.reset(self._tokens[1])
        current_uses.reset(self._tokens[2])

    def _note_error(self, error: VerifierError) -> None:
        if len(self.errors) > _KEPT_ERRORS:  # each holds its frames
            self.errors = [error for error, _ in self._caught()][: _KEPT_ERRORS // 2]
        self.errors.append(error)

    def _caught(self) -> Iterator[tuple[VerifierError, Any]]:
        """The product's errors that ended in the claim's own code. A traceback starts where it was caught."""
        for error in self.errors:
            if (trace := error.__traceback__) and self.code.owns(trace.tb_frame.f_code):
                yield error, trace

    def _misplaced(self, caller: FrameType) -> str | None:
        """What is wrong with skipping the case from here."""
        frames, frame = [], caller
        while frame.f_back and frame.f_globals.get("__name__") != "verifier.ledger.cases":
            frames.append(frame)
            frame = frame.f_back
        where = source.place(caller.f_code, caller.f_lineno)
        if self.mapped or any(
            repeats(x.f_code, x.f_lasti) and not source.only_assumes(x.f_code, x.f_lineno) for x in frames
        ):
            return f"calls `assume` in a loop, {_ONE_HYPOTHESIS}, {where}"
        first = self.tracer.first if self.tracer.decides else None
        if self.parts or (first and all(self.tracer.at(x) is not first for x in frames)):
            return f"calls `assume` after it has tested something, {_ONE_HYPOTHESIS}, {where}"
        return None

    def doubt(self) -> str | None:
        """Why the case is neither true nor false, whatever the function made of it."""
        for error, _ in self._caught():
            if isinstance(error, LimitReached):
                return f"{error} (the claim caught this)"
        for result in self.uses.all():
            if result.verb == "prove":
                if result.verdict == "unknown":
                    return f"prove could not decide: {result.reason}"
                if result.verdict == "proved" and (notes := [x for x in result.notes if "vacuous" in x]):
                    return str(notes[0])
            elif result.verb == "check":
                for claim in result.claims:
                    if claim.verdict in ("unchecked", "vacuous"):
                        return f"{claim.id} is {claim.verdict}: {claim.reason}"
        return None

    def misuse(self) -> str | None:
        """A slip that leaves the case without meaning."""
        for result, code, _, line in self.uses.tested:
            if result.verb not in JUDGES and self.code.owns(code):
                return f"takes the result of `{result.verb}` for a truth value, {source.place(code, line)}"
        return self.notes.misuse or self.tracer.misuse

    def hidden(self, *, unread: bool) -> str | None:
        """Something that went wrong and had no say in the function's answer."""
        if self.tracer.failed:
            return f"caught its own failed assertion, {self.tracer.failed}"
        for error, trace in self._caught():
            code = trace.tb_frame.f_code
            kinds = {kind.__name__ for kind in type(error).__mro__} - {"Exception", "BaseException"}
            if kinds.isdisjoint((*code.co_names, *code.co_freevars)):  # else the error was expected
                return (
                    f"hides an error in a catch-all `except`, {source.place(code, trace.tb_lineno)}: {error}"
                )
        return self._unread() if unread else None

    def _unread(self) -> str | None:
        for result in self.uses.unread():
            if result.verb in JUDGES and not result:
                return f"never looks at a result of `{result.verb}` that failed"
        for condition in self.notes.conditions:
            if not condition.true and not condition.uses:
                shown = f" ({condition})" if condition.sides else ""
                return (
                    f"never looks at a false condition{shown}; a `return`, `yield` or `assert` may be missing"
                )
        return None

    def steps(self) -> list[StepResult]:
        """What the function gave to `prove`."""
        return [StepResult.of(result) for result in self.uses.all() if result.verb == "prove"]

    def idle_meets(self) -> Iterator[bool]:
        """For each bound on what an algorithm gets, whether one that does nothing would meet it too."""
        idle: dict[int, Fraction] = {}  # by the id of a result's number, which the result keeps alive
        for result in self.uses.all():
            if result.verb in _PLAYS:
                opt = getattr(result, "opt", None)
                idle[id(getattr(result, "ratio", None))] = Fraction(isinstance(opt, Fraction) and not opt)
                idle[id(getattr(result, "value", None))] = Fraction(0)
        idle.pop(id(None), None)
        for condition in self.notes.conditions:
            value = idle.get(id(condition.larger), condition.idle) if idle else condition.idle
            if value is not None and condition.true:
                yield condition.met_by(value)

    def partial(self) -> bool:
        """Whether some verb only sampled, or did not finish."""
        return any(
            result.stopped
            or getattr(result, "complete", True) is False
            or isinstance(getattr(result, "ratio", None), Estimate)
            or (result.verb == "check" and any(claim.verdict == "sampled" for claim in result.claims))
            for result in self.uses.all()
        )
