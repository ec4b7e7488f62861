"""The exact value of a process, by a double oracle.

A linear program is solved over some of the options and some of the terms. Each side's best reply to its
solution then adds what was missing, until neither gains. Self-play picks the first options and terms.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor
from typing import Any

from adversaries.games.flows import Decision, Process
from adversaries.games.program import program
from adversaries.games.replies import Replies
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import checkpoint, progress
from lps.errors import LimitReached
from lps.exact.model import whole
from lps.fields import Json
from lps.numbers import exact_text, from_exact_text

WHOLE_UP_TO = 1_000  # decisions; so small a program is solved whole
_ROUNDS = (8, 64, 256, 1024, 2048, 4096)  # of self-play, after each of which the bounds are taken
_CLOSE = 2e-4  # the gap at which self-play ends early
_COARSE = (1, 8, 64)  # greatest weights
_UNIT, _SHOWN = 10**15, 10**9  # denominators: of the hints, and of an enclosure


@dataclass(frozen=True)
class Solution:
    """The value, both sides' strategies, and whether a limit left only bounds."""

    lower: Fraction
    upper: Fraction
    stopped: str | None = None
    #: For each decision that is reached and does not always take its first option, the options' chances.
    chances: dict[int, list[Fraction]] = field(default_factory=dict)
    #: The adversary's distribution over the terms. It is empty where the value is 1.
    weights: dict[int, Fraction] = field(default_factory=dict)


def solve_process(process: Process, workers: Workers, question: Json) -> Solution:
    """Solve the game exactly. At a limit, return the best bounds so far."""
    lower, upper = Fraction(0), Fraction(1)
    try:
        for found in _solutions(process, workers, {**question, "phase": "program"}):
            lower = max(lower, Fraction(floor(found.lower * _SHOWN), _SHOWN))
            upper = min(upper, Fraction(ceil(found.upper * _SHOWN), _SHOWN))
    except LimitReached as limit:
        return Solution(lower, upper, str(limit))
    return found


def _solutions(process: Process, workers: Workers, question: Json) -> Iterator[Solution]:
    """Bounds, and last the exact solution."""
    replies = Replies(process)
    allowed = [list(range(len(decision.options))) for decision in process.decisions]
    terms = list(range(len(process.terms)))
    upper, hardest = Fraction(1), [0] * len(terms)  # the best bound so far, and the weights that give it
    if terms and len(process.decisions) > WHOLE_UP_TO:
        from adversaries.games.selfplay import SelfPlay

        hints = SelfPlay(process)
        for rounds in _ROUNDS:
            hints.play(rounds)
            progress("rounds of self-play", rounds)
            lower = replies.to_shares(hints.shares(_UNIT), _UNIT)
            yield Solution(lower, replies.to_weights(hints.weights(_UNIT))[0])
            if hints.gap() < _CLOSE:
                break
        allowed, terms = hints.likely_options(), hints.likely_terms()
        # Where many distributions are optimal, a coarse one often is, and the programs are slow to find one.
        for weights in map(hints.weights, _COARSE):
            if (bound := replies.to_weights(weights)[0]) < upper:
                upper, hardest = bound, weights
    while True:
        [answer] = run_tasks(workers, question, _restricted_optimum, process, [[allowed, terms]])
        value = from_exact_text(answer["value"])
        flows = {index: list(map(from_exact_text, texts)) for index, texts in answer["flows"]}
        values = _values(process, replies, flows)
        lower, before = min([Fraction(1), *values]), (allowed, terms)
        if value < upper:
            dual = {term: from_exact_text(y) for term, y in answer["weights"]}
            weights = whole(dual.get(term, 0) for term in range(len(values)))[0]
            bound, worths = replies.to_weights(weights)
            if bound < upper:
                upper, hardest = bound, weights
            if bound > value:
                allowed = list(map(_widened, allowed, worths))
        if lower == upper:
            chances = {i: [flow / sum(row) for flow in row] for i, row in flows.items() if any(row[1:])}
            total = sum(hardest)
            yield Solution(
                lower, upper, None, chances, {t: Fraction(w, total) for t, w in enumerate(hardest) if w}
            )
            return
        yield Solution(lower, upper)
        terms = sorted({*terms, *(term for term, level in enumerate(values) if level < value)})
        if (allowed, terms) == before:
            raise RuntimeError("the bounds differ, yet neither side has a better reply")


def _widened(options: list[int], worths: list[int]) -> list[int]:
    best = max(worths)
    return options if any(worths[o] == best for o in options) else sorted([*options, worths.index(best)])


def _values(process: Process, replies: Replies, flows: dict[int, list[Fraction]]) -> list[Fraction]:
    """The value of every term under these flows."""
    numerators, unit = whole(flow for row in flows.values() for flow in row)
    options = (option for index in flows for option in process.decisions[index].options)
    counted: dict[Any, int] = defaultdict(int)
    for option, numerator in zip(options, numerators, strict=True):
        counted[option.tally] += numerator
    return replies.values(counted, unit)


def _restricted_optimum(process: Process, task: list[Any]) -> Json:
    """The optimum over the given options and terms, with the flows of each decision that pays or chooses."""
    from lps.exact.lp import optimum_of

    (allowed, terms), reached, kept = task, {0}, {}
    for index, (state, ways, options) in enumerate(process.decisions):
        checkpoint()
        if state in reached:
            kept[index] = Decision(state, ways, tuple(options[option] for option in allowed[index]))
            reached.update(after for after, _ in kept[index].options if after is not None)
    best = optimum_of(program(Process(list(kept.values()), [process.terms[term] for term in terms])))
    flows = []
    for place, (index, (state, _, options)) in enumerate(kept.items()):
        checkpoint()
        every = process.decisions[index].options
        if (mass := best.primal["mass", state]) and (allowed[index] != [0] or every[0].tally is not None):
            others = [best.primal["flow", place, option] for option in range(1, len(options))]
            taken = dict(zip(allowed[index], (mass - sum(others), *others), strict=True))
            flows.append([index, [exact_text(taken.get(option, 0)) for option in range(len(every))]])
    weights = [[terms[name[1]], exact_text(y)] for name, y in best.dual.items() if name[0] == "term"]
    return {"value": exact_text(best.value), "flows": flows, "weights": weights}
