"""The best randomised algorithm against an oblivious adversary, as a game in sequence form.

An information state is a history with a state. Histories never merge here: what the algorithm's state is
likely to be depends on all of one.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from adversaries.games.sequence_form import Decision, Option, SequenceFormGame
from adversaries.request_answer.inputs import Inputs, Node
from adversaries.request_answer.rules import State
from adversaries.request_answer.strategies import Move, Strategy, strategy
from lps.budget import checkpoint, progress
from lps.numbers import exact_text
from lps.plain_values import USERS_VALUES, plain, shown


@dataclass(frozen=True)
class HardInput:
    """One input of the adversary's distribution."""

    chance: Fraction
    requests: tuple[Any, ...] = field(metadata=USERS_VALUES)
    opt: Fraction

    def row(self) -> list[Any]:
        return [plain(self.requests), exact_text(self.chance)]

    def __str__(self) -> str:
        return " ".join(map(shown, self.requests))


class Oblivious:
    """The *loss* of a value is |value / opt - 1|. A term is 1 - E loss / `scale`, which is positive.

    Where opt is 0, any other value has an infinite loss. The algorithm is kept from every position in which
    it could be made to risk that. If the start is one, the game is `hopeless`.
    """

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.rules, self.game = inputs, inputs.rules, SequenceFormGame()
        self._children: dict[Node, list[tuple[Any, Node]]] = {}
        self._avoided: dict[tuple[Node, State], bool] = {}
        self._numbers: dict[tuple[Node, State], int] = {(inputs.root, self.rules.start): 0}
        self._answers: list[list[tuple[Any, State]]] = []  # for each decision, its options
        self._decisions: dict[tuple[Node, State, Any], int] = {}
        self._inputs: list[Node] = []  # for each term
        self.scale = Fraction(1)
        self.hopeless = self._is_avoided(inputs.root, self.rules.start)
        if not self.hopeless:
            self._formulate()

    def _next(self, node: Node) -> list[tuple[Any, Node]]:
        if node not in self._children:
            self._children[node] = [(request, node.longer(request)) for request in node.requests]
        return self._children[node]

    def _is_avoided(self, node: Node, state: State) -> bool:
        if (avoided := self._avoided.get((node, state))) is None:
            checkpoint()
            progress("positions", len(self._avoided))
            avoided = False
            if node.stops:
                self.rules.require_unbeaten(node.opt, state, node.history)
                avoided = node.opt == 0 != self.rules.value(state, node.history)
            for request, child in self._next(node):
                avoided = avoided or not self._options(node, state, request, child)
            self._avoided[node, state] = avoided
        return avoided

    def _options(self, node: Node, state: State, request: Any, child: Node) -> list[tuple[Any, State]]:
        """The answers that are not avoided, one for each state."""
        options: dict[State, Any] = {}
        for answer, after in self.rules.moves(state, node.history, request).items():
            if not self._is_avoided(child, after):
                options.setdefault(after, answer)
        return [(answer, after) for after, answer in options.items()]

    def _formulate(self) -> None:
        losses: dict[Node, dict[int, Fraction]] = {}
        pending = list(self._numbers)
        for number, (node, state) in enumerate(pending):
            checkpoint()
            if node.stops:
                gap: Any = abs(self.rules.value(state, node.history) - node.opt)
                losses.setdefault(node, {})[number] = Fraction(gap, node.opt or 1)
            for request, child in self._next(node):
                answers, options = self._options(node, state, request, child), []
                for _, after in answers:
                    if (following := self._numbers.setdefault((child, after), len(pending))) == len(pending):
                        pending.append((child, after))
                    options.append(
                        Option(following if child.requests else None, following if child.stops else None)
                    )
                self._decisions[node, state, request] = len(self._answers)
                self._answers.append(answers)
                self.game.decisions.append(Decision(number, 1, tuple(options)))
        self._inputs = list(losses)
        self.scale += max((max(table.values()) for table in losses.values()), default=0)
        self.game.terms += [{at: 1 - loss / self.scale for at, loss in t.items()} for t in losses.values()]

    def shortfall(self, value: Fraction) -> Fraction:
        """The shortfall that goes with a value of the game."""
        loss = (1 - value) * self.scale
        return loss / (1 + loss)

    def algorithm_row(self, decision: int, chances: list[Fraction]) -> list[Any]:
        return [decision, chances]

    def hard_case(self, term: int, chance: Fraction) -> HardInput:
        node = self._inputs[term]
        return HardInput(chance, node.history, Fraction(node.opt))

    def algorithm(self, chosen: list[Any]) -> Strategy:
        """The algorithm with these chances. Any other decision takes its first option."""
        chances = dict(map(tuple, chosen))

        def moves(position: tuple[Node, State]) -> Iterator[Move]:
            node, state = position
            for request, child in self._next(node):
                decision = self._decisions[node, state, request]
                shares = chances.get(decision, [Fraction(1)])
                for (answer, after), chance in zip(self._answers[decision], shares, strict=False):
                    if chance:
                        yield Move(request, answer, after, (child, after) if child.requests else None, chance)

        return strategy(self.rules, (self.inputs.root, self.rules.start), moves)
