"""`run`: what an algorithm gets, in expectation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal

from adversaries import measures
from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.play.exact import expect_as_played
from adversaries.problem import Problem
from lps.budget import limits
from lps.errors import InputError, LimitReached
from lps.fields import count
from lps.numbers import Certain, Enclosure, Estimate, Value, between, ends
from verifier.loading import load_instance
from verifier.registry import AlgorithmSource, resolve
from verifier.results import Row, show_list, show_value
from verifier.verbs.played import (
    Order,
    Played,
    offline_optimum,
    parameter_texts,
    play_notes,
    played,
    read_measure,
    read_order,
)


@dataclass(frozen=True, kw_only=True)
class RunResult(Played):
    """The answer of `run`. Those of `worst_order`, `search` and `attack` share its fields up to `trace`.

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
        given = self.order == tuple(range(self.instance.size))
        order = "random" if self.order == "random" else "given" if given else show_list(self.order)
        rows = [*super().rows(), ("order", order), *self.trace_rows()]
        rows += [(name, show_value(value)) for name, value in (self.measures or {}).items()]
        if self.selected and not self.trace:
            lines = [f"{element}: {show_value(chance)}" for element, chance in enumerate(self.selected[:20])]
            rows.append(("selected", "\n".join(lines) + ("\n..." if len(self.selected) > 20 else "")))
        return rows


def run(
    instance: object,
    algorithm: AlgorithmSource,
    *,
    set: Mapping[str, object] | None = None,
    order: Order = None,
    measure: str | None = None,
    samples: int | None = None,
    seed: int | None = None,
    plain: bool = False,
    as_: str | None = None,
    format: str | None = None,
    seconds: float | None = None,
    memory: int | None = None,
) -> RunResult:
    """The exact expected value of an algorithm, over its coins and, for a random order, all orders.

    Parameters
    ----------
    instance, as_, format
        The instance and how to read it, as in `load`.
    algorithm : str or class
        A built-in's name, "FILE.py:Class", a saved strategy's file, or a class.
    set : dict, optional
        The algorithm's parameters.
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
        player = resolve(algorithm, set)
        loaded = load_instance(instance, problem=player.problem.name, as_=as_, format=format)
        measure = read_measure(measure, player.problem, "utility")
        arrivals = read_order(order, loaded.instance.size, shuffled=player.problem.random_order)
        if samples is None:
            result = played(player, plain, lambda each: exact_run(loaded.instance, each, arrivals, measure))
        else:
            plays, seed = count(samples, "samples", 1, None), count(seed or 0, "seed", 0, None)
            result = _sampled(loaded.instance, player, arrivals, measure, plays, seed)
            result = replace(result, notes=play_notes(player))
    return replace(result, notes=(*loaded.notes, *result.notes))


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
        algorithm=player.name,
        parameters=parameter_texts(player.parameters),
        knows=player.knows,
        instance=instance,
        order="random" if order is None else order,
        **fields,
    )
