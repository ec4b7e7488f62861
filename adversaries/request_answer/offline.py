"""The offline optimum, by following every sequence of answers. Plays that reach one state merge."""

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

from adversaries.request_answer.rules import History, Rules, State
from lps.budget import checkpoint, progress
from lps.numbers import Rational

Reachable: TypeAlias = frozenset[State]  # the states that some play is in after a history
_MOST_STATES_BESIDE_OPT = 100_000  # followed for a solution, where the class gives the optimum itself
_MAX_REMEMBERED = 200_000


class Offline:
    """Sets of reachable states. Many histories share one, so what follows from it is kept."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.start: Reachable | None = None if rules.has("opt") else frozenset([rules.start])
        self._after: dict[tuple[Reachable, Any], Reachable] = {}
        self._best: dict[Reachable, Rational] = {}

    def after(self, states: Reachable | None, history: History) -> Reachable | None:
        """The states after the last request. None stands for all sets, where the class has its own `opt`."""
        if states is None:
            return None
        if (after := self._after.get((states, history[-1]))) is None:
            if len(self._after) > _MAX_REMEMBERED:
                self._after.clear()
                self._best.clear()
            after = self._after[states, history[-1]] = frozenset(following(self.rules, states, history))
        return after

    def opt(self, states: Reachable | None, history: History) -> Rational:
        """The optimum of a history with these reachable states."""
        rules = self.rules
        if states is None:
            opt = rules.call("opt", history, history)
        elif (opt := self._best.get(states)) is None:
            opt = self._best[states] = rules.best(rules.value(state, history) for state in states)
        return opt  # type: ignore[no-any-return]


def following(rules: Rules, states: Iterable[State], history: History) -> dict[State, State]:
    """The states that the last request can lead to from these, each with a state that it comes from."""
    before, after = history[:-1], dict[State, State]()
    for state in states:
        checkpoint()
        for reached in rules.moves(state, before, history[-1]).values():
            after.setdefault(reached, state)
    return after


class BestPlay(NamedTuple):
    """The best answers to a history, and their value."""

    value: Rational
    answers: tuple[Any, ...]


def offline_optimum(rules: Rules, history: History) -> tuple[Rational, BestPlay | None]:
    """`opt`, and the best play. That is None where the class has its own `opt` and the states are many."""
    own = rules.call("opt", history, history) if rules.has("opt") else None
    layers, followed = [{rules.start: rules.start}], 0
    for length in range(1, len(history) + 1):
        progress("requests", length, len(history))
        followed += len(layers[-1])
        if own is not None and followed > _MOST_STATES_BESIDE_OPT:
            return own, None
        layers.append(following(rules, layers[-1], history[:length]))
    state = rules.best(layers[-1], key=lambda state: rules.value(state, history))
    value, answers = rules.value(state, history), []
    if own is not None:
        rules.require_unbeaten(own, state, history)
    for length in range(len(history), 0, -1):
        moves = rules.moves(before := layers[length][state], history[: length - 1], history[length - 1])
        answers.append(next(answer for answer, after in moves.items() if after == state))
        state = before
    return value if own is None else own, BestPlay(value, tuple(reversed(answers)))
