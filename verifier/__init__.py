"""Exact answers about online algorithms on matroids and submodular functions.

Everything in `__all__` is public and stays working from release to release, as does `verifier.strategies`.
Names are imported on first use, so that the command line starts quickly.
"""

from importlib import import_module

TYPE_CHECKING = False  # importing typing would cost as much as the rest of `verifier --help`
if TYPE_CHECKING:
    from adversaries.attack.adversary import BestReply
    from adversaries.attack.arena import Arena
    from adversaries.family import Family
    from adversaries.instance import Instance
    from adversaries.referees.base import Step
    from adversaries.referees.bounded import Bounded
    from adversaries.referees.game import Game
    from adversaries.referees.handles import Element, ElementSet
    from adversaries.request_answer.problem import Requests
    from adversaries.request_answer.referee import RequestGame
    from lps.errors import InputError, LimitReached, RuleViolation, Undecided, VerifierError
    from lps.functions.base import Matroid, SetFunction
    from lps.numbers import Enclosure, Estimate
    from lps.reals import Real, exp, log, power, sqrt
    from verifier import functions, optima, toolkit
    from verifier.families.load import family
    from verifier.formulas.result import FormulaResult
    from verifier.guarantee import Guarantee
    from verifier.ledger.claim import claim
    from verifier.ledger.conditions import assume, at_least, at_most, earns, holds
    from verifier.ledger.erratum import Erratum
    from verifier.ledger.scopes import Scope
    from verifier.ledger.steps import ProofStep
    from verifier.ledger.trial import ClaimResult
    from verifier.loading import load
    from verifier.problems.assignment.instance import Assignment
    from verifier.problems.assignment.referee import AssignmentGame
    from verifier.problems.disposal.arena import DisposalArena
    from verifier.problems.disposal.instance import Disposal
    from verifier.problems.disposal.referee import DisposalGame, Part
    from verifier.problems.packing.arena import PackingArena
    from verifier.problems.packing.instance import Packing
    from verifier.problems.packing.referee import PackingGame
    from verifier.problems.ranksum.fractional import FractionalGame
    from verifier.problems.ranksum.instance import RankSum
    from verifier.problems.ranksum.referee import RankSumGame, Round
    from verifier.problems.secretary.instance import Secretary
    from verifier.problems.secretary.view import SecretaryGame
    from verifier.results import Result
    from verifier.tables.result import TableResult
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

__version__ = "0.1.0"

__all__ = [
    "Arena",
    "Assignment",
    "AssignmentGame",
    "AttackResult",
    "BestReply",
    "BoundResult",
    "Bounded",
    "CheckResult",
    "ClaimResult",
    "Disposal",
    "DisposalArena",
    "DisposalGame",
    "Element",
    "ElementSet",
    "Enclosure",
    "Erratum",
    "Estimate",
    "Family",
    "FormulaResult",
    "FractionalGame",
    "Game",
    "GameResult",
    "Guarantee",
    "InputError",
    "Instance",
    "LimitReached",
    "ListResult",
    "Matroid",
    "Packing",
    "PackingArena",
    "PackingGame",
    "Part",
    "ProofStep",
    "ProveResult",
    "RankSum",
    "RankSumGame",
    "Real",
    "RecheckResult",
    "ReportResult",
    "RequestGame",
    "Requests",
    "Result",
    "Round",
    "RuleViolation",
    "RunResult",
    "Scope",
    "SearchResult",
    "Secretary",
    "SecretaryGame",
    "SetFunction",
    "SolveResult",
    "Step",
    "TableResult",
    "Undecided",
    "VerifierError",
    "WorstOrderResult",
    "__version__",
    "assert_competitive",
    "assert_optimal",
    "assume",
    "at_least",
    "at_most",
    "attack",
    "bound",
    "check",
    "claim",
    "earns",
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
    "toolkit",
    "worst_order",
]

_HOMES = {
    "adversaries.attack.adversary": "BestReply",
    "adversaries.attack.arena": "Arena",
    "adversaries.family": "Family",
    "adversaries.instance": "Instance",
    "adversaries.referees.base": "Step",
    "adversaries.referees.bounded": "Bounded",
    "adversaries.referees.game": "Game",
    "adversaries.referees.handles": "Element ElementSet",
    "adversaries.request_answer.problem": "Requests",
    "adversaries.request_answer.referee": "RequestGame",
    "lps.errors": "InputError LimitReached RuleViolation Undecided VerifierError",
    "lps.functions.base": "Matroid SetFunction",
    "lps.numbers": "Enclosure Estimate",
    "lps.reals": "Real exp log power sqrt",
    "verifier.families.load": "family",
    "verifier.formulas.result": "FormulaResult",
    "verifier.guarantee": "Guarantee",
    "verifier.ledger.claim": "claim",
    "verifier.ledger.conditions": "assume at_least at_most earns holds",
    "verifier.ledger.erratum": "Erratum",
    "verifier.ledger.scopes": "Scope",
    "verifier.ledger.steps": "ProofStep",
    "verifier.ledger.trial": "ClaimResult",
    "verifier.loading": "load",
    "verifier.problems.assignment.instance": "Assignment",
    "verifier.problems.assignment.referee": "AssignmentGame",
    "verifier.problems.disposal.arena": "DisposalArena",
    "verifier.problems.disposal.instance": "Disposal",
    "verifier.problems.disposal.referee": "DisposalGame Part",
    "verifier.problems.packing.arena": "PackingArena",
    "verifier.problems.packing.instance": "Packing",
    "verifier.problems.packing.referee": "PackingGame",
    "verifier.problems.ranksum.fractional": "FractionalGame",
    "verifier.problems.ranksum.instance": "RankSum",
    "verifier.problems.ranksum.referee": "RankSumGame Round",
    "verifier.problems.secretary.instance": "Secretary",
    "verifier.problems.secretary.view": "SecretaryGame",
    "verifier.results": "Result",
    "verifier.tables.result": "TableResult",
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
    if name in ("functions", "optima", "strategies", "toolkit"):
        return import_module(f"verifier.{name}")
    for module, names in _HOMES.items():
        if name in names.split():
            value = globals()[name] = getattr(import_module(module), name)
            return value
    raise AttributeError(f"module 'verifier' has no attribute {name!r}")


if not TYPE_CHECKING:  # so that a type checker reports a misspelt name
    __getattr__ = _load
