"""Certificates of `game`: an algorithm that keeps a ratio, and an adversary that allows no more."""

from lps.certificates.request_answer import check_strategies
from lps.certificates.verdicts import number, record, require
from lps.fields import Json
from lps.numbers import exact_text
from verifier.checker.discovery import rules_of
from verifier.checker.interface import ClassGame, GameRules


def check(certificate: Json) -> str:
    """The statement that both strategies together prove."""
    record(
        certificate, "certificate", ["format", "kind", "problem", "arena", "ratio", "algorithm", "adversary"]
    )
    ratio = number(certificate["ratio"], "ratio", 0)
    require(ratio <= 1, "ratio: a ratio is at most 1")
    rules: GameRules | ClassGame = rules_of(certificate["problem"], "problem", "game")(certificate["arena"])
    if isinstance(rules, ClassGame):
        check_strategies(*rules, ratio, certificate["algorithm"], certificate["adversary"])
        kind = "randomised" if rules.randomised else "deterministic"
        against = " against an oblivious adversary" * rules.randomised
        subject = f"The best ratio of a {kind} algorithm{against} for {rules.subject}"
        return f"{subject} is exactly {exact_text(ratio)}."
    rules.check_algorithm(certificate["algorithm"], ratio)
    bound = rules.upper_bound(certificate["adversary"])
    require(bound <= ratio, f"adversary: it allows the ratio {exact_text(bound)}, above {exact_text(ratio)}")
    return f"{rules.subject} is exactly {exact_text(ratio)}."
