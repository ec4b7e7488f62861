"""Formulas against enumeration and against values worked out by hand."""

import copy
import json
import math
import random
from decimal import Decimal
from fractions import Fraction
from functools import cache, singledispatch
from itertools import permutations, product

import pytest
import sympy

import verifier
from examples.problems.prophet import Prophet
from examples.problems.ski_rental import SkiRental
from tests.tables import brute
from verifier.functions import Graphic

P, HALF = sympy.Symbol("p"), Fraction(1, 2)
UNIT = {"type": "uniform", "size": 1, "rank": 1}
POINTS = sorted(
    {Fraction(top, bottom) for bottom in (1, 2, 3, 4, 5, 6, 10, 997) for top in range(min(bottom, 10) + 1)}
)


class Take:
    """One request. The answer is the value, and opt is 1."""

    goal = "max"

    def requests(self, history):
        return [] if history else ["go"]

    def start(self):
        return 0

    def answers(self, state, request):
        return [False, True]

    def step(self, state, request, answer):
        return int(answer)

    def value(self, state):
        return state


def playing(rule):
    class Rule:
        problem = Take

        def __init__(self, game, p):
            self.p = p

        def arrive(self, game, request):
            return rule(game, self.p)

    return Rule


def formula_of(rule, interval="[0, 1]"):
    return verifier.run(["go"], playing(rule), for_=f"p in {interval}")


def agrees(result, truth, points=POINTS):
    """In all three forms: as data, as an expression, and as text."""
    parsed = sympy.sympify(result.to_json()["formula"])
    for point in points:
        assert (
            result.ratio_at(point) == result.formula.subs(P, point) == parsed.subs(P, point) == truth(point)
        )


@pytest.mark.parametrize(
    ("matroid", "algorithm", "formula", "best"),
    [
        ("uniform:3,1", "stv.classical", "1/3 + p/2 - p**2 + p**3/6", "0.2679491"),
        ("uniform:4,2", "stv.improving-greedy", "1/2 + p/3 - p**2 + p**4/6", "0.1682544"),
    ],
)
def test_reference_formulas(cli, matroid, algorithm, formula, best):
    form = cli(
        "run", matroid, "--algorithm", algorithm, "--measure", "probability", "--for", "p in [0, 1]", "--json"
    ).json
    assert sympy.expand(sympy.sympify(form["formula"]) - sympy.sympify(formula)) == 0
    low, high = (Fraction(form["best"]["at"][end]) for end in ("lower", "upper"))
    slope = sympy.sympify(formula).diff(P)
    assert (
        slope.subs(P, low) > 0 > slope.subs(P, high)
        and abs(low - Fraction(best)) < 1e-7
        and high - low < 1e-25
    )
    ratio, value = form["best"]["ratio"], sympy.sympify(formula).subs(P, low)
    assert Fraction(ratio["lower"]) - Fraction(1, 10**40) < value < Fraction(ratio["upper"])


@pytest.mark.parametrize("measure", ["probability", "ordinal", "intersection"])
def test_secretary_measures(measure):
    edges = [(0, 1), (0, 1), (1, 2), (2, 3), (1, 3)]

    @cache
    def truth(p):
        chances, basis = brute.improving_greedy(5, cache_of_forests, p)
        return {
            "probability": min(chances[e] for e in basis),
            "ordinal": min(sum(chances[: e + 1]) / count for count, e in enumerate(basis, 1)),
            "intersection": sum(chances[e] for e in basis) / len(basis),
        }[measure]

    forests = cache(lambda elements: brute.is_forest([edges[e] for e in elements]))

    def cache_of_forests(elements):
        return forests(tuple(elements))

    result = verifier.run(Graphic(edges), "stv.improving-greedy", measure=measure, for_="p in [0, 1]")
    points = [Fraction(k, 7) for k in range(8)]
    agrees(result, truth, points)
    assert all(result.best.ratio >= truth(p) for p in points)


def test_relative_ranks_carry_an_unknown():
    result = verifier.run("uniform:14,1", "stv.classical", measure="probability", for_="p in [0, 1]")
    wins = [Fraction(1, 14)] + [
        Fraction(s, 14) * sum(Fraction(1, i) for i in range(s, 14)) for s in range(1, 15)
    ]
    agrees(
        result, lambda p: sum(math.comb(14, s) * p**s * (1 - p) ** (14 - s) * w for s, w in enumerate(wins))
    )


@cache
def cached_odds(p):
    return p / (1 + p) if p < HALF else p


@singledispatch
def by_class(p):
    return 0


by_class.register(Fraction, lambda p: p)


def caught(function, p):
    try:
        return function(p)
    except BaseException:
        return HALF


def inverse(p):
    try:
        return min(1, Fraction(1, 5) / abs(p - HALF))
    except ZeroDivisionError:
        return 0


