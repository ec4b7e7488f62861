"""Expectations by plain enumeration, which shares nothing with the product."""

from fractions import Fraction
from itertools import combinations, permutations
from math import comb, factorial


class Script:
    """A game that follows a list of outcomes, and notes their chance."""

    def __init__(self, outcomes):
        self.outcomes, self.used, self.chance, self.others = list(outcomes), 0, Fraction(1), []

    def pick(self, options, weights=None):
        weights = [Fraction(weight) for weight in weights or [1] * len(options)]
        assert min(weights) >= 0
        possible = [place for place, weight in enumerate(weights) if weight]
        if self.used == len(self.outcomes):
            self.others += [[*self.outcomes, place] for place in possible[1:]]
            self.outcomes.append(possible[0])
        place, self.used = self.outcomes[self.used], self.used + 1
        self.chance *= weights[place] / sum(weights)
        return options[place]

    def coin(self, p):
        return self.pick([True, False], [p, 1 - p])


def expected_value(problem, algorithm, requests, p):
    """Of an algorithm for a user's problem, on one list of requests."""
    total, pending = Fraction(0), [[]]
    while pending:
        game = Script(pending.pop())
        game.problem, game.state = problem, problem.start()
        player = algorithm(game, p=p)
        for count, request in enumerate(requests, 1):
            game.history = tuple(requests[:count])
            game.state = problem.step(game.state, request, player.arrive(game, request))
        total += game.chance * problem.value(game.state)
        pending += game.others
    return total


def improving_greedy(size, independent, p):
    """Each element's chance to be kept after a sample of Bin(size, p). Lower numbers are better."""

    def best(elements):
        basis = []
        for element in sorted(elements):
            basis += [element] * independent([*basis, element])
        return basis

    chances = [Fraction(0)] * size
    for order in permutations(range(size)):
        for sample in range(size + 1):
            kept = []
            for place in range(sample, size):
                if order[place] in best(order[: place + 1]) and independent([*kept, order[place]]):
                    kept.append(order[place])
            for element in kept:
                chances[element] += (
                    comb(size, sample) * p**sample * (1 - p) ** (size - sample) / factorial(size)
                )
    return chances, best(range(size))


def is_forest(edges):
    """No part of the edges touches as few vertices as it has edges."""
    parts = (part for count in range(1, len(edges) + 1) for part in combinations(edges, count))
    return all(len({end for edge in part for end in edge}) > len(part) for part in parts)
