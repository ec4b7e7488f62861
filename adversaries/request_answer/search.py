"""The input that hurts an algorithm most, among those that are fixed before its coins are tossed.

Inputs share their prefixes. Two prefixes also share all that follows, if they have one node and leave the
play in one distribution. Nothing is pruned, so every assertion in the algorithm is met.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from adversaries.algorithm import Algorithm
from adversaries.request_answer.distributions import Distributions
from adversaries.request_answer.inputs import Inputs, Node
from adversaries.request_answer.means import mean_value, optima
from adversaries.request_answer.ratios import shortfalls
from adversaries.request_answer.rules import History
from adversaries.request_answer.sources import Shuffled
from adversaries.request_answer.walker import Walker
from lps.budget import checkpoint


class Worst(NamedTuple):
    """The worst of some inputs, without the prefix that they share."""

    shortfall: Fraction  # its upper end, where the value is enclosed; -1 if there is no input
    requests: History
    inputs: int  # how many there are

    def joined(self, other: Worst, prefix: History = ()) -> Worst:
        """The worst of both groups. Of two equally bad inputs the shorter counts, and then the earlier."""
        inputs = self.inputs + other.inputs
        if other.shortfall == self.shortfall:
            worse = len(prefix) + len(other.requests) < len(self.requests)
        else:
            worse = other.shortfall > self.shortfall
        return Worst(other.shortfall, prefix + other.requests, inputs) if worse else Worst(*self[:2], inputs)


NOTHING = Worst(Fraction(-1), (), 0)


class Search:
    """Over all of a problem's inputs. A subclass changes which inputs count, or how they are scored."""

    def __init__(self, algorithm: Algorithm, inputs: Inputs) -> None:
        self.algorithm, self.inputs, self.rules = algorithm, inputs, inputs.rules
        self.walker = Walker(algorithm)
        self.found = NOTHING  # the worst so far, for a search that is cut short
        self.scored = 0
        self._plays = Distributions(self.walker)
        self._below: dict[Hashable, Worst] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.algorithm, self.inputs)

    # What a subclass may change. The *carry* is all that the search keeps of a history, beside its node.

    def start(self) -> Any:
        """The carry of the empty history."""
        return self._plays.start()

    def options(self, node: Node, carry: Any) -> Any:
        """The requests to try next."""
        return node.requests

    def carried(self, carry: Any, history: History, request: Any) -> Any:
        """The carry after one more request."""
        return self._plays.after(carry, history, request)

    def shortfall(self, node: Node, carry: Any, history: History) -> Fraction | None:
        """None unless the history is an input."""
        return self._plays.shortfall(carry, node.opt, history) if node.stops else None

    def draw(self, generator: Random) -> History:
        """A history for the audit."""
        return self.inputs.draw(generator)

    # The walk

    def below(self, prefix: History, *, alone: bool = False) -> Worst:
        """The worst input that starts with `prefix`, or is that `alone`."""
        node, carry = self.at(prefix)
        worst = self._alone(node, carry, prefix) if alone else self._walk(node, carry, prefix)
        return NOTHING.joined(worst, prefix)

    def at(self, history: History) -> tuple[Node, Any]:
        """The node and the carry of a history."""
        node, carry = self.inputs.root, self.start()
        for length, request in enumerate(history):
            node, carry = self._next(node, request), self.carried(carry, history[:length], request)
        return node, carry

    def probe(self, generator: Random) -> None:
        """Try the inputs along one seeded path, so that a search which is cut short has looked widely."""
        node, carry, history = self.inputs.root, self.start(), tuple[Any, ...]()
        while options := self.options(node, carry):
            request = generator.choice(list(options))
            node, carry = self._next(node, request), self.carried(carry, history, request)
            self._alone(node, carry, history := (*history, request))

    def _next(self, node: Node, request: Any) -> Node:
        return node.child(request) if self.inputs.merges else node.longer(request)

    def _alone(self, node: Node, carry: Any, history: History) -> Worst:
        checkpoint()
        if (shortfall := self.shortfall(node, carry, history)) is None:
            return NOTHING
        self.scored += 1
        if shortfall >= self.found.shortfall:
            self.found = self.found.joined(Worst(shortfall, history, 1))
        return Worst(shortfall, (), 1)

    def _walk(self, node: Node, carry: Any, history: History) -> Worst:
        if (known := self._below.get((node, carry))) is not None:
            return known
        reads, worst = self.walker.reads, self._alone(node, carry, history)
        for request in self.options(node, carry):
            after = self.carried(carry, history, request)
            worst = worst.joined(
                self._walk(self._next(node, request), after, (*history, request)), (request,)
            )
        if self.inputs.merges and self.walker.reads == reads:
            self._below[node, carry] = worst
        return worst


class ShuffledSearch(Search):
    """Each input is scored in a uniformly random order. The carry is its requests, counted."""

    def __init__(self, algorithm: Algorithm, inputs: Inputs) -> None:
        super().__init__(algorithm, inputs)
        self._shortfalls: dict[Hashable, Fraction] = {}

    def start(self) -> Any:
        return frozenset()

    def carried(self, carry: Any, history: History, request: Any) -> Any:
        return frozenset(Counter((*history, request)).items())

    def shortfall(self, node: Node, carry: Any, history: History) -> Fraction | None:
        if node.stops and carry not in self._shortfalls:
            source = Shuffled(history)
            value, opt = mean_value(self.walker, source), optima(self.inputs, source).mean
            self._shortfalls[carry] = shortfalls(self.rules.goal, value, opt)[1]
        return self._shortfalls[carry] if node.stops else None

    def draw(self, generator: Random) -> History:
        node, inputs = self.inputs.root, [self.found.requests]
        for request in self.inputs.draw(generator):
            if (node := node.longer(request)).stops:
                inputs.append(node.history)
        return Shuffled(inputs[-1]).sample(generator)


class OrderSearch(Search):
    """Over the orders of one list that the problem allows. The carry also says what is left of the list."""

    def __init__(self, algorithm: Algorithm, inputs: Inputs, requests: History) -> None:
        super().__init__(algorithm, inputs)
        self.orders = Shuffled(requests)
        self._any_end = inputs.rules.nature or not inputs.rules.may_stop(requests)

    def start(self) -> Any:
        return super().start(), self.orders.start

    def options(self, node: Node, carry: Any) -> list[Any]:
        return [request for request, _ in self._left(carry) if request in node.requests]

    def carried(self, carry: Any, history: History, request: Any) -> Any:
        return super().carried(carry[0], history, request), dict(self._left(carry))[request]

    def shortfall(self, node: Node, carry: Any, history: History) -> Fraction | None:
        if any(carry[1]) or not (self._any_end or node.stops):
            return None
        self.rules.require_ratios(node.opt, history)
        return self._plays.shortfall(carry[0], node.opt, history)

    def draw(self, generator: Random) -> History:
        node, carry = self.inputs.root, (None, self.orders.start)
        while options := self.options(node, carry):
            node = node.longer(request := generator.choice(options))
            carry = None, dict(self._left(carry))[request]
        return node.history

    def _left(self, carry: Any) -> Iterator[tuple[Any, tuple[int, ...]]]:
        return ((request, after) for request, _, after in self.orders.options(carry[1]))
