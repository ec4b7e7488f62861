"""What a result is called, and its main numbers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from lps.numbers import Value

if TYPE_CHECKING:
    from verifier.results import Result

_NUMBERS = {
    "ratio": "ratio",
    "value": "value",
    "opt": "opt",
    "rank": "rank",
    "k_star": "k*",
    "lp1": "LP1",
}
_TITLES = {
    "solve": "Offline optimum, {problem}",
    "run": "{algorithm}",
    "worst-order": "{algorithm} in the worst order{found}",
    "attack": "{adversary} against {algorithm}",
    "search": "{algorithm} over {family}",
    "bound": "{algorithm} over all {over} functions",
    "game": "The {problem} game on {arena}",
    "prove": "{statement}",
    "check": "Ledger of claims",
    "recheck": "Certificate",
    "list": "Built-in {kind}",
    "unfinished": "Stopped without an answer",
}


def with_settings(name: str, settings: Mapping[str, str]) -> str:
    """An algorithm or adversary, with the parameters that were set."""
    return " ".join([name, *(f"{key}={value}" for key, value in settings.items())])


def title(result: Result) -> str:
    """The question that was asked, in a few words."""
    if isinstance(rows := vars(result).get("rows"), tuple):
        return _table_title(rows)
    if "pieces" in vars(result):
        return "{algorithm} as a function of {parameter}".format_map(vars(result))
    fields = {**vars(result), "found": "" if getattr(result, "complete", True) else " found"}
    for name, settings in (("algorithm", "parameters"), ("adversary", "adversary_parameters")):
        if name in fields:
            fields[name] = with_settings(fields[name], fields[settings])
    if fields.get("goal"):
        return f"The game {fields['problem']}({fields['arena']})"
    return _TITLES.get(result.verb, "Report").format_map(fields)


def _table_title(rows: Sequence[Result]) -> str:
    answered = [vars(row) for row in rows if row.verb != "unfinished"]
    named = ({row.get(key) for row in answered} for key in ("adversary", "algorithm", "problem"))
    subject = " against ".join(str(name) for names in named if len(names) == 1 for name in names if name)
    return f"{subject or 'A table'}, for each {' and '.join(rows[0].at or ())}"


def numbers(result: Result) -> dict[str, Value]:
    """The main numbers, under the labels that the result's own table gives them."""
    found = {label: getattr(result, field, None) for field, label in _NUMBERS.items()}
    return {label: value for label, value in found.items() if value is not None}
