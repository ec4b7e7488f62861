"""The built-in algorithms for a fixed α, round by round and exactly in Q(m^(8/α))."""

from __future__ import annotations

from copy import copy
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any

from adversaries.play.chance import NoCoins, Script
from adversaries.play.runner import Runner
from adversaries.referees.choose import referee_for
from verifier import LimitReached, RankSum
from verifier.problems.ranksum.programs import ProgramOptimum, guess_optimum, guesses
from verifier.registry import resolve
from verifier.toolkit import Scalar, checkpoint, optimum

LARGE_GUESS = 64  # above 8 ln m and 24 ln m in every scope, where the rates of Lemmas 3.3 and 4.3 bind
GUESSES = f"every guess α, and α = {LARGE_GUESS}"


class Run:
    """One guess on one instance. Entry i of `x`, `distributions` and `y` stands after i rounds."""

    def __init__(self, instance: RankSum, alpha: int, variant: str) -> None:
        self.instance, self.alpha, self.variant = instance, alpha, variant
        self.elements = range(instance.matroid.size)
        runner, player = self._started("bnrs.fractional")
        self.x: list[tuple[Scalar, ...]] = [player.point.x]
        self.z: list[tuple[Scalar, ...]] = []
        for arrival in range(instance.size):  # no move is applied: feasibility is for the claims to judge
            runner.position.arrived |= 1 << arrival
            x, z = runner.ask(player, arrival)
            self.x.append(tuple(entry for _, entry in x))
            self.z.append(tuple(entry for _, entry in z))

    def _started(self, name: str) -> tuple[Runner, Any]:
        algorithm = resolve(name, {"alpha": self.alpha, "variant": self.variant})
        runner = Runner(referee_for(self.instance, algorithm), algorithm)
        runner.position.chance = NoCoins()
        return runner, runner.build()

    def load(self, element: int) -> Scalar:
        """The sum of z over the rounds."""
        return sum(z[element] for z in self.z)

    @property
    def growth(self) -> Scalar:
        """How much Σ x rose."""
        return sum(self.x[-1]) - sum(self.x[0])

    @cached_property
    def distributions(self) -> list[dict[int, Scalar]]:
        """The distribution of F. The engine's own weights are balls, which could not settle an equality."""
        runner, first = self._started("bnrs.rounding")
        players, distributions = {0: first}, [dict[int, Scalar]({0: Fraction(1)})]
        for arrival in range(self.instance.size):
            runner.position.arrived |= 1 << arrival
            before, players, distribution = players, {}, dict[int, Scalar]()
            for chosen, chance in distributions[-1].items():
                checkpoint()
                script = runner.position.chance = Script()
                while True:
                    player = copy(before[chosen])  # its attributes are immutable, and F determines them
                    after = chosen | runner.ask(player, arrival)
                    coins = zip(script.points, script.choices, strict=True)
                    share = prod(w[side] for (_, w), side in coins if w)
                    distribution[after] = distribution.get(after, 0) + chance * share
                    players[after] = player
                    if not script.advance():
                        break
            distributions.append(distribution)
        return distributions

    @cached_property
    def y(self) -> list[list[Scalar]]:
        """Each element's chance to be in F."""
        return [
            [sum(p for mask, p in distribution.items() if mask >> e & 1) for e in self.elements]
            for distribution in self.distributions
        ]

    @property
    def profit(self) -> Scalar:
        """The expected sum of r_i(F_i)."""
        paid = zip(self.instance.rounds, self.distributions[1:], strict=True)
        return sum(p * payoff.evaluate(mask) for payoff, chances in paid for mask, p in chances.items())


_RUNS: dict[tuple[int, int, str], Run] = {}  # by the instance's id, which the run keeps alive
_OPTIMA: dict[tuple[int, int], ProgramOptimum] = {}


def run(instance: RankSum, alpha: int, variant: str = "printed") -> Run:
    """The run, computed once for all claims."""
    key = id(instance), alpha, variant
    if key not in _RUNS:
        _RUNS[key] = Run(instance, alpha, variant)
    return _RUNS[key]


def runs(instance: RankSum, variant: str = "printed") -> list[Run]:
    """One run for each of `GUESSES`."""
    return [run(instance, alpha, variant) for alpha in sorted({*guesses(instance.size), LARGE_GUESS})]


def settled(lower: Fraction, upper: Fraction) -> Fraction:
    """An optimum, unless a limit left it open."""
    if lower < upper:
        raise LimitReached("an optimum was left open")
    return lower


def opt(instance: RankSum) -> Fraction:
    """OPT."""
    best = optimum(instance)
    return settled(best.lower, best.upper)


def opt_alpha(instance: RankSum, alpha: int) -> ProgramOptimum:
    """An optimal integral solution of LP2(α)."""
    if (key := (id(instance), alpha)) not in _OPTIMA:
        best = guess_optimum(instance, alpha)
        settled(best.lower, best.upper)
        _OPTIMA[key] = best
    return _OPTIMA[key]


def has_loop(instance: RankSum) -> bool:
    """Whether the constraint has one."""
    return instance.matroid.span(0) != 0
