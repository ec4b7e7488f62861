"""Seeded request-answer games, and plain enumeration on them. Nothing here uses the product."""

import math
from fractions import Fraction
from itertools import permutations, product
from random import Random

import numpy as np
from scipy.optimize import linprog


def noise(*key):
    return Random(repr(key))


class Table:
    """Replies are drawn from the seed. There are optima of 0, negative gains and dead ends."""

    def __init__(self, seed=0):
        self.seed = seed
        self.goal = ("min", "max")[seed % 2]
        self.monotone = seed % 4 < 2 or self.goal == "min"

    def requests(self, history):
        if len(history) == 3:
            return []
        draw = noise(self.seed, "requests", sorted(history))
        return draw.sample("abc", draw.choice((1, 2, 2, 3)))

    def may_stop(self, history):
        return self.seed % 3 > 0 or len(history) == 2 or noise(self.seed, sorted(history)).random() < 0.5

    def start(self):
        return 0, 0

    def answers(self, state, request):
        return [None, 1, 2][: noise(self.seed, state[0], request).choice((2, 2, 3))]

    def step(self, state, request, answer):
        draw = noise(self.seed, state[0], request, answer)
        change = draw.choice((0, 0, 1, 2, 3, Fraction(1, 2)))
        return draw.randrange(3), state[1] + (change if self.monotone or answer is None else 2 * change - 2)

    def value(self, state):
        return state[1]


class Summarised(Table):
    """Its own optimum is a bound that depends on the sorted requests alone."""

    def opt(self, history):
        best = max if self.goal == "max" else min
        return best(best_play(self, order) for order in permutations(history))

    def summary(self, history):
        return tuple(sorted(history))


class Drawn(Table):
    def requests(self, history):
        offered = super().requests(history)
        weights = [noise(self.seed, request, len(history)).randint(1, 4) for request in offered]
        return {request: Fraction(w, sum(weights)) for request, w in zip(offered, weights, strict=True)}


class Remembers:
    """It keeps a list, and tosses coins in both methods."""

    problem = Table

    def __init__(self, game):
        self.bold, self.seen = game.coin(Fraction(1, 3)), []

    def arrive(self, game, request):
        self.seen.append(request)
        if self.bold and self.seen.count(request) == 1:
            return game.pick(game.answers)
        return game.answers[game.state[0] % 2]


class ReadsHistory:
    problem = Table

    def arrive(self, game, request):
        return game.answers[game.history[0] != request]


def remembers(problem, history):
    """The expected value of `Remembers`."""

    def mean(bold, state, done):
        if done == len(history):
            return problem.value(state)
        request, answers = history[done], problem.answers(state, history[done])
        chosen = answers if bold and request not in history[:done] else [answers[state[0] % 2]]
        return Fraction(
            sum(mean(bold, problem.step(state, request, a), done + 1) for a in chosen), len(chosen)
        )

    return (mean(True, problem.start(), 0) + 2 * mean(False, problem.start(), 0)) / 3


def reads_history(problem, history):
    state = problem.start()
    for request in history:
        state = problem.step(state, request, problem.answers(state, request)[history[0] != request])
    return Fraction(problem.value(state))


def best_play(problem, history):
    states = [problem.start()]
    for request in history:
        states = [problem.step(s, request, a) for s in states for a in problem.answers(s, request)]
    return (max if problem.goal == "max" else min)(map(problem.value, states))


def opt(problem, history):
    return problem.opt(history) if hasattr(problem, "opt") else best_play(problem, history)


def ratio(value, optimum):
    return Fraction(value) / optimum if optimum else math.copysign(math.inf, value) if value else 1


def worst(problem, ratios):
    return (min if problem.goal == "max" else max)(ratios)


def inputs(problem, history=()):
    if history and problem.may_stop(history):
        yield history
    for request in problem.requests(history):
        yield from inputs(problem, (*history, request))


def draws(problem, history=(), chance=1):
    if not (chances := problem.requests(history)):
        yield history, chance
    for request, share in chances.items():
        yield from draws(problem, (*history, request), chance * share)


def shuffled_ratio(problem, play, history):
    orders = list(permutations(history))
    return ratio(sum(play(problem, order) for order in orders), sum(opt(problem, order) for order in orders))


def minimax(problem, history=(), state=None):
    """None where no input is left."""
    state = state or problem.start()
    found = (
        [ratio(problem.value(state), opt(problem, history))] if history and problem.may_stop(history) else []
    )
    for request in problem.requests(history):
        after = [problem.step(state, request, answer) for answer in problem.answers(state, request)]
        ratios = [minimax(problem, (*history, request), each) for each in after]
        if ratios[0] is not None:
            found.append((max if problem.goal == "max" else min)(ratios))
    return worst(problem, found) if found else None


def best_policy(problem, history=(), state=None):
    state, best = state or problem.start(), max if problem.goal == "max" else min
    if not (chances := problem.requests(history)):
        return problem.value(state)
    return sum(
        chance
        * best(
            best_policy(problem, (*history, r), problem.step(state, r, a)) for a in problem.answers(state, r)
        )
        for r, chance in chances.items()
    )


def randomised(problem):
    """A float, from an LP with a variable for each whole play. Variable 0 is the ratio."""
    sign, plays = 1 if problem.goal == "min" else -1, [((), problem.start())]
    splits, rows = [{1: 1}], {}
    for number, (history, state) in enumerate(plays, 1):
        if history and problem.may_stop(history):
            rows.setdefault(history, {0: -sign * opt(problem, history)})[number] = sign * problem.value(state)
        for request in problem.requests(history):
            splits.append({number: -1})
            for answer in problem.answers(state, request):
                plays.append(((*history, request), problem.step(state, request, answer)))
                splits[-1][len(plays)] = 1

    def matrix(sparse):
        dense = np.zeros((len(sparse), len(plays) + 1))
        for row, column in product(range(len(sparse)), range(len(plays) + 1)):
            dense[row, column] = sparse[row].get(column, 0)
        return dense

    bounds = [(1, None) if sign > 0 else (None, 1)] + [(0, 1)] * len(plays)
    cost, totals = [sign] + [0] * len(plays), [1] + [0] * (len(splits) - 1)
    best = linprog(cost, matrix(list(rows.values())), [0] * len(rows), matrix(splits), totals, bounds)
    return best.x[0] if best.success else sign * math.inf
