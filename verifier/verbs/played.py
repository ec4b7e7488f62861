"""What the verbs that play an algorithm on one instance have in common."""

import sys
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias, TypeVar

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.play.fallback import plainly_if_need_be
from adversaries.play.habits import Habit
from adversaries.play.origins import is_built_in
from adversaries.problem import Problem
from adversaries.referees.base import Step
from adversaries.referees.trail import TEXT, observing
from lps.budget import exhausted, grace, limits, seconds_left
from lps.errors import InputError, quoted, suggestion
from lps.fields import count
from lps.numbers import Certain, Value
from lps.optima.answer import Optimum, Solution
from lps.plain_values import USERS_VALUES
from verifier import problems
from verifier.results import Result, Row, show_list, show_ratio, show_value, trust_rows
from verifier.user_code import is_problem

Order: TypeAlias = Literal["given", "random"] | str | Sequence[int] | None
_Result = TypeVar("_Result", bound=Result)
OPT_SECONDS = 60  # spent on an optimum when the caller sets no limit; it is only there to compare with
_STRING_SETS = (
    "Python lists a set of strings differently in each process. If the class relies on the order of such a "
    "set of its own, set PYTHONHASHSEED=0, as the command line does"
)


@dataclass(frozen=True, kw_only=True)
class Played(Result):
    """An algorithm's value beside the optimum."""

    value: Value
    opt: Certain
    ratio: Value
    algorithm: str
    parameters: dict[str, str]
    knows: tuple[str, ...]  # what the algorithm was told in advance
    instance: Instance
    solution: Solution | tuple[Any, ...] | None = field(default=None, metadata=USERS_VALUES)  # an optimal one
    measure: str | None = None  # the measure that value, opt and ratio are in
    trace: tuple[Step, ...] | None = None
    trusted: tuple[str, ...] | None = None  # only for a user's own problem

    def rows(self) -> list[Row]:
        settings = "".join(f" {key}={value}" for key, value in self.parameters.items())
        rows = [("algorithm", self.algorithm + settings)]
        if self.knows:
            rows.append(("knows", ", ".join(self.knows)))
        if self.measure:
            rows.append(("measure", self.measure))
        if (problem := problems.of(self.instance)).user_defined:
            rows.append(("problem", f"{problem}, with {'a cost' if problem.goal == 'min' else 'a gain'}"))
        values = [("value", show_value(self.value)), ("opt", show_value(self.opt))]
        return [*rows, *values, ("ratio", show_ratio(self.ratio)), *trust_rows(self.trusted)]

    def trace_rows(self) -> list[Row]:
        """The trace in one line, if there is one."""
        if not self.trace:
            return []
        label, moves = problems.of(self.instance).show_moves(self.trace)
        return [(label, show_list(moves) or "none")]


def parameter_texts(parameters: Mapping[str, object]) -> dict[str, str]:
    """Parameters as `--set` and `--with` would take them."""
    return {
        key: str(value).lower() if isinstance(value, bool) else str(value)
        for key, value in parameters.items()
    }


def algorithm_fields(player: Algorithm) -> dict[str, Any]:
    """The fields of a result that describe its algorithm."""
    return {"algorithm": player.name, "parameters": parameter_texts(player.parameters), "knows": player.knows}


def refuse_options(problem: Problem[Any], /, **options: object) -> None:
    """Refuse the options that were given, although they are not for this kind of problem."""
    for name, value in options.items():
        if value is not None and value != {}:
            kind = "built-in problems" if problem.user_defined else "your own problems"
            raise InputError(f"--{name.rstrip('_')} is for {kind}, but the problem here is {problem.name}")


def refuse_own_problem(source: object, player: Algorithm) -> None:
    """Refuse a user's problem where the algorithm is for a built-in one."""
    if is_problem(source):
        raise InputError(f"{player.name} is an algorithm for {player.problem.name}, not for {quoted(source)}")


def read_measure(measure: str | None, problem: Problem[Any], default: str) -> str | None:
    """The measure to report; None for a problem that has only its score."""
    if measure is None:
        return default if default in problem.measures else next(iter(problem.measures), None)
    if measure in problem.measures:
        return measure
    if having := [other.name for other in problems.every() if measure in other.measures]:
        raise InputError(
            f"--measure applies only to {' and '.join(having)}, and the problem here is {problem.name}"
        )
    known = [name for other in problems.every() for name in other.measures]
    raise InputError(f"unknown measure {quoted(measure)}{suggestion(str(measure), known)}")


def read_order(order: Order, size: int, *, shuffled: bool = False) -> tuple[int, ...] | None:
    """A permutation of the arrivals, or None for a random one: the default if they are `shuffled`."""
    if order is None:
        order = "random" if shuffled else "given"
    if isinstance(order, str):
        if order in ("given", "random"):
            return tuple(range(size)) if order == "given" else None
        words = order.replace(",", " ").split()
        if not all(word.isascii() and word.isdigit() for word in words):
            raise InputError(f"order {quoted(order)}: expected given, random or a list such as 2,0,1")
    listed = tuple(
        count(entry, f"order, entry {place}", most=size - 1)
        for place, entry in enumerate(words if isinstance(order, str) else order, 1)
    )
    if len(set(listed)) < len(listed):
        [(repeated, _)] = Counter(listed).most_common(1)
        raise InputError(f"order: {repeated} appears twice")
    if missing := set(range(size)).difference(listed):
        raise InputError(f"order: {min(missing)} is missing; list each of 0 to {size - 1} once")
    return listed


def play_notes(algorithm: Algorithm) -> tuple[str, ...]:
    """What a reader must know of how the algorithm was played."""
    notes = []
    if algorithm.fractional:
        notes.append(
            "the play is fractional, but opt is the best independent set; a value above it has the ratio 1"
        )
    if algorithm.plain:
        notes.append(
            f"every play was made from the start by a live object, which is slow, because {algorithm.plain}"
        )
    return tuple(notes)


def played(algorithm: Algorithm, plain: bool, work: Callable[[Algorithm], _Result]) -> _Result:
    """Do a verb's work, plainly if that is asked for or needed, and add the notes on how it was played."""

    def noted(player: Algorithm) -> _Result:
        with observing() as seen:
            result = work(player)
        purity, notes = player.purity, play_notes(player)
        unsteady = sys.flags.hash_randomization and not is_built_in(purity.reach.home)
        named = seen.looked_at & TEXT and Habit.SETS in purity.habits
        if unsteady and (named or Habit.STRING_SETS in purity.habits):
            notes += (_STRING_SETS,)
        return replace(result, notes=(*result.notes, *notes))

    return plainly_if_need_be(algorithm.played_plainly("") if plain else algorithm, noted)


def offline_optimum(instance: Instance, share: float = 1.0) -> tuple[Optimum, str | None]:
    """The optimum, found within a share of the time left, and why it is still open if it is."""
    left = seconds_left()
    with grace(1) if exhausted() else limits(OPT_SECONDS if left is None else max(left * share, 0.01)):
        best = problems.optimum(instance)
    open_ = best.lower < best.upper
    return (
        best,
        "opt is still open, so the ratio is an interval; more --seconds may close it" if open_ else None,
    )
