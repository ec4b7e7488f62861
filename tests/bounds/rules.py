"""Small disposal algorithms, written as a user would write them."""

import math
from fractions import Fraction

from lps.reals import sqrt


class Threshold:
    """On rank 1, swap when the arrival alone is worth over `factor` times the held element."""

    problem = "disposal"

    def __init__(self, game, factor=2, ties=False):
        self.factor, self.ties = factor, ties

    def arrive(self, game, element):
        new, old = game.value([element]), self.factor * game.value(game.kept)
        return [element] if (new >= old if self.ties else new > old) else None


class RootTwo(Threshold):
    def __init__(self, game):
        super().__init__(game, sqrt(2))


class SignedRoot:
    """Its irrational constant multiplies a form that can have either sign."""

    problem = "disposal"

    def arrive(self, game, element):
        new, old = game.value([element]), game.value(game.kept)
        return [element] if sqrt(2) * (new - old) > old else None


class Lottery:
    """Holds a uniformly random one of the arrivals."""

    problem = "disposal"

    def arrive(self, game, element):
        return [element] if game.coin(Fraction(1, len(game.arrived))) else None


class HalfHearted:
    """Moves to a better element with chance 1/2."""

    problem = "disposal"

    def arrive(self, game, element):
        better = game.value([element]) > game.value(game.kept)
        return [element] if better and (not game.kept or game.coin("1/2")) else None


class Clipped:
    """Compares with a constant: it swaps for a better element only while the held one is worth under 3."""

    problem = "disposal"

    def arrive(self, game, element):
        new, old = game.value([element]), game.value(game.kept)
        return [element] if new > old and (old < 3 or new > 2 * old) else None


class Frozen:
    """Keeps values in its state, and sorts them with ties."""

    problem = "disposal"

    def __init__(self, game):
        self.weights, self.record = [], -math.inf

    def arrive(self, game, element):
        gain = game.value(game.arrived) - game.value(game.arrived - {element})
        self.record = max(self.record, abs(gain) / 2)
        self.weights.append((sum([gain, game.value([element])]), -len(self.weights), element))
        held = []
        for weight, _, other in sorted(self.weights, reverse=True):
            if weight and (other in game.kept or other == element) and game.independent([*held, other]):
                held.append(other)
        return held


class FirstFit:
    """Makes the first swap that helps, in the order in which the held set lists its members."""

    problem = "disposal"

    def arrive(self, game, element):
        for candidate in (game.kept | {element}, *(game.kept - {old} | {element} for old in game.kept)):
            if game.independent(candidate) and game.value(candidate) > game.value(game.kept):
                return candidate
        return None


class Impatient(FirstFit):
    """Ignores all but the first two arrivals."""

    def arrive(self, game, element):
        return super().arrive(game, element) if len(game.arrived) <= 2 else None


def using(test):
    """The rule that takes an arrival when test(its value, the held value) holds."""

    class Rule:
        problem = "disposal"

        def arrive(self, game, element):
            return [element] if test(game.value([element]), game.value(game.kept)) else None

    return Rule
