"""Certificates of `game`: an algorithm that keeps a ratio, and an adversary that allows no more."""

from lps.certificates.verdicts import choice, number, record, require
from lps.fields import Json
from lps.numbers import exact_text
from verifier.checker.game import adaptive, oblivious, secretary
from verifier.checker.game.covers import read_arena


def check(certificate: Json) -> str:
    """The statement that both strategies together prove."""
    record(
        certificate, "certificate", ["format", "kind", "problem", "arena", "ratio", "algorithm", "adversary"]
    )
    ratio = number(certificate["ratio"], "ratio", 0)
    require(ratio <= 1, "ratio: a ratio is at most 1")
    algorithm, adversary = certificate["algorithm"], certificate["adversary"]
    if choice(certificate["problem"], "problem", ["packing", "secretary"]) == "secretary":
        contest = secretary.Contest(certificate["arena"])
        contest.check_algorithm(algorithm, ratio)
        bound, subject = contest.upper_bound(adversary), str(contest)
    else:
        arena = read_arena(certificate["arena"])
        rules = oblivious if arena.randomised else adaptive
        rules.check_algorithm(arena, algorithm, ratio)
        bound, subject = rules.upper_bound(arena, adversary), str(arena)
    require(bound <= ratio, f"adversary: it allows the ratio {exact_text(bound)}, above {exact_text(ratio)}")
    return f"{subject} is exactly {exact_text(ratio)}."
