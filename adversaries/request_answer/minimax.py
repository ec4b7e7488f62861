"""The best deterministic algorithm, against an adversary who sees its answers.

A *position* is a node and a state. Each search asks only whether the algorithm can keep to one shortfall,
which lets most positions be skipped. The bounds that it proves are kept for the next.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from random import Random
from typing import Any, TypeAlias

from flint import fmpq

from adversaries.request_answer.inputs import Inputs, Node
from adversaries.request_answer.ratios import ratio_at, shortfall
from adversaries.request_answer.rules import State
from adversaries.request_answer.strategies import Forms, Move, Strategy, strategy
from lps.budget import checkpoint, progress
from lps.errors import quoted
from lps.numbers import Rational

Shortfall: TypeAlias = Any  # FLINT's rationals compare ten times faster than Fractions
Test: TypeAlias = Callable[[Shortfall], bool]  # whether a shortfall is good enough for the algorithm
NO_INPUT, INFINITE = fmpq(-1), fmpq(1)
_SAFE_PLAYS, _SAFE_SEARCHES = 200, 2_000  # spent on testing `safe_ratio`


def exact(number: Shortfall) -> Fraction:
    """A shortfall as a Fraction."""
    return Fraction(int(number.p), int(number.q))


def fast(number: Fraction) -> Shortfall:
    """A Fraction as a shortfall."""
    return fmpq(number.numerator, number.denominator)


class Position:
    """The worst shortfall from here on, under best play, lies between `lower` and `upper`."""

    __slots__ = ("here", "lower", "safe", "upper")

    def __init__(self, here: Shortfall, safe: Shortfall) -> None:
        self.here = self.lower = here  # if the adversary stops now
        self.safe = self.upper = safe  # what is known without a search


class Minimax:
    """The positions of one problem."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.rules = inputs, inputs.rules
        self.searches = 0
        self._positions: dict[tuple[Node, State], Position] = {}
        self._shortfalls: dict[tuple[Rational, Rational], Shortfall] = {}
        self._promises: dict[tuple[int, int], Shortfall] = {}
        self._greatest: dict[Node, Rational] = {}
        self._keeps_its_gain = self.rules.monotone and self.rules.goal == "max"

    def __reduce__(self) -> tuple[Any, ...]:
        return Minimax, (self.inputs,)

    def bound(self, node: Node, state: State, good: Test) -> Shortfall:
        """A good shortfall that the algorithm can keep to, or else a bad one that the adversary can force."""
        position = self._positions.get((node, state)) or self.position(node, state)
        if good(position.upper):
            return position.upper
        if not good(worst := position.lower):
            return worst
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
            rules, history, here = self.rules, node.history, NO_INPUT
            if node.stops:
                value, opt = rules.value(state, history), node.opt
                if (value, opt) not in self._shortfalls:
                    rules.require_unbeaten(opt, state, history)
                here = self._shortfall(value, opt)
            position = self._positions[node, state] = Position(here, self._safe(node, state, here))
        return position

    def _shortfall(self, value: Rational, opt: Rational) -> Shortfall:
        if (known := self._shortfalls.get((value, opt))) is None:
            known = self._shortfalls[value, opt] = fast(shortfall(self.rules.goal, value, opt))
        return known

    def _safe(self, node: Node, state: State, here: Shortfall) -> Shortfall:
        rules, history, safe = self.rules, node.history, INFINITE
        ratio = rules.call("safe_ratio", history, history, state) if rules.has("safe_ratio") else None
        if ratio is not None and (safe := self._promised(ratio)) < here:
            flaw = f"is {ratio}, but the ratio is {self._ratio(here)} if the adversary stops here"
            raise rules.fault("safe_ratio", (history, state), flaw, history)
        if self._keeps_its_gain:
            safe = min(safe, fast(shortfall("max", rules.value(state, history), self._greatest_opt(node))))
        return safe

    def _promised(self, ratio: Rational) -> Shortfall:
        key = ratio.numerator, ratio.denominator
        if (known := self._promises.get(key)) is None:
            known = self._promises[key] = fast(shortfall(self.rules.goal, ratio, 1))
        return known

    def _greatest_opt(self, node: Node) -> Rational:
        if (greatest := self._greatest.get(node)) is None:
            checkpoint()
            greatest = node.opt if node.stops else 0
            for request in node.requests:
                greatest = max(greatest, self._greatest_opt(node.child(request)))
            self._greatest[node] = greatest
        return greatest

    def _ratio(self, number: Shortfall) -> object:
        return ratio_at(self.rules.goal, exact(number), exact(number))

    def test_safe_ratios(self, target: Shortfall) -> None:
        """Play on from seeded positions that `safe_ratio` called safe, and insist that they stay so."""
        generator, good, until = Random(0), target.__ge__, self.searches + _SAFE_SEARCHES
        safe = [key for key, position in self._positions.items() if good(position.safe)]
        for node, state in generator.sample(safe, min(len(safe), _SAFE_PLAYS)):
            while node.requests and self.searches < until:
                request = generator.choice(node.requests)
                state, node = self.safe_answer(node, state, request, good)[1], node.child(request)

    def safe_answer(self, node: Node, state: State, request: Any, good: Test) -> tuple[Any, State]:
        """An answer that keeps a good position good, and its state."""
        found, answer, after = self.reply(node, state, request, good)
        if not good(found):
            raise self.rules.fault(
                "safe_ratio",
                (node.history, state),
                f"promises too much, here or earlier: after the request {quoted(request)} "
                f"the adversary forces the ratio {self._ratio(found)}",
                node.history,
            )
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
                if good(self.position(child, after).here) and (child, after) not in numbers:
                    numbers[child, after] = len(pending)
                    pending.append((child, after))
                replies.append([forms.answer(answer), numbers.get((child, after))])
            rows.append([forms.request(request), replies])
        return rows
