"""A look inside Algorithms 1 to 3 and their mixtures: estimates, and the exact outcomes of their draws."""

from collections import Counter
from collections.abc import Callable, Iterator
from copy import copy
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any

from adversaries.play.chance import NoCoins, Script
from adversaries.play.runner import Runner
from adversaries.referees.choose import referee_for
from adversaries.referees.handles import handle
from verifier import Packing
from verifier.registry import resolve
from verifier.toolkit import Rational, ceil_log2, checkpoint


def _twin(player: Any) -> Any:
    """A player in the same state. Only a Counter is ever changed in place."""
    twin = copy(player)
    vars(twin).update({name: part.copy() for name, part in vars(player).items() if isinstance(part, Counter)})
    return twin


class Probe:
    """The real algorithm at a real game. An empty palette wastes the element, so no colour comes free."""

    def __init__(self, instance: Packing, name: str) -> None:
        algorithm = resolve(name, {"empty": "discard"})
        self._size, self._runner = instance.size, Runner(referee_for(instance, algorithm), algorithm)

    @cached_property
    def player(self) -> Any:
        """One of Algorithms 1 to 3, before any arrival."""
        return self._runner.build()

    def players(self) -> Iterator[tuple[Any, Fraction]]:
        """A mixture before any arrival, for each outcome of its draw, with that outcome's chance."""
        return ((player, Fraction(1, options)) for player, options in self._outcomes(self._runner.build))

    def send(self, player: Any, element: int) -> Rational:
        """The estimate that a player makes when this element arrives, after all earlier ones."""
        estimate: Rational = player.estimate(*self._arrival(element))
        return estimate

    def colours(self, player: Any) -> list[int | None]:
        """Each element's colour, from a player that draws nothing more."""
        self._runner.position.chance = NoCoins()
        return [player.arrive(*self._arrival(element)) for element in range(self._size)]

    @property
    def estimates(self) -> list[Rational]:
        """q_t or η_t, for each t."""
        return self._play[0]

    @cached_property
    def levels(self) -> list[int]:
        """ℓ_t, for each t."""
        return list(map(ceil_log2, self.estimates))

    @cached_property
    def distributions(self) -> dict[int, dict[int, Fraction]]:
        """For each level that occurs, the chance of each colour, from the first arrival at that level."""
        return {level: self._distribution(*first) for level, first in self._play[1].items()}

    @cached_property
    def _play(self) -> tuple[list[Rational], dict[int, tuple[Any, int]]]:
        """The estimates; and for each level its first arrival, with the player just before it."""
        player, estimates = self._runner.build(), []
        firsts: dict[int, tuple[Any, int]] = {}
        for element in range(self._size):
            before = _twin(player)
            estimates.append(self.send(player, element))
            if estimates[-1] is not None:  # a loop has no estimate
                firsts.setdefault(ceil_log2(estimates[-1]), (before, element))
        return estimates, firsts

    def _arrival(self, element: int) -> tuple[Any, Any]:
        checkpoint()
        self._runner.position.arrived = (2 << element) - 1
        return self._runner.game, handle(element)

    def _outcomes(self, play: Callable[[], Any]) -> Iterator[tuple[Any, int]]:
        """Each result of `play`, with the reciprocal of its chance: every draw is uniform."""
        script = Script()
        while True:
            self._runner.position.chance = script
            yield play(), prod(options for options, _ in script.points)
            if not script.advance():
                return

    def _distribution(self, player: Any, element: int) -> dict[int, Fraction]:
        outcomes = Counter(self._outcomes(lambda: _twin(player).arrive(*self._arrival(element))))
        distribution: dict[int, Fraction] = {}
        for (colour, options), times in outcomes.items():
            if colour is not None:
                distribution[colour] = distribution.get(colour, 0) + Fraction(times, options)
        return distribution
