"""Exact answers about online algorithms on matroids and submodular functions.

Everything in `__all__` is public and stays working from release to release, as does `verifier.strategies`.
Names are imported on first use, so that the command line starts quickly.
"""

from importlib import import_module

TYPE_CHECKING = False  # importing typing would cost as much as the rest of `verifier --help`
if TYPE_CHECKING:
    from adversaries.families.base import Family
    from adversaries.referees.base import Step
    from adversaries.referees.bounded import Bounded
    from lps.errors import InputError, LimitReached, RuleViolation, VerifierError
    from lps.functions.base import Matroid, SetFunction
    from lps.numbers import Enclosure, Estimate
    from lps.problems.instances import Assignment, Disposal, Instance, Packing, RankSum, Secretary
    from lps.reals import Real, exp, log, power, sqrt
    from verifier import functions, optima
    from verifier.families import family
    from verifier.files.load import load
    from verifier.ledger.claim import Erratum, claim
    from verifier.ledger.conditions import assume, at_least, at_most, holds
    from verifier.ledger.scopes import Scope
    from verifier.ledger.trial import ClaimResult
    from verifier.results import Result
    from verifier.testing import assert_competitive, assert_optimal
    from verifier.verbs.attack import AttackResult, attack
    from verifier.verbs.bound import BoundResult, bound
    from verifier.verbs.check import CheckResult, check
    from verifier.verbs.game import GameResult, game
    from verifier.verbs.list import ListResult, list
    from verifier.verbs.prove import ProveResult, prove
    from verifier.verbs.recheck import RecheckResult, recheck
    from verifier.verbs.report import ReportResult, report
    from verifier.verbs.run import RunResult, run
    from verifier.verbs.search import SearchResult, search
    from verifier.verbs.solve import SolveResult, solve
    from verifier.verbs.worst_order import WorstOrderResult, worst_order

__all__ = [
    "Assignment",
    "AttackResult",
    "BoundResult",
    "Bounded",
    "CheckResult",
    "ClaimResult",
    "Disposal",
    "Enclosure",
    "Erratum",
    "Estimate",
    "Family",
    "GameResult",
    "InputError",
    "Instance",
    "LimitReached",
    "ListResult",
    "Matroid",
    "Packing",
    "ProveResult",
    "RankSum",
    "Real",
    "RecheckResult",
    "ReportResult",
    "Result",
    "RuleViolation",
    "RunResult",
    "Scope",
    "SearchResult",
    "Secretary",
    "SetFunction",
    "SolveResult",
    "Step",
    "VerifierError",
    "WorstOrderResult",
    "assert_competitive",
    "assert_optimal",
    "assume",
    "at_least",
    "at_most",
    "attack",
    "bound",
    "check",
    "claim",
    "exp",
    "family",
    "functions",
    "game",
    "holds",
    "list",
    "load",
    "log",
    "optima",
    "power",
    "prove",
    "recheck",
    "report",
    "run",
    "search",
    "solve",
    "sqrt",
    "worst_order",
]

_HOMES = {
    "adversaries.families.base": "Family",
    "adversaries.referees.base": "Step",
    "adversaries.referees.bounded": "Bounded",
    "lps.errors": "InputError LimitReached RuleViolation VerifierError",
    "lps.functions.base": "Matroid SetFunction",
    "lps.numbers": "Enclosure Estimate",
    "lps.problems.instances": "Assignment Disposal Instance Packing RankSum Secretary",
    "lps.reals": "Real exp log power sqrt",
    "verifier.families": "family",
    "verifier.files.load": "load",
    "verifier.ledger.claim": "Erratum claim",
    "verifier.ledger.conditions": "assume at_least at_most holds",
    "verifier.ledger.scopes": "Scope",
    "verifier.ledger.trial": "ClaimResult",
    "verifier.results": "Result",
    "verifier.testing": "assert_competitive assert_optimal",
    "verifier.verbs.attack": "AttackResult attack",
    "verifier.verbs.bound": "BoundResult bound",
    "verifier.verbs.check": "CheckResult check",
    "verifier.verbs.game": "GameResult game",
    "verifier.verbs.list": "ListResult list",
    "verifier.verbs.prove": "ProveResult prove",
    "verifier.verbs.recheck": "RecheckResult recheck",
    "verifier.verbs.report": "ReportResult report",
    "verifier.verbs.run": "RunResult run",
    "verifier.verbs.search": "SearchResult search",
    "verifier.verbs.solve": "SolveResult solve",
    "verifier.verbs.worst_order": "WorstOrderResult worst_order",
}


def __dir__() -> "tuple[str, ...]":
    return tuple(__all__)


def _load(name: str) -> object:
    if name in ("functions", "optima", "strategies"):
        return import_module(f"verifier.{name}")
    for module, names in _HOMES.items():
        if name in names.split():
            value = globals()[name] = getattr(import_module(module), name)
            return value
    raise AttributeError(f"module 'verifier' has no attribute {name!r}")


if not TYPE_CHECKING:  # so that a type checker reports a misspelt name
    __getattr__ = _load
