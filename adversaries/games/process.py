"""A randomised algorithm against an oblivious adversary, as a linear program over information states.

Each state has a *mass*: the chance that the algorithm is in it, given the input seen so far. A decision
splits the mass of a state among options. The ratio is the least of some *terms*, each linear in those flows.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import checkpoint
from lps.errors import LimitReached
from lps.exact.model import Model
from lps.fields import Json
from lps.numbers import Rational, exact_text, from_exact_text

_SMALL = 5_000  # decisions; a smaller program is solved before rough bounds could be of use
_ROUNDS = 12


class Option(NamedTuple):
    """Where the flow goes, and the tally that counts it. Either may be None."""

    state: int | None
    tally: Hashable | None


class Decision(NamedTuple):
    """An arrival in a state. The next states gain `share` times the flow of their options."""

    state: int
    share: Rational
    options: tuple[Option, ...]


@dataclass
class Process:
    """State 0 has mass 1. All decisions that lead to a state come before those that leave it."""

    decisions: list[Decision] = field(default_factory=list)
    terms: list[dict[Any, Rational]] = field(default_factory=list)  # tally -> coefficient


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
    try:
        totals = [Fraction(0)] * len(process.terms)
        for played in range(1, 1 + (_ROUNDS if len(process.decisions) > _SMALL else bool(totals))):
            # A best reply to weights that favour the terms served worst so far; and the mean of the replies.
            least = min(totals)
            weights = [1 + (2**16 >> int(4 * (total - least))) for total in totals]
            ratios = _best_reply(process, weights)
            upper = min(upper, sum(map(Fraction.__mul__, ratios, weights), Fraction(0)) / sum(weights))
            totals = [total + ratio for total, ratio in zip(totals, ratios, strict=True)]
            lower = max(lower, min(totals) / played)
        [answer] = run_tasks(workers, {**question, "phase": "program"}, _optimum, process, [0])
    except LimitReached as limit:
        return Solution(lower, upper, str(limit))
    value = from_exact_text(answer["value"])
    chances = {index: list(map(from_exact_text, texts)) for index, texts in answer["chances"]}
    return Solution(value, value, None, chances, {term: from_exact_text(y) for term, y in answer["weights"]})


def _best_reply(process: Process, weights: Sequence[int]) -> list[Fraction]:
    """Each term under a deterministic algorithm that maximises their weighted sum."""
    reward: dict[Any, Rational] = defaultdict(int)
    for term, weight in zip(process.terms, weights, strict=True):
        checkpoint()
        for tally, coefficient in term.items():
            reward[tally] += weight * coefficient
    future: dict[int | None, Rational] = defaultdict(int)
    chosen = []
    for state, share, options in reversed(process.decisions):
        checkpoint()
        worths = [reward[tally] + share * future[after] for after, tally in options]
        future[state] += (best := max(worths))
        chosen.append(options[worths.index(best)])
    mass: dict[int | None, Rational] = defaultdict(int, {0: 1})
    counted: dict[Any, Rational] = defaultdict(int)
    for (state, share, _), (after, tally) in zip(process.decisions, reversed(chosen), strict=True):
        if flow := mass[state]:
            checkpoint()
            mass[after] += share * flow
            counted[tally] += flow
    return [Fraction(sum(c * counted[tally] for tally, c in term.items())) for term in process.terms]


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
    for index, (state, share, options) in enumerate(process.decisions):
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
