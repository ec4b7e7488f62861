"""A process as a linear program."""

from collections import Counter, defaultdict
from fractions import Fraction
from typing import Any

from adversaries.games.flows import Process
from lps.budget import checkpoint
from lps.exact.model import Model
from lps.numbers import Rational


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
        checkpoint()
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