FOLLOWED = {
    "quotient": lambda game, p: game.coin(Fraction(p) / (1 + p)),
    "two arguments": lambda game, p: game.coin(Fraction(p, 1 + p * p)),
    "weights": lambda game, p: game.pick([True, False, True], [p, 1 - p, p * p]),
    "threshold": lambda game, p: game.coin(p) if p < Fraction(1, 3) else game.coin(p / Fraction(2)),
    "float threshold": lambda game, p: p <= 0.1 or (p < math.inf and p > 0.5),
    "one point": lambda game, p: p == Fraction(2, 997) or game.coin(p * p),
    "narrow": lambda game, p: Fraction(2, 1000) < p < Fraction(2, 990),
    "irrational break": lambda game, p: game.coin(
        p if 2 * p * p < 1 or p**3 + p >= Fraction(7, 5) else 1 - p
    ),
    "floor": lambda game, p: game.coin(Fraction(int(5 * p), 5)),
    "ceil": lambda game, p: game.coin(Fraction(math.ceil(3 * p) + int(-2 * p) + 2, 5)),
    "round": lambda game, p: game.coin(Fraction(round(5 * p), 5)) and game.coin(round(p, 1)),
    "remainder": lambda game, p: game.coin(3 * p % 1) or divmod(p, Fraction(1, 4))[0] == 2,
    "clamp": lambda game, p: game.coin(max(0, min(1, 3 * p - 1))),
    "truth": lambda game, p: not p or game.coin(abs(1 - 2 * p)),
    "isinstance": lambda game, p: isinstance(p, Fraction) and game.coin(p),
    "whole numbers": lambda game, p: isinstance(p, int),
    "dispatch": lambda game, p: game.coin(by_class(p)),
    "copies": lambda game, p: game.coin(copy.deepcopy([p])[0]) and p not in ("auto", None),
    "cache": lambda game, p: game.coin(cached_odds(Fraction(p))),
    "caught division": lambda game, p: game.coin(inverse(p)),
}


@pytest.mark.parametrize("rule", FOLLOWED.values(), ids=FOLLOWED)
def test_what_a_class_does_with_p_is_followed(rule):
    def truth(p):
        return brute.expected_value(Take(), playing(rule), ["go"], int(p) if p.denominator == 1 else p)

    result = formula_of(rule)
    agrees(result, truth)
    assert all(result.best.ratio >= truth(p) for p in POINTS)


RARE = Fraction(1, 997)
REFUSED = {
    "float": lambda game, p: float(p) < 0.001,
    "float arithmetic": lambda game, p: 1.0 - p > 0.999,
    "sqrt": lambda game, p: math.sqrt(p) < 0.01,
    "root": lambda game, p: p**HALF < 0.01,
    "exponent": lambda game, p: 2**p < 1.001,
    "text": lambda game, p: f"{p}" == "1/997",
    "numerator": lambda game, p: p.denominator == 997,
    "ratio": lambda game, p: p.as_integer_ratio() == (1, 997),
    "nearest": lambda game, p: p.limit_denominator(5) == 0,
    "decimal": lambda game, p: Decimal("0.001") == p,
    "set": lambda game, p: p in {RARE},
    "dict": lambda game, p: {RARE: True}.get(p, False),
    "dict from a cache": lambda game, p: cached_table(1).get(p, False),
    "type": lambda game, p: type(p) is Fraction and p == RARE,
    "caught": lambda game, p: game.coin(caught(lambda q: int(float(q) < 0.001), p)),
    "irrational": lambda game, p: game.coin(verifier.exp(-p)),
    "irrational bound": lambda game, p: p < verifier.exp(-9),
}


@cache
def cached_table(_):
    return {RARE: True}


@pytest.mark.parametrize("rule", REFUSED.values(), ids=REFUSED)
def test_anything_else_is_refused_with_its_line(rule):
    with pytest.raises(
        verifier.InputError, match=f"(?s)no formula in p.*line {rule.__code__.co_firstlineno}:"
    ):
        formula_of(rule)
    assert type(Fraction(1, 2)) is Fraction and Fraction.__new__.__module__ == "fractions"


def test_endless_pieces_are_refused(monkeypatch):
    monkeypatch.setattr("adversaries.formulas.sweep.MAX_PIECES", 20)
    with pytest.raises(verifier.InputError, match=r"(?s)over 20 ways.*int\(1 / p\)"):
        formula_of(lambda game, p: int(1 / p) % 2 == 0, "(0, 1]")


def test_an_irrational_coin_beside_p_is_refused():
    with pytest.raises(verifier.InputError, match="irrational"):
        formula_of(lambda game, p: game.coin(p) and game.coin(verifier.exp(-1)))


