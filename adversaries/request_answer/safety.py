"""What `safe_ratio` and `monotone` say of a position without a search, and the test of the former."""

from __future__ import annotations

from contextlib import suppress
from random import Random

from adversaries.request_answer.inputs import Inputs, Node
from adversaries.request_answer.minimax import INFINITE, Minimax, OutOfSearches, Shortfall, exact, fast
from adversaries.request_answer.ratios import ratio_at, shortfall
from adversaries.request_answer.rules import State
from lps.budget import checkpoint
from lps.numbers import Rational

_TESTED, _SEARCHES = 20, 500  # promises at a time, and the searches that they share


class Safety:
    """Call it for a shortfall that the algorithm can keep to from a position."""

    def __init__(self, inputs: Inputs) -> None:
        self._inputs, self._rules = inputs, inputs.rules
        self._promises = self._rules.has("safe_ratio")
        self._keeps_its_gain = self._rules.monotone and self._rules.goal == "max"
        self._shortfalls: dict[tuple[int, int], Shortfall] = {}
        self._greatest: dict[Node, Rational] = {}
        self._untested: list[tuple[Node, State]] = []
        self._unaided, self._generator = Minimax(inputs), Random(0)

    def __reduce__(self) -> tuple[object, ...]:
        return Safety, (self._inputs,)

    @property
    def hooks(self) -> tuple[str, ...]:
        """What it relies on."""
        return ("safe_ratio",) * self._promises + ("monotone",) * self._keeps_its_gain

    def __call__(self, node: Node, state: State, here: Shortfall) -> Shortfall:
        if (safe := self._promised(node, state)) is not INFINITE:
            self._untested.append((node, state))
            if safe < here:
                self._test(node, state)
        # The greatest opt is the worst only for a value that is not negative.
        if self._keeps_its_gain and (value := self._rules.value(state, node.history)) >= 0:
            safe = min(safe, fast(shortfall("max", value, self._greatest_opt(node))))
        return safe

    def _promised(self, node: Node, state: State) -> Shortfall:
        ratio = self._rules.call("safe_ratio", node.history, node.history, state) if self._promises else None
        if ratio is None:
            return INFINITE
        if (known := self._shortfalls.get(key := (ratio.numerator, ratio.denominator))) is None:
            known = self._shortfalls[key] = fast(shortfall(self._rules.goal, ratio, 1))
        return known

    def _greatest_opt(self, node: Node) -> Rational:
        if (greatest := self._greatest.get(node)) is None:
            checkpoint()
            greatest = node.opt if node.stops else 0
            for request in node.requests:
                greatest = max(greatest, self._greatest_opt(node.child(request)))
            self._greatest[node] = greatest
        return greatest

    def test_some(self) -> None:
        """Search for a short while from seeded positions that were called safe since the last test."""
        chosen = self._generator.sample(self._untested, min(len(self._untested), _TESTED))
        self._untested.clear()
        for node, state in chosen:
            self._unaided.most_searches = self._unaided.searches + _SEARCHES // len(chosen)
            with suppress(OutOfSearches):
                self._test(node, state)
        self._unaided.most_searches = None

    def test_all(self) -> None:
        """Test the promise in every position of a small problem."""
        pending = [(self._inputs.root, self._rules.start)] if self._promises else []
        seen = set(pending)
        for node, state in pending:
            checkpoint()
            self._test(node, state)
            for request in node.requests:
                for after in self._rules.moves(state, node.history, request).values():
                    if (position := (node.child(request), after)) not in seen:
                        seen.add(position)
                        pending.append(position)

    def _test(self, node: Node, state: State) -> None:
        promised = self._promised(node, state)
        if (found := self._unaided.bound(node, state, promised.__ge__)) > promised:
            ratios = (ratio_at(self._rules.goal, exact(s), exact(s)) for s in (promised, found))
            flaw = "promises the ratio {}, but from here the adversary forces {}".format(*ratios)
            raise self._rules.fault("safe_ratio", (node.history, state), flaw, node.history)
