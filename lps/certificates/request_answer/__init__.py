"""Certificates of `game` for a problem that is a plain class. The solver shares only that class."""

from typing import Any

from lps.budget import interruptible
from lps.certificates.request_answer import adaptive, nature, oblivious
from lps.certificates.request_answer.histories import Histories, TooMany, read_loss
from lps.certificates.request_answer.rows import read_algorithm
from lps.certificates.verdicts import require
from lps.recursion import deep_recursion

_FEW = 5_000  # histories; among so few, `summary` is not needed


@interruptible
def check_strategies(
    subject: Any, randomised: bool, ratio: object, algorithm: object, adversary: object
) -> str:
    """Raise `Rejected` unless the ratio is the best possible. Return what was taken on trust, as a clause."""
    loss, rows = read_loss(ratio, subject.goal), read_algorithm(algorithm)

    def check(histories: Histories) -> str:
        if histories.nature:
            require(not randomised and adversary is None, "adversary: there is none where nature draws")
            nature.check(histories, rows, loss)
        else:
            (oblivious if randomised else adaptive).check(histories, rows, adversary, loss)
        trusted = ", ".join(sorted(histories.trusted))
        return f", if the class is right about: {trusted}" if trusted else ""

    with deep_recursion():
        if randomised or not hasattr(subject, "summary"):
            return check(Histories(subject, merge=False))
        try:
            return check(Histories(subject, merge=False, most=_FEW))
        except TooMany:
            return check(Histories(subject, merge=True))