def test_the_audit_catches_what_nothing_else_does():
    with pytest.raises(verifier.InputError, match="plays differently on an unknown p"):
        formula_of(lambda game, p: game.coin(p) and not hasattr(p, "as_weight"))


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (lambda game, p: game.coin(p * Fraction(1001, 1000)), "at p = .* is above 1"),
        (lambda game, p: game.coin(p - Fraction(1, 1000)), "at p = .* is negative"),
        (lambda game, p: game.coin(p * p / p), "at p = 0: .*ZeroDivisionError"),
    ],
)
def test_a_fault_on_part_of_the_range_is_a_fault(rule, message):
    with pytest.raises(verifier.RuleViolation, match=message):
        formula_of(rule)


def test_state_outside_the_object_does_not_carry_one_p_to_the_next():
    class Sticky:
        problem, first = Take, None

        def __init__(self, game, p):
            if Sticky.first is None:
                Sticky.first = p

        def arrive(self, game, request):
            return game.coin(Sticky.first)

    assert verifier.run(["go"], Sticky, for_="p in [0, 1]").formula == P


@pytest.mark.parametrize(
    ("chance", "interval", "at", "ratio", "attained", "places"),
    [
        (lambda p: p, "[0, 1]", 1, 1, True, ["1"]),
        (lambda p: p, "[0, 1/2)", HALF, HALF, False, ["1/2"]),
        (lambda p: p if p < HALF else 0, "[0, 1]", HALF, HALF, False, ["1/2"]),
        (lambda p: (1 - 2 * p) ** 2, "[0, 1]", 0, 1, True, ["0", "1"]),
        (lambda p: (1 - 2 * p) ** 2, "(0, 1]", 1, 1, True, ["1"]),
        (lambda p: (1 - 2 * p) ** 2, "(0, 1)", 0, 1, False, ["0", "1"]),
        (lambda p: min(p, HALF), "[0, 1)", HALF, HALF, True, ["[1/2, 1)"]),
        (lambda p: HALF, "(0, 1)", HALF, HALF, True, ["(0, 1)"]),
        (
            lambda p: p * (1 - p) + Fraction(p == Fraction(1, 5), 2),
            "[0, 1]",
            Fraction(1, 5),
            Fraction(33, 50),
            True,
            ["1/5"],
        ),
    ],
)
def test_the_best(chance, interval, at, ratio, attained, places):
    best = formula_of(lambda game, p: game.coin(chance(p)), interval).best
    assert (best.at, best.ratio, best.attained, list(best.places)) == (at, ratio, attained, places)


def test_irrational_ties_are_exact():
    """u - 6 u^3 for u = p (1 - p) is greatest where u^2 = 1/18, on both sides of 1/2."""

    def humps(tilt):
        return formula_of(lambda game, p: game.coin(p * (1 - p) - 6 * (p * (1 - p)) ** 3 + tilt * p)).best

    assert len(humps(0).places) == 2 and humps(0).at < HALF
    assert humps(0).ratio.lower ** 2 < Fraction(2, 81) < humps(0).ratio.upper ** 2
    tilted = humps(Fraction(1, 10**60))
    assert len(tilted.places) == 1 and tilted.at > HALF


def test_an_irrational_break_point_has_its_own_value():
    result = formula_of(lambda game, p: 2 * p * p == 1 or game.coin(p / Fraction(2)))
    for formula in (result.formula, sympy.sympify(result.text)):
        assert formula.subs(P, sympy.sqrt(2) / 2) == 1 and formula.subs(P, HALF) == Fraction(1, 4)
    assert (result.best.ratio, result.best.at.expression) == (1, "sqrt(2)/2")


class Hesitant:
    problem = SkiRental

    def __init__(self, game, p):
        self.chance = Fraction(p)

    def arrive(self, game, request):
        if game.state[0]:
            return "use"
        self.chance = min(1, self.chance * len(game.history))
        return "buy" if game.coin(self.chance) else "rent"


@pytest.mark.parametrize("plain", [False, True])
def test_a_cost_is_best_where_it_is_least(plain):
    result = verifier.run(["ski"] * 4, Hesitant, with_={"price": 3}, for_="p in [0, 1]", plain=plain)
    agrees(result, lambda p: brute.expected_value(SkiRental(3), Hesitant, ["ski"] * 4, p) / 3)
    assert (result.best.at, result.best.ratio) == (1, 1)


