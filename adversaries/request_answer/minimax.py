"""The best deterministic algorithm, against an adversary who sees its answers.

A *position* is a node and a state. Each search asks only whether the algorithm can keep to one shortfall,
which lets most positions be skipped. The bounds that it proves are kept for the next.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, TypeAlias

from flint import fmpq

from adversaries.request_answer.inputs import Inputs, Node
from adversaries.request_answer.ratios import ratio_at, shortfall
from adversaries.request_answer.rules import State
from adversaries.request_answer.strategies import Forms, Move, Strategy, strategy
from lps.budget import checkpoint, progress
from lps.errors import InputError, quoted
from lps.numbers import Rational

Shortfall: TypeAlias = Any  # FLINT's rationals compare ten times faster than Fractions
Test: TypeAlias = Callable[[Shortfall], bool]  # whether a shortfall is good enough for the algorithm
NO_INPUT, INFINITE = fmpq(-1), fmpq(1)


class OutOfSearches(Exception):
    """`most_searches` is reached."""


def exact(number: Shortfall) -> Fraction:
    """A shortfall as a Fraction."""
    return Fraction(int(number.p), int(number.q))


def fast(number: Fraction) -> Shortfall:
    """A Fraction as a shortfall."""
    return fmpq(number.numerator, number.denominator)


class Position:
    """The worst shortfall from here on, under best play, lies between `lower` and `upper`."""

    __slots__ = ("lower", "safe", "upper")

    def __init__(self, here: Shortfall, safe: Shortfall) -> None:
        self.lower = here  # if the adversary stops now
        self.safe = self.upper = safe  # what is known without a search


class Minimax:
    """The positions of one problem."""

    def __init__(self, inputs: Inputs, safety: Any = None) -> None:
        """`safety` is a `Safety`, if the class's hooks are to be relied on."""
        self.inputs, self.rules, self.safety = inputs, inputs.rules, safety
        self.searches = 0
        self.most_searches: int | None = None
        self._positions: dict[tuple[Node, State], Position] = {}
        self._shortfalls: dict[tuple[Rational, Rational], Shortfall] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Minimax, (self.inputs, self.safety)

    def bound(self, node: Node, state: State, good: Test) -> Shortfall:
        """A good shortfall that the algorithm can keep to, or else a bad one that the adversary can force."""
        if (position := self._positions.get((node, state))) is None:
            if not good(here := self._here(node, state)):  # most positions are lost at once, and not stored
                return here
            position = self.position(node, state)
        if good(position.upper):
            return position.upper
        if not good(worst := position.lower):
            return worst
        if self.searches == self.most_searches:
            raise OutOfSearches
        self.searches += 1
        if not self.searches % 64:
            checkpoint()
            progress("positions", len(self._positions))
        for request in node.requests:
            if not good(found := self.reply(node, state, request, good)[0]):
                position.lower = found
                return found
            worst = max(worst, found)
        position.upper = worst
        return worst

    def reply(self, node: Node, state: State, request: Any, good: Test) -> tuple[Shortfall, Any, State]:
        """The `bound` once a request is sent; if that is good, with the first good answer and its state."""
        child, least = node.child(request), INFINITE
        for answer, after in self.rules.moves(state, node.history, request).items():
            if good(found := self.bound(child, after, good)):
                return found, answer, after
            least = min(least, found)
        return least, None, None

    def position(self, node: Node, state: State) -> Position:
        """The position, with the bounds that need no search if it is new."""
        if (position := self._positions.get((node, state))) is None:
            here = self._here(node, state)
            safe = self.safety(node, state, here) if self.safety else INFINITE
            position = self._positions[node, state] = Position(here, safe)
        return position

    def _here(self, node: Node, state: State) -> Shortfall:
        if not node.stops:
            return NO_INPUT
        key = self.rules.value(state, node.history), node.opt
        if (here := self._shortfalls.get(key)) is None:
            self.rules.require_unbeaten(node.opt, state, node.history)
            here = self._shortfalls[key] = fast(shortfall(self.rules.goal, *key))
        return here

    def safe_answer(self, node: Node, state: State, request: Any, good: Test) -> tuple[Any, State]:
        """An answer that keeps a good position good, and its state."""
        found, answer, after = self.reply(node, state, request, good)
        if not good(found):
            ratio = ratio_at(self.rules.goal, exact(found), exact(found))
            flaw = f"promises too much, here or earlier: after {quoted(request)} the adversary forces {ratio}"
            raise self.rules.fault("safe_ratio", (node.history, state), flaw, node.history)
        return answer, after

    def algorithm(self, target: Shortfall) -> Strategy:
        """An algorithm that keeps to the target. It has no rows for positions that are safe."""
        good = target.__ge__

        def moves(position: tuple[Node, State]) -> Iterator[Move]:
            node, state = position
            for request in node.requests:
                answer, after = self.safe_answer(node, state, request, good)
                child = node.child(request)
                settled = good(self.position(child, after).safe) or not child.requests
                yield Move(request, answer, after, None if settled else (child, after))

        return strategy(self.rules, (self.inputs.root, self.rules.start), moves)

    def adversary(self, target: Shortfall) -> list[Any]:
        """Rows that force the target: `[request, [[answer, next row], ...]]`, where null means to stop."""
        good, forms, rows = target.__gt__, Forms(self.rules), []
        pending = [(self.inputs.root, self.rules.start)]
        numbers = {pending[0]: 0}
        for node, state in pending:
            checkpoint()
            for request in node.requests:
                if not good(self.reply(node, state, request, good)[0]):
                    break
            child, replies = node.child(request), []
            for answer, after in self.rules.moves(state, node.history, request).items():
                if good(self._here(child, after)) and (child, after) not in numbers:
                    numbers[child, after] = len(pending)
                    pending.append((child, after))
                replies.append([forms.answer(answer), numbers.get((child, after))])
            rows.append([forms.request(request), replies])
        if forms.flaw:
            raise InputError(forms.flaw)
        return rows
