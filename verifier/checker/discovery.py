"""From the problem that a certificate names to the rules in that problem's folder."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from lps.certificates.verdicts import choice, require
from lps.errors import InputError
from verifier import problems
from verifier.checker.interface import Checker

_SUBJECTS = {"offline": "optima", "moves": "plays", "tree": "game trees", "game": "games"}
_PARTS = {"solve": ["offline"], "attack": ["offline", "moves"], "game": ["game"], "any": ["tree"]}


def rules_of(problem: object, where: str, part: str) -> Any:
    """One field of a problem's `Checker`. Only the name of a folder that exists is ever imported."""
    name = choice(problem, where, problems.names())
    rules = getattr(_checker(name), part)
    require(rules is not None, f"{where}: {name} has no checker for {_SUBJECTS[part]}")
    return rules


def can_check(problem: str, kind: str) -> bool:
    """Whether there are rules for this problem's `solve`, `attack`, `game`, or best reply (`any`)."""
    return problem in problems.names() and all(getattr(_checker(problem), part) for part in _PARTS[kind])


def require_checker(problem: str, kind: str) -> None:
    """Refuse `--certificate` where `recheck` could not confirm the file."""
    if not can_check(problem, kind):
        raise InputError(f"--certificate: {problem} has no checker for the certificates of `{kind}`")


@cache
def _checker(name: str) -> Checker:
    module = f"{problems.__name__}.{name}.checker"
    checker: Checker = import_module(module).CHECKER if find_spec(module) else Checker()
    return checker