class Picky:
    problem = Prophet

    def __init__(self, game, p):
        self.p = p

    def arrive(self, game, prize):
        return "take" if not game.state and game.coin(self.p ** (6 // prize - 1)) else "pass"


def test_nature_and_a_random_order():
    prizes = Prophet().prizes
    draws = {drawn: math.prod(prizes[x] for x in drawn) for drawn in product(prizes, repeat=3)}

    def mean(chances, p):
        values = (
            chance * brute.expected_value(Prophet(), Picky, drawn, p) for drawn, chance in chances.items()
        )
        return sum(values) / sum(chance * max(drawn) for drawn, chance in chances.items())

    agrees(verifier.run(Prophet(), Picky, for_="p in [0, 1]"), lambda p: mean(draws, p), POINTS[::4])
    shuffled = verifier.run([1, 2, 6], Picky, order="random", for_="p in [0, 1]")
    agrees(shuffled, lambda p: mean(dict.fromkeys(permutations([1, 2, 6]), 1), p), POINTS[::4])


@pytest.mark.parametrize("seed", range(12))
def test_random_rules(seed):
    def expression(depth):
        if not depth:
            constant = Fraction(generator.randint(-3, 6), generator.randint(1, 5))
            return generator.choice([lambda p: Fraction(p), lambda p: constant])
        left, right = expression(depth - 1), expression(generator.randrange(depth))
        operation = generator.choice(
            [
                min,
                max,
                lambda a, b: a * b,
                lambda a, b: a - b,
                lambda a, b: a / (1 + b * b),
                lambda a, b: a + b // 1,
            ]
        )
        return lambda p: Fraction(operation(left(p), right(p)))

    generator = random.Random(seed)
    first, second = expression(3), expression(3)

    def rule(game, p):
        return game.coin(first(p) % 1) and game.pick([True, False], [abs(second(p)), 1])

    result, truth = formula_of(rule), cache(lambda p: brute.expected_value(Take(), playing(rule), ["go"], p))
    breaks = [piece.low.value for piece in result.pieces if isinstance(piece.low.value, Fraction)]
    assert all(result.ratio_at(p) == truth(p) <= result.best.ratio for p in POINTS + breaks)
    near = Fraction(float(result.best.at))
    around = [near + step * Fraction(1, 10**12) for step in (-1, 0, 1)] + breaks
    assert max(truth(p) for p in around if 0 <= p <= 1) > float(result.best.ratio) - 1e-9


def test_a_name_that_sympy_knows_is_still_a_symbol():
    class Beta:
        problem = Take

        def __init__(self, game, beta):
            self.beta = beta

        def arrive(self, game, request):
            return game.coin(self.beta)

    result = verifier.run(["go"], Beta, for_="beta in [0, 1]")
    assert (
        sympy.sympify(json.loads(json.dumps(result.to_json()))["formula"])
        == sympy.Symbol("beta")
        == result.formula
    )


def test_fractional_play_may_toss_the_unknown_but_not_play_it():
    class Share:
        problem, fractional = "ranksum", True

        def __init__(self, game, p, tossed):
            self.amount = HALF * game.coin(p) if tossed else p

        def arrive(self, game, round):
            amounts = dict.fromkeys(game.elements, self.amount)
            return amounts, amounts

    instance = {"problem": "ranksum", "matroid": UNIT, "rounds": [UNIT]}
    assert verifier.run(instance, Share, set={"tossed": True}, for_="p in [0, 1]").formula == P / 2
    with pytest.raises(verifier.InputError, match=r"(?s)returns p in a move.*def arrive"):
        verifier.run(instance, Share, set={"tossed": False}, for_="p in [0, 1]")


def test_a_measure_is_best_where_its_terms_cross():
    """Each element comes second half the time, and is then kept with chance p^2 or 1 - p."""

    class Late:
        problem = "secretary"

        def __init__(self, game, p):
            self.p = p

        def arrive(self, game, element):
            if len(game.arrived) == 1:
                return False
            better = all(game.better(element, other) for other in game.arrived if other != element)
            return game.coin(self.p**2 if better else 1 - self.p)

    result = verifier.run("uniform:2,2", Late, measure="probability", for_="p in [0, 1]")
    assert isinstance(result.formula, sympy.Min)
    agrees(result, lambda p: min(p**2, 1 - p) / 2)
    assert sympy.sympify(result.best.at.expression) == (sympy.sqrt(5) - 1) / 2
    assert sympy.sympify(result.best.ratio.expression) == (3 - sympy.sqrt(5)) / 4


def test_an_integer_of_numpy_is_exact():
    import numpy as np

    class Scaled:
        problem = "secretary"

        def __init__(self, game, p):
            self.chance = Fraction(p) * np.int64(2) / 3

        def arrive(self, game, element):
            return game.coin(self.chance if self.chance**2 < Fraction(1, 3) else 0)

    result = verifier.run("uniform:1,1", Scaled, for_="p in [0, 1]")
    assert result.ratio_at(Fraction(1, 2)) == Fraction(1, 3)
    assert "limit at the best p" in result.to_latex() and "sqrt(" not in result.to_latex()
