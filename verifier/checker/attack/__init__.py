"""Certificates of attacks: one play scored against the optimum and, for `any`, why no reply does better."""

from fractions import Fraction

from lps.certificates.functions import read_function, read_matroid
from lps.certificates.solve import proved_optimum
from lps.certificates.verdicts import choice, entries, integer, mapping, number, record, require, subset
from lps.fields import Json
from lps.numbers import Rational, exact_text
from verifier import papers
from verifier.checker.attack import replies


def check(certificate: Json) -> str:
    """The statement that the certificate proves."""
    record(
        certificate, "certificate", ["format", "kind", "instance", "moves", "value", "optimum"], ["argument"]
    )
    lower, upper = proved_optimum(certificate["instance"], certificate["optimum"])
    instance = mapping(certificate["instance"], "instance")
    problem = choice(instance["problem"], "instance.problem", ("packing", "disposal"))
    value = (_colouring if problem == "packing" else _holding)(instance, certificate["moves"])
    require(value == number(certificate["value"], "value"), f"value: the moves are worth {exact_text(value)}")
    opt = exact_text(lower) if lower == upper else f"at least {exact_text(lower)}"
    most = Fraction(value) / lower if lower else Fraction(1)
    play = (
        f"On this {problem} instance the listed moves are legal and get {exact_text(value)}, "
        f"where opt is {opt}: a ratio of {'' if lower == upper else 'at most '}{exact_text(most)}."
    )
    if "argument" not in certificate:
        return f"{play} That the algorithm makes these moves is not checked here; `run` shows it."
    limit, statement = argued_bound(certificate["argument"])
    require(
        most == limit,
        f"argument: it gives the ratio {exact_text(limit)}, but the play has {exact_text(most)}",
    )
    return f"{statement} {play}"


def argued_bound(argument: object) -> tuple[Fraction, str]:
    """The ratio that no reply exceeds, and the statement of that. A paper may bring rules of its own."""
    given = mapping(argument, "argument")
    homes = {
        name: (key, "checker", name) for key in papers.names() for name in papers.modules(key, "checker")
    }
    name = choice(given.get("rule"), "argument.rule", ["replies", *homes])
    rule = papers.load(*homes[name]) if name in homes else replies
    limit, statement = rule.bound(given)
    return Fraction(limit), str(statement)


def _colouring(instance: Json, moves: object) -> Rational:
    function, colours = read_function(instance["function"], "instance.function"), dict[int, int]()
    for element, (move, place) in enumerate(entries(moves, "moves", function.size)):
        if move is not None:
            colour = integer(move, place)
            colours[colour] = colours.get(colour, 0) | 1 << element
    return sum(function(mask) == function.full for mask in colours.values())


def _holding(instance: Json, moves: object) -> Rational:
    function = read_function(instance["function"], "instance.function")
    matroid, held = read_matroid(instance["matroid"], "instance.matroid"), 0
    for element, (move, place) in enumerate(entries(moves, "moves", function.size)):
        if move is not None:
            chosen = subset(move, place, function.size)
            require(
                not chosen & ~(held | 1 << element),
                f"{place}: it takes an element that is gone or yet to come",
            )
            require(matroid.independent(chosen), f"{place}: the set is not independent")
            held = chosen
    return function(held)
