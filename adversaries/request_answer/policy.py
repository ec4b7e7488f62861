"""The best policy where nature draws, by backward induction."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from adversaries.request_answer.inputs import Inputs, Node
from adversaries.request_answer.rules import State
from adversaries.request_answer.strategies import Move, Strategy, strategy
from lps.budget import checkpoint, progress
from lps.numbers import Rational


class BackwardInduction:
    """Expectations from each position on."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.rules = inputs, inputs.rules
        self._values: dict[tuple[Node, State], Rational] = {}
        self._opts: dict[Node, Rational] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return BackwardInduction, (self.inputs,)

    def opt(self, node: Node) -> Rational:
        """The expected optimum."""
        if node not in self._opts:
            checkpoint()
            opt = node.opt if node.stops else Fraction(0)
            for request, chance in node.requests.items():
                opt += chance * self.opt(node.child(request))
            self._opts[node] = opt
        return self._opts[node]

    def value(self, node: Node, state: State) -> Rational:
        """The expected value of the best policy."""
        if (value := self._values.get((node, state))) is None:
            checkpoint()
            progress("positions", len(self._values))
            value = 0
            if node.stops:
                self.rules.require_unbeaten(node.opt, state, node.history)
                value = self.rules.value(state, node.history)
            for request, chance in node.requests.items():
                value += chance * self.reply(node, state, request)[0]
            self._values[node, state] = value
        return value

    def reply(self, node: Node, state: State, request: Any) -> tuple[Rational, Any, State]:
        """The expected value once a request is drawn, with the first best answer and its state."""
        child, options = node.child(request), []
        for answer, after in self.rules.moves(state, node.history, request).items():
            options.append((self.value(child, after), answer, after))
        return self.rules.best(options, key=lambda option: option[0])

    def algorithm(self) -> Strategy:
        """The best policy."""

        def moves(position: tuple[Node, State]) -> Iterator[Move]:
            node, state = position
            for request in node.requests:
                child, (_, answer, after) = node.child(request), self.reply(node, state, request)
                yield Move(request, answer, after, (child, after) if child.requests else None)

        return strategy(self.rules, (self.inputs.root, self.rules.start), moves)
