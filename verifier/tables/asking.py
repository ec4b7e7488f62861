"""Asks for the rows of a table, here or in worker processes, within the table's limits."""

import io
import sys
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from typing import Any

from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import checkpoint, limits, progress
from lps.errors import InputError, LimitReached, RuleViolation, VerifierError
from lps.limits import MAX_FILE_BYTES
from verifier.results import Result, Unfinished
from verifier.tables.arguments import Arguments, check_outputs, placeholders, row_arguments
from verifier.tables.ranges import Range, Values, filled_interval, grid, normal, read_ranges
from verifier.tables.result import TableResult, label

_SPLITTING = ("search", "bound")  # each row keeps all workers busy, and the largest row is most of a table
_LOCAL_SEARCH = ("search", "worst-order")  # these use any time that they get, so each row gets a share


@dataclass(frozen=True)
class _Question:
    """All that a worker needs to answer any row."""

    verb: Any
    arguments: Arguments
    points: list[Values]
    interval: Range | None
    in_ranges: set[str]  # the names that other ranges use
    lanes: int  # rows at a time
    deadline: float | None  # by the wall clock, which processes share
    piped: bytes | None  # standard input, which every row reads

    @property
    def name(self) -> str:
        return str(self.verb.__name__.replace("_", "-"))

    def answer(self, index: int) -> Result:
        """One row. A limit leaves it unfinished, and the next row may still have an answer."""
        at = self.points[index]
        try:
            arguments = {**row_arguments(self.arguments, at, self.in_ranges), "seconds": self._seconds(index)}
            with _standard_input(self.piped):
                if self.interval:
                    arguments["for_"] = filled_interval(self.interval, at)
                result: Result = self.verb(**arguments)
        except LimitReached as limit:
            return Unfinished(asked=self.name, stopped=str(limit))
        return result

    def _seconds(self, index: int) -> float | None:
        if self.deadline is None:
            return None
        left = self.deadline - time.time()
        if left < 0.01:
            raise LimitReached(f"not begun within the time limit of {self.arguments['seconds']:g} s")
        share = min(1, self.lanes / (len(self.points) - index)) if self.name in _LOCAL_SEARCH else 1
        return max(round(left * share, 2), 0.01)


def ask(verb: Any, arguments: Arguments, for_: object, jobs: int) -> Result:
    """The table or the formula that `for_` asks of a verb."""
    Workers(jobs, arguments.get("scheduler"))  # refuses a bad number
    ranges = read_ranges(for_)
    interval = _interval(ranges, arguments)
    if ranges == [interval]:
        formula: Result = verb.__wrapped__(**{**arguments, "for_": str(interval)})
        return formula
    points = grid([each for each in ranges if each is not interval])
    check_outputs(arguments, points)
    seconds, splits = arguments["seconds"], verb.__name__ in _SPLITTING or len(points) == 1
    with limits(seconds):  # refuses a bad limit
        arguments = {key: list(v) if isinstance(v, Iterator) else v for key, v in arguments.items()}
        piped = _read_input() if any(isinstance(v, str) and v == "-" for v in arguments.values()) else None
    if "jobs" in arguments and not splits:
        arguments["jobs"] = 1
    deadline = None if seconds is None else time.time() + seconds
    used = {name for each in ranges for name in each.uses(points[0])}
    return _table(_Question(verb, arguments, points, interval, used, 1 if splits else jobs, deadline, piped))


def _interval(ranges: Sequence[Range], arguments: Arguments) -> Range | None:
    if not (intervals := [each for each in ranges if each.is_interval]):
        return None
    last = intervals[-1]
    if "for_" not in arguments:
        raise last.error(f'only `run` gives a formula; list the values, as in "{last.name} in 1/4, 1/3, 1/2"')
    if len(intervals) > 1:
        raise last.error("a formula has one unknown; list the values of the others")
    if placeholders(arguments, [last.name]):
        raise last.error(f"an unknown is a parameter of the algorithm, and cannot fill {{{last.name}}}")
    return last


def _table(question: _Question) -> TableResult[Any]:
    places = [{name: normal(text) for name, text in at.items()} for at in question.points]
    rows: list[Result] = []

    def table(reason: str) -> TableResult[Any]:
        missing = [Unfinished(asked=question.name, stopped=reason) for _ in places[len(rows) :]]
        return TableResult.of([replace(row, at=at) for row, at in zip(rows + missing, places, strict=True)])

    try:
        with limits(None, question.arguments["memory"]), closing(_answers(question)) as answers:
            for row in answers:
                rows.append(row)
    except LimitReached as limit:
        return table(str(limit))
    except (InputError, RuleViolation) as error:
        where = label(places[len(rows)])
        kind = InputError if isinstance(error, InputError) else RuleViolation
        failure = kind(error if str(error).startswith("--for ") else f"at {where}: {error}")
        failure.table = table(f"the row {where} failed") if rows else None
        raise failure from None
    return table("")


def _answers(question: _Question) -> Generator[Result, None, None]:
    indices = range(len(question.points))
    if question.lanes == 1:
        for index in indices:
            checkpoint()
            progress("rows", index, len(indices))
            yield question.answer(index)
        return
    from verifier.pages.records import read_result

    with closing(run_tasks(Workers(question.lanes), {}, _answer_as_json, question, indices)) as forms:
        for form in forms:
            if "error" in form:
                raise (InputError if form["status"] == InputError.status else RuleViolation)(form["error"])
            yield read_result(form)


def _answer_as_json(question: _Question, index: int) -> Any:
    try:
        return question.answer(index).to_json()
    except VerifierError as error:
        return {"error": str(error), "status": error.status}


def _read_input() -> bytes:
    if sys.stdin is None:
        raise InputError("cannot read standard input: it is closed")
    data = getattr(sys.stdin, "buffer", sys.stdin).read(MAX_FILE_BYTES + 1)
    return data.encode() if isinstance(data, str) else data


@contextmanager
def _standard_input(data: bytes | None) -> Iterator[None]:
    before = sys.stdin
    try:
        if data is not None:
            sys.stdin = io.TextIOWrapper(io.BytesIO(data))
        yield
    finally:
        sys.stdin = before
