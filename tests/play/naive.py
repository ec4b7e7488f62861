"""The slow, obvious engine: integers for elements, every order listed, every coin played from the start."""

from fractions import Fraction
from itertools import permutations
from types import SimpleNamespace


class Branch(BaseException):
    pass


def play(instance, cls, order, coins):
    """One play's score and kept set. Raises Branch with the chances when `coins` runs out."""
    coins, problem = list(coins), instance.problem

    def pick(options, weights=None):
        options = list(options)
        weights = [Fraction(w) for w in weights or [1] * len(options)]
        if not coins:
            raise Branch([w / sum(weights) for w in weights])
        return options[coins.pop(0)]

    game = SimpleNamespace(arrived=frozenset(), kept=frozenset(), pick=pick)
    game.coin = lambda p: pick([True, False], [Fraction(p), 1 - Fraction(p)])
    if problem == "packing":
        f = instance.function
        game.value, game.full_value, game.colours, game.describe = (
            f.value,
            f.full_value,
            Colours(),
            f.describe,
        )
    elif problem == "assignment":
        game.agents = [
            SimpleNamespace(kept=frozenset(), value=a.function.value, independent=a.matroid.independent)
            for a in instance.agents
        ]
    else:
        game.independent, game.size = instance.matroid.independent, instance.size
        game.elements = instance.matroid.elements
        game.value = instance.function.value if problem == "disposal" else None
        game.better = lambda a, b: (instance.weights[a], -a) > (instance.weights[b], -b)
    player, profit = cls(game) if "__init__" in vars(cls) else cls(), 0
    for element in order:
        game.arrived |= {element}
        reply = player.arrive(game, Round(instance.rounds[element]) if problem == "ranksum" else element)
        if problem == "ranksum":
            game.kept |= frozenset(reply)
            profit += instance.rounds[element].value(game.kept)
        elif problem == "secretary":
            game.kept |= {element} if reply else set()
        elif reply is None:
            continue
        elif problem == "packing":
            game.colours[reply] |= {element}
        elif problem == "disposal":
            game.kept = frozenset(reply)
        else:
            game.agents[reply[0]].kept = frozenset(reply[1])
    scores = {
        "packing": lambda: sum(game.value(members) == game.full_value for members in game.colours.values()),
        "secretary": lambda: sum(instance.weights[element] for element in game.kept),
        "disposal": lambda: game.value(game.kept),
        "assignment": lambda: sum(agent.value(agent.kept) for agent in game.agents),
        "ranksum": lambda: profit,
    }
    return scores[problem](), game.kept


class Round:
    def __init__(self, payoff):
        self.value = payoff.value


class Colours(dict):
    def __missing__(self, colour):
        return frozenset()


def outcomes(instance, cls, order, coins=(), chance=Fraction(1)):
    try:
        yield chance, *play(instance, cls, order, coins)
    except Branch as branch:
        for choice, share in enumerate(branch.args[0]):
            if share:
                yield from outcomes(instance, cls, order, (*coins, choice), chance * share)


def value(instance, cls, order):
    return sum(chance * score for chance, score, _ in outcomes(instance, cls, order))


def chances(instance, cls, order):
    plays = list(outcomes(instance, cls, order))
    return [sum(chance for chance, _, kept in plays if element in kept) for element in range(instance.size)]


def orders(instance):
    return list(permutations(range(instance.size)))


def mean(instance, cls):
    return sum(value(instance, cls, order) for order in orders(instance)) / len(orders(instance))
