"""Giving up the shortcuts: the work starts again, and every play is made by one live object."""

from collections.abc import Callable
from typing import TypeVar

from adversaries.algorithm import Algorithm
from lps.errors import RuleViolation

DIFFERS = "a copy of its state played differently from the live object"
_Answer = TypeVar("_Answer")


class Unfaithful(Exception):
    """Copies of this algorithm cannot be trusted to play as it does. The message says why."""


def plainly_if_need_be(algorithm: Algorithm, work: Callable[[Algorithm], _Answer]) -> _Answer:
    """Run `work` on the algorithm. If a shortcut fails, nothing computed with it is kept.

    The argument of `work` says in `plain` whether, and why, it is played plainly.
    """
    try:
        if algorithm.plain is None and (reason := algorithm.purity.why_uncopied):
            raise Unfaithful(reason)
        return work(algorithm)
    except Unfaithful as failure:
        algorithm = algorithm.played_plainly(str(failure))
    return work(algorithm)


def did_not_replay(algorithm: Algorithm, finding: str, replayed: object) -> Exception:
    """What to raise when a finding is played once more and comes out differently."""
    if algorithm.plain is None:
        return Unfaithful(DIFFERS)
    return RuleViolation(
        f"{algorithm.name} {finding}, but {replayed} when it was played again; "
        "keep all state in the object's attributes"
    )
