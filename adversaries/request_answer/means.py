"""The expected value and the expected optimum on a random input, a request at a time."""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from typing import Any, NamedTuple

from adversaries.play.weights import Weight, expectation, weight_of
from adversaries.request_answer.inputs import Inputs
from adversaries.request_answer.offline import Reachable
from adversaries.request_answer.rules import History, Rules
from adversaries.request_answer.sources import Source
from adversaries.request_answer.walker import Point, Walker
from lps.budget import checkpoint, progress
from lps.numbers import Certain, Rational

#: By stage and history, each point's chance and one history that leads to it.
_Layer = dict[tuple[Hashable, History | None], dict[Point, list[Any]]]


def mean_value(walker: Walker, source: Source) -> Certain:
    """Histories merge, until the algorithm turns out to read them."""
    value = None if walker.reads else _mean_value(walker, source, merging=True)
    return _mean_value(walker, source, merging=False) if value is None else value  # type: ignore[return-value]


def _mean_value(walker: Walker, source: Source, *, merging: bool) -> Certain | None:
    terms, length = list[tuple[Weight, Rational]](), 0
    layer: _Layer = {(source.start, None): {point: [weight, ()] for weight, point in walker.start()}}
    while layer:
        progress("requests", length := length + 1)
        tables, layer = layer, {}
        for (stage, _), table in tables.items():
            checkpoint()
            if not (draws := source.draws(stage)):
                terms += _final_terms(walker.rules, table)
            for request, chance, after in draws:
                history = None if merging else (*next(iter(table.values()))[1], request)
                _advance(walker, table, request, weight_of(chance), layer.setdefault((after, history), {}))
                if merging and walker.reads:
                    return None
    return expectation(terms)


def _final_terms(rules: Rules, table: dict[Point, list[Any]]) -> list[tuple[Weight, Rational]]:
    if rules.has("opt"):
        opts = {history: rules.call("opt", history, history) for history in {h: 0 for _, h in table.values()}}
        for (_, state), (_, history) in table.items():
            rules.require_unbeaten(opts[history], state, history)
    return [(weight, rules.value(state, history)) for (_, state), (weight, history) in table.items()]


def _advance(
    walker: Walker, table: dict[Point, list[Any]], request: Any, chance: Weight, into: dict[Point, list[Any]]
) -> None:
    known = walker.known_steps(request)
    for point, (weight, history) in table.items():
        for share, after in known.get(point) or walker.step(point, history, request):
            if (entry := into.get(after)) is None:
                into[after] = [weight * chance * share, (*history, request)]
            else:
                entry[0] += weight * chance * share


class Optima(NamedTuple):
    """The expected optimum, and the best that any of the inputs has."""

    mean: Fraction
    best: Rational


def optima(inputs: Inputs, source: Source) -> Optima:
    """Histories merge where their reachable states or, with the class's own `opt`, their summaries agree."""
    rules, offline = inputs.rules, inputs.offline
    found: dict[Rational, Weight] = {}
    by_summary = inputs.merges and not source.few
    layer: dict[Hashable, tuple[Hashable, History, Reachable | None, Weight]]
    layer = {None: (source.start, (), offline.start, 1)}
    while layer:
        entries, layer = layer, {}
        for stage, before, states, weight in entries.values():
            checkpoint()
            if not (draws := source.draws(stage)):
                opt = offline.opt(states, before)
                found[opt] = found.get(opt, 0) + weight
            for request, chance, after in draws:
                history = (*before, request)
                reachable = offline.after(states, history)
                key = after, reachable or (rules.call("summary", history, history) if by_summary else history)
                earlier = layer[key][3] if key in layer else 0
                layer[key] = after, history, reachable, earlier + weight * weight_of(chance)
    mean: Any = expectation((weight, opt) for opt, weight in found.items())
    rules.require_ratios(mean, before)
    return Optima(mean, rules.best(found))
