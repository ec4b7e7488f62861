"""`run`: what an algorithm gets, in expectation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal

from adversaries.algorithm import Algorithm
from adversaries.play.exact import expect_as_played
from adversaries.referees import measures
from adversaries.referees.choose import is_fractional
from lps.budget import limits
from lps.errors import InputError, LimitReached
from lps.fields import count
from lps.numbers import Certain, Enclosure, Estimate, Value, between, ends, ratio
from lps.problems.instances import Instance, Secretary
from verifier.files.load import load_instance
from verifier.registry import AlgorithmSource, resolve
from verifier.results import Row, show_list, show_value
from verifier.verbs.played import (
    Order,
    Played,
    parameter_texts,
    play_notes,
    played,
    read_measure,
    read_order,
    yardstick,
)


@dataclass(frozen=True, kw_only=True)
class RunResult(Played):
    """The answer of `run`."""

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

    With `samples` it is a seeded estimate instead. Exact work that cannot finish raises `LimitReached`.
    With `plain`, every order and outcome of the coins is played from the start by a live object.
    """
    if samples is None and seed is not None:
        raise InputError("--seed has no effect without --samples: the expectation is exact")
    with limits(seconds, memory):
        player = resolve(algorithm, set)
        loaded = load_instance(instance, problem=player.problem, as_=as_, format=format)
        measure = read_measure(measure, player.problem, "utility")
        arrivals = read_order(order, loaded.instance)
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
    best, stopped = yardstick(instance)
    reached = best.lower if is_fractional(player) else max(best.lower, ends(got.value)[0])
    if reached > best.upper:  # an integral play is itself a lower bound on opt
        raise InputError(
            f"{player.name} got {reached}, above opt = {best.upper}; is the function submodular?"
        )
    opt = between(reached, best.upper)
    fields: dict[str, Any] = {"value": got.value, "opt": opt, "ratio": ratio(got.value, opt)}
    if isinstance(instance, Secretary) and (chances := got.selected) is not None:
        fields = _secretary(instance, measure, chances, lambda terms: measures.least(terms, chances))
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

    best, stopped = yardstick(instance, share=0.5)
    totals = sample(instance, player, order, plays, seed)
    if isinstance(instance, Secretary):
        chances = tuple(totals.estimate(totals.kept[element], 1) for element in range(instance.size))
        fields = _secretary(instance, measure, chances, totals.measure)
    else:
        value = totals.estimate(totals.score, best.upper)
        fields = {"value": value, "opt": best.value, "ratio": _ratio(value, best.value)}
    return _result(
        instance, player, order, **fields, solution=best.solution, stopped=totals.stopped or stopped
    )


def _secretary(
    instance: Secretary,
    measure: str | None,
    chances: Sequence[Value],
    least: Callable[[list[measures.Term]], tuple[Value, Fraction]],
) -> dict[str, Any]:
    pairs = {name: least(measures.terms(instance, name)) for name in measures.MEASURES}
    ratios = {name: _ratio(*pair) for name, pair in pairs.items()}
    chosen = measure or "utility"
    value, opt = pairs[chosen]
    return {
        "value": value,
        "opt": opt,
        "ratio": ratios[chosen],
        "measure": chosen,
        "selected": chances,
        "measures": ratios,
    }


def _ratio(value: Value, opt: Certain) -> Value:
    if not isinstance(value, Estimate):
        return ratio(value, opt)
    mean = ends(ratio(value.mean, opt))[0]
    low, high = ends(ratio(Enclosure(value.low, value.high), opt))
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
