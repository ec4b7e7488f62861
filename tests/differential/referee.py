"""A plain referee that imports nothing from the product. Instances are JSON, and elements are ints.

A Python set of ints is laid out as one of handles is, since a handle's hash is its number.
"""

from fractions import Fraction
from itertools import combinations, permutations, product
from types import SimpleNamespace


def oracle(form):
    """The set function of a coverage, additive, uniform or partition form."""
    if form["type"] == "coverage":
        return lambda chosen: Fraction(len({point for e in chosen for point in form["sets"][e]}))
    if form["type"] == "additive":
        return lambda chosen: Fraction(sum(form["weights"][e] for e in set(chosen)))
    if form["type"] == "uniform":
        return lambda chosen: Fraction(min(len(set(chosen)), form["rank"]))
    return lambda chosen: Fraction(sum(not set(chosen).isdisjoint(part) for part in form["parts"]))


def independence(form):
    return lambda chosen, rank=oracle(form): rank(chosen) == len(set(chosen))  # noqa: B008


def size(instance):
    if instance["problem"] == "ranksum":
        return len(instance["rounds"])
    if instance["problem"] == "secretary":
        return len(instance["weights"])
    function = instance.get("agents", [instance])[0]["function"]
    return len(function.get("sets") or function["weights"])


def ground(instance):
    return range(instance["matroid"]["size"])


class Toss(BaseException):
    """The play needs one more coin than it was given."""


class Round(int):
    pass


class Colours(dict):
    def __missing__(self, colour):
        return frozenset()


def play(instance, cls, order, coins):
    """The score and the kept set of one play by one live object."""
    coins, problem, holders = list(coins), instance["problem"], instance.get("agents", [instance])

    def coin(p):
        if not coins:
            raise Toss(Fraction(p))
        return coins.pop(0)

    games = [SimpleNamespace(kept=frozenset()) for _ in holders]
    for view, holder in zip(games, holders, strict=True):
        if "function" in holder:
            view.value = oracle(holder["function"])
        if "matroid" in holder:
            view.independent = independence(holder["matroid"])
    game = SimpleNamespace(agents=games) if problem == "assignment" else games[0]
    game.arrived, game.coin, game.colours = frozenset(), coin, Colours()
    game.describe = lambda e: frozenset(holders[0]["function"]["sets"][e])
    game.better = lambda a, b: instance["weights"][a] > instance["weights"][b]
    if problem == "ranksum":
        game.elements = frozenset(ground(instance))
    player, profit = cls(game), 0
    for element in order:
        if problem == "ranksum":
            element = Round(element)
            element.value = oracle(instance["rounds"][element])
        game.arrived |= {element}
        reply = player.arrive(game, element)
        if problem == "ranksum":
            game.kept |= frozenset(reply)
            profit += element.value(game.kept)
        elif problem == "secretary":
            game.kept |= {element} if reply else set()
        elif problem == "packing":
            game.colours[reply] |= {element}
        elif problem == "disposal":
            game.kept = frozenset(reply)
        else:
            games[reply[0]].kept = frozenset(reply[1])
    if problem == "packing":
        profit = sum(game.value(members) == game.value(order) for members in game.colours.values())
    elif problem == "secretary":
        profit = sum(instance["weights"][element] for element in game.kept)
    elif problem != "ranksum":
        profit = sum(view.value(view.kept) for view in games)
    return profit, games[0].kept


def outcomes(instance, cls, order, coins=(), chance=Fraction(1)):
    try:
        return [(chance, *play(instance, cls, order, coins))]
    except Toss as toss:
        p = toss.args[0]
    heads = outcomes(instance, cls, order, (*coins, True), chance * p)
    return heads + outcomes(instance, cls, order, (*coins, False), chance * (1 - p))


def handed_out(instance, order):
    """Equal elements get their numbers in increasing order, whichever of them comes first."""

    def shows(form, e):
        if form["type"] == "partition":
            return [e in part for part in form["parts"]]
        return None if form["type"] == "uniform" else form.get("sets", form.get("weights"))[e]

    def key(e):
        if instance["problem"] in ("secretary", "ranksum"):
            return e if instance["problem"] == "secretary" else repr(instance["rounds"][e])
        holders = instance.get("agents", [instance])
        return repr([shows(h[field], e) for h in holders for field in ("function", "matroid") if field in h])

    queues = {key(e): iter([other for other in sorted(order) if key(other) == key(e)]) for e in order}
    return [next(queues[key(e)]) for e in order]


def value(instance, cls, order):
    return sum(chance * score for chance, score, _ in outcomes(instance, cls, handed_out(instance, order)))


def orders(instance):
    return list(permutations(range(size(instance))))


def mean(instance, cls):
    return sum(value(instance, cls, order) for order in orders(instance)) / len(orders(instance))


def renumbered(instance, new):
    """The instance whose element i is the old new[i]."""

    def form_of(form):
        if form["type"] == "partition":
            return {**form, "parts": [sorted(new.index(e) for e in part) for part in form["parts"]]}
        field = {"coverage": "sets", "additive": "weights"}.get(form["type"])
        return {**form, field: [form[field][e] for e in new]} if field else form

    if instance["problem"] == "ranksum":
        return {**instance, "rounds": [instance["rounds"][e] for e in new]}
    if instance["problem"] == "assignment":
        return {**instance, "agents": [{k: form_of(v) for k, v in a.items()} for a in instance["agents"]]}
    edit = {field: form_of(instance[field]) for field in ("function", "matroid") if field in instance}
    if instance["problem"] == "secretary":
        edit["weights"] = [instance["weights"][e] for e in new]
    return {**instance, **edit}


def optimum(instance):
    elements = range(size(instance))
    if instance["problem"] == "packing":
        f = oracle(instance["function"])
        return max(
            sum(f([e for e in elements if colours[e] == c]) == f(elements) for c in set(colours))
            for colours in product(elements, repeat=len(elements))
        )
    if instance["problem"] == "assignment":
        return max(
            sum(
                oracle(agent["function"])(part) for agent, part in zip(instance["agents"], parts, strict=True)
            )
            for owners in product(range(3), repeat=len(elements))
            for parts in [[[e for e in elements if owners[e] == agent] for agent in range(2)]]
            if all(
                independence(a["matroid"])(part) for a, part in zip(instance["agents"], parts, strict=True)
            )
        )
    elements = ground(instance) if instance["problem"] == "ranksum" else elements
    sets = (chosen for k in range(len(elements) + 1) for chosen in combinations(elements, k))
    payoffs = instance.get("rounds") or [instance.get("function") or {"type": "additive", **instance}]
    return max(sum(oracle(f)(s) for f in payoffs) for s in filter(independence(instance["matroid"]), sets))
