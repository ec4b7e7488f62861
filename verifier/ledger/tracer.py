"""Which assertions of a claim really ran. Only a tracer can tell, so it is on no longer than needed."""

from __future__ import annotations

import inspect
import sys
from types import CodeType, FrameType
from typing import Any

from verifier.ledger.code import Assertion, Code, assertions, calls_assertion, handles_errors, returns
from verifier.ledger.conditions import no_truth_value
from verifier.ledger.source import place


class Tracer:
    """Follows one claim, case by case."""

    skips_verbs = True  # `lps.budget` pauses it there: an algorithm's assertions are not the claim's

    def __init__(self, code: Code) -> None:
        self.code, main = code, code.main
        self.asserts = any(assertions(x) or calls_assertion(x) for x in code.functions)
        yields = main is not None and bool(main.co_flags & inspect.CO_GENERATOR)
        # Whether assertions are all that the function may have to show.
        self.decides = not yields and (main is None or returns(main, None))
        self._counts = not yields and (self.decides or self.asserts)
        self._throughout = self.asserts and any(map(handles_errors, code.functions))
        self._unseen = {x for function in code.functions for x in assertions(function) if x.variable}
        self._known: dict[int, tuple[CodeType, list[Assertion], dict[int, Assertion]]] = {}
        self._outer: Any = None
        self.first: Assertion | CodeType | None = None  # the first assertion that ran in this case
        self.failed: str | None = None  # where one failed
        self.misuse: str | None = None

    def start(self) -> None:
        """Begin a case."""
        self.first = self.failed = self.misuse = None
        self._outer = sys.gettrace()
        if self._counts or self._throughout or self._unseen:
            sys._getframe().f_trace_opcodes = True  # Python 3.12 gives no such events unless this comes first
            sys._getframe().f_trace_opcodes = False
            sys.settrace(self)

    def stop(self) -> None:
        """Give the place back to a debugger, or to a measure of coverage."""
        if sys.gettrace() is not self._outer:
            sys.settrace(self._outer)

    def at(self, frame: FrameType) -> Assertion | None:
        """The assertion that a frame is evaluating."""
        known = self._known.get(id(frame.f_code))
        return known[2].get(frame.f_lasti) if known else None

    def __call__(self, frame: FrameType, _event: str, _argument: Any) -> Any:
        code = frame.f_code
        if not self.code.owns(code):
            if code.co_name.startswith("assert") and frame.f_back and self.code.owns(frame.f_back.f_code):
                self._ran(code)
            return None
        if id(code) not in self._known:  # hashing code is slow; it is kept, so that its id stays its own
            found = assertions(code)
            self._known[id(code)] = code, found, {at: x for x in reversed(found) for at in x.offsets}
        if not (found := self._known[id(code)][1]) and not self._throughout:
            return None
        frame.f_trace, frame.f_trace_lines = self._step, bool(found)
        frame.f_trace_opcodes = not all(x.starts_line for x in found)
        return self._step

    def _step(self, frame: FrameType, event: str, argument: Any) -> Any:
        assertion = self.at(frame)
        if event == "exception":
            if issubclass(argument[0], AssertionError):
                self.failed = self.failed or place(frame.f_code, frame.f_lineno)
            elif assertion and assertion is self.first:
                self.first = None  # it came to no answer
        elif assertion and frame.f_lasti == assertion.entry and event != "return":
            if assertion.variable:
                self._unseen.discard(assertion)
                value = frame.f_locals.get(assertion.variable, frame.f_globals.get(assertion.variable))
                if kind := no_truth_value(value, objects=True):
                    self.misuse = f"asserts {kind}, {place(frame.f_code, frame.f_lineno)}"
            self._ran(assertion)
        return self._step

    def _ran(self, assertion: Assertion | CodeType) -> None:
        self.first = self.first or assertion
        if not (self._throughout or self._unseen):
            self.stop()
