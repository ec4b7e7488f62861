"""The value of a process, by one exact linear program."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from typing import Any

from adversaries.games.flows import Process
from adversaries.games.rough import rough_bounds
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import checkpoint, seconds_left
from lps.errors import LimitReached
from lps.exact.model import Model
from lps.fields import Json
from lps.numbers import Rational, exact_text, from_exact_text

_SMALL = 1_000  # decisions; a smaller program is solved before rough bounds could be of use
_ROUNDS, _ROUNDS_BEFORE_A_DEADLINE = 5, 40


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
    """Solve the game exactly, as one task."""
    lower, upper = Fraction(0), Fraction(1)
    allowed = seconds_left()
    rounds = 0 if len(process.decisions) < _SMALL else _ROUNDS_BEFORE_A_DEADLINE if allowed else _ROUNDS
    try:
        for low, high in islice(rough_bounds(process), rounds):
            lower, upper = max(lower, low), min(upper, high)
            if allowed and (seconds_left() or 0) < allowed * 3 / 4:
                break
        [answer] = run_tasks(workers, {**question, "phase": "program"}, _optimum, process, [0])
    except LimitReached as limit:
        return Solution(lower, upper, str(limit))
    value = from_exact_text(answer["value"])
    chances = {index: list(map(from_exact_text, texts)) for index, texts in answer["chances"]}
    return Solution(value, value, None, chances, {term: from_exact_text(y) for term, y in answer["weights"]})


def _optimum(process: Process, _task: object) -> Json:
    from lps.exact.lp import optimum_of

    best = optimum_of(program(process))
    chances = []
    for index, (state, _, options) in enumerate(process.decisions):
        flows = [best.primal["flow", index, option] for option in range(1, len(options))]
        if any(flows):
            mass = best.primal["mass", state]
            chances.append([index, [exact_text(flow / mass) for flow in (mass - sum(flows), *flows)]])
    weights = [[name[1], exact_text(y)] for name, y in best.dual.items() if name[0] == "term"]
    return {"value": exact_text(best.value), "chances": chances, "weights": weights if best.value < 1 else []}


def program(process: Process) -> Model:
    """The linear program. The first option of a decision takes the mass that the others leave."""
    model = Model("max")
    model.variable("ratio", None, 1, cost=1)
    model.variable(("mass", 0), 1, 1)
    inflows: dict[int, Counter[Any]] = defaultdict(Counter)
    tallies: dict[Any, Counter[Any]] = defaultdict(Counter)
    for index, (state, ways, options) in enumerate(process.decisions):
        checkpoint()
        if ("mass", state) not in model.variables:
            model.variable(("mass", state))
            model.row(("mass", state), {**inflows.pop(state, {}), ("mass", state): -1}, "==", 0)
        others = [("flow", index, option) for option in range(1, len(options))]
        for name in others:
            model.variable(name)
        rest: dict[Any, int] = {("mass", state): 1, **dict.fromkeys(others, -1)}
        if others:
            model.row(("split", index), rest, ">=", 0)
        share = Fraction(1, ways) if ways > 1 else 1
        for (after, tally), flow in zip(options, [rest, *({name: 1} for name in others)], strict=True):
            if after is not None:
                _add(inflows[after], flow, share)
            if tally is not None:
                _add(tallies[tally], flow, 1)
    uses = Counter(tally for term in process.terms for tally in term)
    for tally, flows in tallies.items():
        if uses[tally] > 1 and len(flows) > 1:  # a name for the sum keeps the terms short
            model.variable(("tally", tally), None)
            model.row(("tally", tally), {**flows, ("tally", tally): -1}, "==", 0)
            tallies[tally] = Counter({("tally", tally): 1})
    for index, term in enumerate(process.terms):
        checkpoint()
        row: Counter[Any] = Counter(ratio=1)
        for tally, coefficient in term.items():
            _add(row, tallies[tally], -coefficient)
        model.row(("term", index), row, "<=", 0)
    return model


def _add(total: dict[Any, Any], terms: dict[Any, Any], factor: Rational) -> None:
    for name, coefficient in terms.items():
        total[name] += factor * coefficient
