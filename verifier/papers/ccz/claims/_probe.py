"""A look inside Algorithms 1 to 3: each arrival's estimate, and the exact distribution of its colour."""

from collections import Counter
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any

from adversaries.play.chance import Script
from adversaries.play.runner import Runner
from adversaries.referees.choose import referee_for
from adversaries.referees.handles import handle
from verifier import Packing
from verifier.registry import resolve
from verifier.toolkit import Rational, ceil_log2, checkpoint


class Probe:
    """The real algorithm at a real game. An empty palette wastes the element, so no colour comes free."""

    def __init__(self, instance: Packing, name: str) -> None:
        algorithm = resolve(name, {"empty": "discard"})
        self._size, self._runner = instance.size, Runner(referee_for(instance, algorithm), algorithm)
        self.player = self._runner.build()

    def send(self, player: Any, element: int) -> Rational:
        """The estimate that a player makes when this element arrives, after all earlier ones."""
        checkpoint()
        self._runner.position.arrived = (2 << element) - 1
        estimate: Rational = player.estimate(self._runner.game, handle(element))
        return estimate

    @cached_property
    def estimates(self) -> list[Rational]:
        """q_t or η_t, for each t."""
        player = self._runner.build()
        return [self.send(player, element) for element in range(self._size)]

    @cached_property
    def levels(self) -> list[int]:
        """ℓ_t, for each t."""
        return list(map(ceil_log2, self.estimates))

    @cached_property
    def distributions(self) -> dict[int, dict[int, Fraction]]:
        """For each level that occurs, the chance of each colour."""
        return {level: self._distribution(level) for level in set(self.levels)}

    def _distribution(self, level: int) -> dict[int, Fraction]:
        script = self._runner.position.chance = Script()
        outcomes: Counter[tuple[int | None, int]] = Counter()
        while True:
            checkpoint()
            colour = self.player.colour(self._runner.game, level)
            outcomes[colour, prod(options for options, _ in script.points)] += 1  # every draw is uniform
            if not script.advance():
                break
        distribution: dict[int, Fraction] = {}
        for (colour, options), times in outcomes.items():
            if colour is not None:
                distribution[colour] = distribution.get(colour, 0) + Fraction(times, options)
        return distribution
