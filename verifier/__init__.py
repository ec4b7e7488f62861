"""Exact answers about online algorithms on matroids and submodular functions.

Everything in `__all__` is public and stays working from release to release. Names are imported on
first use, so that the command line starts quickly.
"""

from importlib import import_module

TYPE_CHECKING = False  # importing typing would cost as much as the rest of `verifier --help`
if TYPE_CHECKING:
    from lps.errors import InputError as InputError

_HOMES = {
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
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names.split()}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> object:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'verifier' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(_HOME_OF[name]), name)
    return value


def __dir__() -> list[str]:
    return __all__
