"""Certificates of attacks: one play scored against the optimum and, for `any`, why no answers do better."""

from fractions import Fraction

from lps.certificates.verdicts import choice, mapping, number, record, require
from lps.fields import Json
from lps.numbers import exact_text
from verifier import papers
from verifier.checker.attack import game_tree
from verifier.checker.discovery import rules_of
from verifier.checker.solve import proved_optimum, read_instance


def check(certificate: Json) -> str:
    """The statement that the certificate proves."""
    record(
        certificate, "certificate", ["format", "kind", "instance", "moves", "value", "optimum"], ["argument"]
    )
    lower, upper = proved_optimum(certificate["instance"], certificate["optimum"])
    instance, problem = read_instance(certificate["instance"]), certificate["instance"]["problem"]
    value = rules_of(problem, "instance.problem", "moves")(instance, certificate["moves"])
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
    """The ratio that no answers exceed, and the statement of that. A paper may bring rules of its own."""
    given = mapping(argument, "argument")
    homes = {
        name: (key, "checker", name) for key in papers.names() for name in papers.modules(key, "checker")
    }
    name = choice(given.get("rule"), "argument.rule", ["replies", *homes])
    rule = papers.load(*homes[name]) if name in homes else game_tree
    limit, statement = rule.bound(given)
    return Fraction(limit), str(statement)
