"""A game in sequence form as a linear program."""

from collections import Counter, defaultdict
from fractions import Fraction
from typing import Any

from adversaries.games.sequence_form import SequenceFormGame
from lps.budget import checkpoint
from lps.exact.model import Model
from lps.numbers import Rational


def program(game: SequenceFormGame) -> Model:
    """The linear program. The first option of a decision takes the reach that the others leave."""
    model = Model("max")
    model.variable("ratio", None, 1, cost=1)
    model.variable(("reach", 0), 1, 1)
    entering: dict[int, Counter[Any]] = defaultdict(Counter)
    tallies: dict[Any, Counter[Any]] = defaultdict(Counter)
    for index, (state, ways, options) in enumerate(game.decisions):
        checkpoint()
        if ("reach", state) not in model.variables:
            model.variable(("reach", state))
            model.row(("reach", state), {**entering.pop(state, {}), ("reach", state): -1}, "==", 0)
        others = [("option", index, option) for option in range(1, len(options))]
        for name in others:
            model.variable(name)
        rest: dict[Any, int] = {("reach", state): 1, **dict.fromkeys(others, -1)}
        if others:
            model.row(("split", index), rest, ">=", 0)
        share = Fraction(1, ways) if ways > 1 else 1
        for (after, tally), taken in zip(options, [rest, *({name: 1} for name in others)], strict=True):
            if after is not None:
                _add(entering[after], taken, share)
            if tally is not None:
                _add(tallies[tally], taken, 1)
    uses = Counter(tally for term in game.terms for tally in term)
    for tally, total in tallies.items():
        checkpoint()
        if uses[tally] > 1 and len(total) > 1:  # a name for the sum keeps the terms short
            model.variable(("tally", tally), None)
            model.row(("tally", tally), {**total, ("tally", tally): -1}, "==", 0)
            tallies[tally] = Counter({("tally", tally): 1})
    for index, term in enumerate(game.terms):
        checkpoint()
        row: Counter[Any] = Counter(ratio=1)
        for tally, coefficient in term.items():
            _add(row, tallies[tally], -coefficient)
        model.row(("term", index), row, "<=", 0)
    return model


def _add(total: dict[Any, Any], terms: dict[Any, Any], factor: Rational) -> None:
    for name, coefficient in terms.items():
        total[name] += factor * coefficient
