"""`run`: what an algorithm gets, in expectation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, ParamSpec, cast

from adversaries import measures
from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.play.exact import expect_as_played
from adversaries.problem import Problem
from lps.budget import limits
from lps.errors import InputError, LimitReached
from lps.fields import count
from lps.numbers import Certain, Enclosure, Estimate, Value, between, ends
from verifier.loading import Loaded, load_instance
from verifier.registry import AlgorithmSource, resolve
from verifier.results import Row, show_order, show_value
from verifier.tables.decorator import Verb, tabulated
from verifier.tables.ranges import read_unknown
from verifier.user_code import is_problem
from verifier.verbs.played import (
    Order,
    Played,
    algorithm_fields,
    offline_optimum,
    play_notes,
    played,
    read_measure,
    read_order,
    refuse_options,
    refuse_own_problem,
)

if TYPE_CHECKING:
    from verifier.formulas.result import FormulaResult
    from verifier.tables.result import TableResult

_Arguments = ParamSpec("_Arguments")


@dataclass(frozen=True, kw_only=True)
class RunResult(Played):
    """The answer of `run`. Those of `worst_order`, `search` and `attack` share its fields up to `trusted`.

    Attributes
    ----------
    value, opt, ratio : Fraction, Enclosure or Estimate
        The algorithm's expected score, the offline optimum, and value / opt.
    algorithm, parameters, knows
        The algorithm's name, its parameters as text, and the facts that it was told in advance.
    instance, solution
        The `Instance`, and an optimal solution of it.
    measure : str or None
        The measure that `value`, `opt` and `ratio` are in.
    trace : tuple of Step, or None
        The moves, where nothing is random.
    trusted : tuple of str, or None
        For your own problem: the optional parts of its class that the answer takes on trust.
    order : tuple of int, or "random"
        The order of arrival.
    selected, measures
        For secretary: each element's chance to be kept, and the ratio in every measure.

    Examples
    --------
    >>> result = verifier.run([{1}, {1}, {2}, {2}], "pbv.greedy")
    >>> print(result.value, result.opt, result.ratio)
    1 2 1/2
    """

    verb = "run"
    order: tuple[int, ...] | Literal["random"]
    selected: tuple[Value, ...] | None = None  # secretary: each element's chance
    measures: dict[str, Value] | None = None

    def rows(self) -> list[Row]:
        order = show_order(self.order, self.instance.size)
        order = "nature draws the requests" if getattr(self.instance, "drawn", False) else order
        rows = [*super().rows(), ("order", order), *self.trace_rows()]
        rows += [(name, show_value(value)) for name, value in (self.measures or {}).items()]
        if self.selected and not self.trace:
            lines = [f"{element}: {show_value(chance)}" for element, chance in enumerate(self.selected[:20])]
            rows.append(("selected", "\n".join(lines) + ("\n..." if len(self.selected) > 20 else "")))
        return rows


if TYPE_CHECKING:

    class _Ranged(TableResult[RunResult], FormulaResult):  # type: ignore[misc, override]
        """Only the text of `for_` says which it is, so a type checker allows the fields of both."""


def _ranged(single: Callable[_Arguments, RunResult]) -> "Verb[_Arguments, RunResult, _Ranged]":
    return cast("Verb[_Arguments, RunResult, _Ranged]", tabulated(single))


@_ranged
def run(
    instance: object,
    algorithm: AlgorithmSource,
    *,
    set: Mapping[str, object] | None = None,
    problem: object = None,
    with_: Mapping[str, object] | None = None,
    order: Order = None,
    measure: str | None = None,
    samples: int | None = None,
    seed: int | None = None,
    plain: bool = False,
    as_: str | None = None,
    format: str | None = None,
    seconds: float | None = None,
    memory: int | None = None,
    for_: str | None = None,
) -> RunResult:
    """The exact expected value of an algorithm, over its coins and, for a random order, all orders.

    Parameters
    ----------
    instance, as_, format
        The instance and how to read it, as in `load`. For your own problem, a list of requests or a JSON file
        of one; or, where nature draws, the problem itself.
    algorithm : str or class
        A built-in's name, "FILE.py:Class", a saved strategy's file, or a class.
    set : dict, optional
        The algorithm's parameters.
    problem, with_ : optional
        For your own problem: its object, class or "FILE.py:Class", and the parameters for a class. Without
        `problem`, it is the algorithm's.
    order : "given", "random" or sequence of int, optional
        Without it the order is random for secretary, and otherwise as given.
    measure : {"utility", "ordinal", "intersection", "probability"}, optional
        For secretary, what `value`, `opt` and `ratio` speak of. Without it, the utility.
    samples, seed : int, optional
        Estimate from this many seeded plays instead.
    plain : bool
        Play every order and outcome of the coins from the start with a live object, with no shortcut.
    seconds, memory : optional
        Limits, in seconds and bytes. Exact work that cannot finish raises `LimitReached`.
    for_ : str or list of str, optional
        Ranges such as "n in 3..8" or "p in 1/4, 1/2", to ask once for each value. A value fills `{n}` in the
        arguments, or else sets the parameter of that name. The result is then a `TableResult`.
        An interval, as in "p in [0, 1]", leaves that parameter unknown, and gives a `FormulaResult`.
    jobs : int
        The number of local processes that share the rows.

    Returns
    -------
    RunResult

    Examples
    --------
    >>> verifier.run("uniform:5,1", "stv.classical", set={"sample": 2}, measure="probability").ratio
    Fraction(13, 30)
    """
    if samples is None and seed is not None:
        raise InputError("--seed has no effect without --samples: the expectation is exact")
    with limits(seconds, memory):
        interval = read_unknown(for_, set, samples) if for_ else None
        player = resolve(algorithm, {**(set or {}), interval.name: interval.low} if interval else set)
        measure = read_measure(measure, player.problem, "utility")
        draws = (
            None
            if samples is None
            else (count(samples, "samples", 1, None), count(seed or 0, "seed", 0, None))
        )
        if player.problem.user_defined:
            refuse_options(player.problem, as_=as_, format=format)
            question = _own(instance, player, problem, with_, order, draws, plain)
        else:
            refuse_options(player.problem, problem=problem, with_=with_)
            refuse_own_problem(instance, player)
            loaded = load_instance(instance, problem=player.problem.name, as_=as_, format=format)
            question = _built_in(loaded, player, order, measure, draws, plain)
        if interval is None:
            return question.answer(question.player)
        from verifier.formulas.finding import find_formula

        return cast("RunResult", find_formula(interval, *question, measure, plain))  # see `_Ranged`


class _Question(NamedTuple):
    """An algorithm seated at its instance. `answer` runs it, with these parameters or with others."""

    player: Algorithm
    instance: Instance
    order: tuple[int, ...] | None
    answer: Callable[[Algorithm], RunResult]


def _built_in(
    loaded: Loaded,
    player: Algorithm,
    order: Order,
    measure: str | None,
    draws: tuple[int, int] | None,
    plain: bool,
) -> _Question:
    instance = loaded.instance
    arrivals = read_order(order, instance.size, shuffled=player.problem.random_order)

    def answer(player: Algorithm) -> RunResult:
        if draws is None:
            result = played(player, plain, lambda each: exact_run(instance, each, arrivals, measure))
        else:
            result = replace(_sampled(instance, player, arrivals, measure, *draws), notes=play_notes(player))
        return replace(result, notes=(*loaded.notes, *result.notes))

    return _Question(player, instance, arrivals, answer)


def _own(
    source: object,
    player: Algorithm,
    problem: object,
    with_: Mapping[str, object] | None,
    order: Order,
    draws: tuple[int, int] | None,
    plain: bool,
) -> _Question:
    from adversaries.request_answer.problem import Requests
    from verifier.own_problems import playing, reading

    work: Callable[[Algorithm], dict[str, Any]]
    notes: list[str] = []
    if is_problem(source):
        if problem is not None or order is not None:
            raise InputError("--problem and --order go with a list of requests, and here nature draws them")
        player, drawn = reading.seated(player, source, with_)
        instance, arrivals = Requests(drawn, (), drawn=True), None
        work = partial(playing.run_against_nature, drawn, samples=draws)
    else:
        player, instance, *notes = reading.seated_at_list(player, source, problem, with_)
        if (arrivals := read_order(order, instance.size)) is None:
            work = partial(playing.run_shuffled, instance, samples=draws)
        else:
            work = partial(playing.run_in_order, instance, order=arrivals, samples=draws)

    def answer(player: Algorithm) -> RunResult:
        fields = {**algorithm_fields(player), "order": "random" if arrivals is None else arrivals}
        result = played(player, plain, lambda each: RunResult(**fields, **work(each)))
        return replace(result, notes=(*notes, *result.notes))

    return _Question(player, instance, arrivals, answer)


def exact_run(
    instance: Instance, player: Algorithm, order: tuple[int, ...] | None, measure: str | None
) -> RunResult:
    """The exact answer for an algorithm as it is played, which may raise `Unfaithful`."""
    try:
        got = expect_as_played(instance, player, order, trace=True)
    except LimitReached as limit:
        raise LimitReached(f"{limit}; for an estimate, add --samples 10000") from None
    best, stopped = offline_optimum(instance)
    problem, (low, high) = player.problem, ends(got.value)
    lower, upper = best.lower, best.upper
    if not player.fractional:  # an integral play is itself a bound on opt
        lower, upper = (max(lower, low), upper) if problem.goal == "max" else (lower, min(upper, high))
    if lower > upper:
        raise InputError(
            f"{player.name} got {got.value}, better than opt = {best.value}; is the function submodular?"
        )
    opt = between(lower, upper)
    fields: dict[str, Any] = {
        "value": got.value,
        "opt": opt,
        "ratio": problem.ratio(problem.share(got.value, opt)),
    }
    if measure is not None and (chances := got.selected) is not None:
        fields = _measured(problem, instance, measure, chances, lambda terms: measures.least(terms, chances))
    return _result(
        instance,
        player,
        order,
        **fields,
        solution=best.solution,
        trace=got.trace,
        stopped=stopped,
    )


def _sampled(
    instance: Instance,
    player: Algorithm,
    order: tuple[int, ...] | None,
    measure: str | None,
    plays: int,
    seed: int,
) -> RunResult:
    from adversaries.play.sampling import sample

    best, stopped = offline_optimum(instance, share=0.5)
    totals = sample(instance, player, order, plays, seed)
    if measure is not None:
        chances = tuple(totals.estimate(totals.kept[element], 1) for element in range(instance.size))
        fields = _measured(player.problem, instance, measure, chances, totals.measure)
    else:
        value = totals.estimate(totals.score, best.upper)
        fields = {"value": value, "opt": best.value, "ratio": _ratio(player.problem, value, best.value)}
    return _result(
        instance, player, order, **fields, solution=best.solution, stopped=totals.stopped or stopped
    )


def _measured(
    problem: Problem[Any],
    instance: Instance,
    measure: str,
    chances: Sequence[Value],
    least: Callable[[list[measures.MeasureTerm]], tuple[Value, Fraction]],
) -> dict[str, Any]:
    pairs = {name: least(problem.terms(instance, name)) for name in problem.measures}
    ratios = {name: _ratio(problem, *pair) for name, pair in pairs.items()}
    value, opt = pairs[measure]
    return {
        "value": value,
        "opt": opt,
        "ratio": ratios[measure],
        "measure": measure,
        "selected": chances,
        "measures": ratios,
    }


def _ratio(problem: Problem[Any], value: Value, opt: Certain) -> Value:
    if not isinstance(value, Estimate):
        return problem.ratio(problem.share(value, opt))
    if problem.goal == "min" and not ends(opt)[0]:
        raise InputError("--samples cannot estimate a ratio of costs unless opt is known to be positive")
    mean = ends(problem.ratio(problem.share(value.mean, opt)))[0]
    low, high = ends(problem.ratio(problem.share(Enclosure(value.low, value.high), opt)))
    return replace(value, mean=mean, low=low, high=high)


def _result(instance: Instance, player: Algorithm, order: tuple[int, ...] | None, **fields: Any) -> RunResult:
    return RunResult(
        **algorithm_fields(player),
        instance=instance,
        order="random" if order is None else order,
        **fields,
    )
