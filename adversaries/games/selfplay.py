"""Nearly optimal strategies in sequence form, in floating point. They are hints, and nothing rests on them.

Each decision, and the adversary's choice of a term, learns by predictive regret matching: Farina, Kroer and
Sandholm, "Faster Game Solving via Predictive Blackwell Approachability".
"""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from adversaries.games.sequence_form import SequenceFormGame
from lps.budget import checkpoint

Array: TypeAlias = Any
_RARE = 0.01  # an option or a term with less than this part of a fair share is taken to be unused
_NEAR = 10  # gaps; a term that is further above the least one is taken to be slack


class _Learner:
    """One distribution for each column, over the rows that `legal` marks."""

    def __init__(self, legal: Array) -> None:
        self._legal, self._regret = legal, np.zeros(legal.shape)
        self.chances = legal / legal.sum(axis=0)

    def learn(self, worths: Array) -> Array:
        """Move towards the better rows, and return what each column is then worth."""
        gain = (worths - (worths * self.chances).sum(axis=0)) * self._legal
        self._regret = np.maximum(self._regret + gain, 0)
        hoped = np.maximum(self._regret + gain, 0) + 1e-30 * self.chances  # without regret, stay
        self.chances = hoped / hoped.sum(axis=0)
        return (worths * self.chances).sum(axis=0)


class _Layer:
    """Decisions of which none leads to another. A column is a decision, and a row an option.

    States and tallies are numbered from 1 here, and 0 stands for none.
    """

    def __init__(self, game: SequenceFormGame, members: list[int], tallies: dict[Any, int]) -> None:
        checkpoint()
        decisions = [game.decisions[index] for index in members]
        rows = range(max(len(decision.options) for decision in decisions))
        padded = [[d.options[min(row, len(d.options) - 1)] for d in decisions] for row in rows]
        self.members = members
        self.state = np.array([d.state + 1 for d in decisions])
        self.share = 1 / np.array([d.ways for d in decisions])
        self.after = np.array([[0 if o.state is None else o.state + 1 for o in row] for row in padded])
        self.tally = np.array([[tallies.get(o.tally, 0) for o in row] for row in padded])
        self.learner = _Learner(np.array([[row < len(d.options) for d in decisions] for row in rows]))
        self.plan = np.zeros(self.after.shape)  # each option's probability, summed over the rounds


class SelfPlay:
    """Both sides learn in turn. Later rounds count for more in their mean strategies."""

    def __init__(self, game: SequenceFormGame) -> None:
        tallies: dict[Any, int] = {}
        terms, columns, coefficients = list[int](), list[int](), list[float]()
        for index, term in enumerate(game.terms):
            checkpoint()
            terms += [index] * len(term)
            columns += [tallies.setdefault(tally, len(tallies) + 1) for tally in term]
            coefficients += [c.numerator / c.denominator for c in term.values()]
        self._term, self._tally, self._coefficient = map(np.array, (terms, columns, coefficients))
        depth: dict[int | None, int] = defaultdict(int)
        layers = defaultdict(list)
        for index, (state, _, options) in enumerate(game.decisions):
            checkpoint()
            layers[depth[state]].append(index)
            for after, _ in options:
                depth[after] = max(depth[after], depth[state] + 1)
        self._layers = [_Layer(game, layers[level], tallies) for level in sorted(layers)]
        self._states, self._tallies = max(state or 0 for state in depth) + 2, len(tallies) + 1
        self._adversary = _Learner(np.ones((len(game.terms), 1), dtype=bool))
        self._weights, self._values = np.zeros(len(game.terms)), np.zeros(len(game.terms))
        self._rounds = self._total = 0

    def play(self, rounds: int) -> None:
        """Go on until so many rounds have been played in all."""
        while self._rounds < rounds:
            checkpoint()
            self._rounds += 1
            emphasis = self._rounds**2
            self._backwards(self._adversary.chances[:, 0], lambda layer, worths: layer.learner.learn(worths))
            values = self._forwards(emphasis)
            self._adversary.learn(-values[:, None])
            self._weights += emphasis * self._adversary.chances[:, 0]
            self._values += emphasis * values
            self._total += emphasis

    def _backwards(self, weights: Array, choose: Callable[[_Layer, Array], Array]) -> float:
        """The worth of the start, where `choose` gives the decisions' worths from those of their options."""
        reward = np.bincount(self._tally, self._coefficient * weights[self._term], self._tallies)
        future = np.zeros(self._states)
        for layer in reversed(self._layers):
            worths = reward[layer.tally] + future[layer.after] * layer.share
            future += np.bincount(layer.state, choose(layer, worths), self._states)
        return float(future[1])

    def _forwards(self, emphasis: int) -> Array:
        """The value of each term under the present chances."""
        reach, counted = np.zeros(self._states), np.zeros(self._tallies)
        reach[1] = 1
        for layer in self._layers:
            taken = layer.learner.chances * reach[layer.state]
            layer.plan += emphasis * taken
            reach += np.bincount(layer.after.ravel(), (taken * layer.share).ravel(), self._states)
            counted += np.bincount(layer.tally.ravel(), taken.ravel(), self._tallies)
        return np.bincount(self._term, self._coefficient * counted[self._tally])

    def gap(self) -> float:
        """How far apart the bounds of the two mean strategies are."""
        upper = self._backwards(self._weights, lambda _, worths: worths.max(axis=0))
        return float(upper - self._values.min()) / self._total

    def weights(self, unit: int) -> list[int]:
        """The adversary's mean strategy, in whole numbers of which the greatest is `unit`."""
        return [int(weight) for weight in self._weights / self._weights.max() * unit]

    def shares(self, unit: int) -> list[list[int]]:
        """The algorithm's mean strategy: for each decision, whole numbers in proportion to the chances."""
        return self._by_decision(lambda layer: (_chances(layer) * unit).astype(np.int64))

    def likely_options(self) -> list[list[int]]:
        """For each decision, the options that an optimal algorithm seems to need."""
        best: dict[_Layer, Array] = {}

        def choose(layer: _Layer, worths: Array) -> Array:
            best[layer] = np.arange(len(worths))[:, None] == worths.argmax(axis=0)
            return worths.max(axis=0)

        self._backwards(self._weights, choose)
        marks = self._by_decision(
            lambda layer: best[layer] | (np.maximum(_chances(layer), layer.learner.chances) > _RARE)
        )
        return [[option for option, mark in enumerate(marked) if mark] for marked in marks]

    def likely_terms(self) -> list[int]:
        """The terms that seem to bind it."""
        near = self._values <= self._values.min() + _NEAR * max(self.gap(), 0) * self._total
        return [int(term) for term in np.flatnonzero(near | (self._weights > _RARE * self._weights.mean()))]

    def support(self) -> int:
        """How many terms the adversary seems to need."""
        return int((self._weights > _RARE * self._weights.mean()).sum())

    def _by_decision(self, table: Callable[[_Layer], Array]) -> list[list[Any]]:
        columns: dict[int, list[Any]] = {}
        for layer in self._layers:
            checkpoint()
            columns.update(zip(layer.members, table(layer).T.tolist(), strict=True))
        return [columns[index] for index in range(len(columns))]


def _chances(layer: _Layer) -> Array:
    """The mean strategy. A decision that was never reached has its present chances."""
    taken = layer.plan + 1e-30 * layer.learner.chances
    return taken / taken.sum(axis=0)
