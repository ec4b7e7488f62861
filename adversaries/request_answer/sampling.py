"""A seeded estimate of an algorithm's value on a random input."""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from random import Random

from adversaries.algorithm import Algorithm
from adversaries.play.chance import Draws
from adversaries.play.confidence import CONFIDENCE, interval
from adversaries.play.session import Session
from adversaries.referees.choose import referee_for
from adversaries.request_answer.offline import following
from adversaries.request_answer.problem import RequestProblem, Requests
from adversaries.request_answer.rules import History, Rules, State
from adversaries.request_answer.sources import Source
from lps.budget import checkpoint, progress
from lps.errors import LimitReached
from lps.numbers import Estimate, Rational


def worst_value(rules: Rules, source: Source) -> Rational:
    """What no play falls short of. An interval needs it, since a rare play could be very bad."""
    if rules.monotone and rules.goal == "max":
        return rules.value(rules.start, ())
    values: set[Rational] = set()
    layer: dict[Hashable, tuple[History, dict[State, State]]] = {source.start: ((), {rules.start: None})}
    while layer:
        stages, layer = layer, {}
        for stage, (before, states) in stages.items():
            if not (draws := source.draws(stage)):
                values.update(rules.value(state, before) for state in states)
            for request, _, after in draws:
                history = (*before, request)
                layer.setdefault(after, (history, {}))[1].update(following(rules, states, history))
    return min(values) if rules.goal == "max" else max(values)


def estimate(
    problem: RequestProblem, algorithm: Algorithm, source: Source, span: list[Rational], plays: int, seed: int
) -> tuple[Estimate, str | None]:
    """The mean of plays whose values lie in `span`, and the limit that cut them short, if one did."""
    rules, generator, outside = problem.rules, Random(seed), algorithm.purity.outside()
    total, done, stopped = Fraction(0), 0, None
    try:
        while done < plays:
            progress("samples", done, plays)
            history = source.sample(generator)
            session = Session(referee_for(Requests(problem, history), algorithm), algorithm, Draws(generator))
            for arrival in range(len(history)):
                session.send(arrival)
            session.confirm(outside if done.bit_count() < 2 or done == plays - 1 else None)
            checkpoint()  # a bare `except:` may have hidden the interruption of the last step
            if rules.has("opt"):
                rules.require_unbeaten(rules.call("opt", history, history), session.state.state, history)
            total, done = total + rules.value(session.state.state, history), done + 1
    except LimitReached as limit:
        if not done:
            raise
        stopped = f"{limit}, after {done:,} of {plays:,} samples"
    least, width, mean = min(span), max(span) - min(span), total / done
    low, high = interval((mean - least) / (width or 1), done, 1 - CONFIDENCE)
    return Estimate(mean, least + low * width, least + high * width, CONFIDENCE, done, seed), stopped
