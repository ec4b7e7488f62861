"""The online problems. Each folder here is one, and its module `problem` holds it as `PROBLEM`."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

from lps import fields
from lps.errors import InputError, quoted, suggestion

if TYPE_CHECKING:  # each problem's checker runs this file, and must load no engine
    from adversaries.instance import Instance
    from adversaries.problem import Problem
    from lps.optima.answer import Optimum

DEFAULT = "packing"  # what a bare graph or set system is an instance of


def names() -> list[str]:
    """The names of all problems."""
    folders = ((root, name) for root in __path__ for name in os.listdir(root))
    return sorted(name for root, name in folders if os.path.isfile(os.path.join(root, name, "problem.py")))


def named(name: object) -> Problem[Any]:
    """The problem of this name."""
    if not isinstance(name, str):
        raise InputError(f"unknown problem {quoted(name)}{suggestion(str(name), names())}")
    return _load(name)


@cache
def _load(name: str) -> Problem[Any]:
    if name not in names():
        raise InputError(f"unknown problem {quoted(name)}{suggestion(name, names())}")
    problem: Problem[Any] = import_module(f"{__name__}.{name}.problem").PROBLEM
    return problem


def every() -> list[Problem[Any]]:
    """All problems, by name."""
    return list(map(named, names()))


def of(instance: Instance) -> Problem[Any]:
    """The problem of an instance. A user's own comes with it."""
    return getattr(instance, "owner", None) or named(instance.problem)


def read_instance(form: object, where: str) -> Instance:
    """The instance that a JSON object describes. `where` names its file."""
    if not isinstance(form, Mapping) or "problem" not in form:
        known = {field for problem in every() for field in ("format", *problem.required, *problem.optional)}
        fields.record(form, where, ["problem"], known)  # names a misspelt field before a missing one
        raise InputError(f"{where}: the field 'problem' is missing")
    try:
        if "requests" in form:
            from adversaries.request_answer.problem import named_problem

            problem: Problem[Any] = named_problem(form)
        else:
            problem = named(form["problem"])
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    instance: Instance = problem.read(form, where)
    return instance


def optimum(instance: Instance, *, certify: bool = False) -> Optimum:
    """The offline optimum of an instance of any problem.

    Parameters
    ----------
    instance : Instance
        The instance.
    certify : bool
        Whether to work harder for a bound that the checker can confirm.

    Returns
    -------
    Optimum
        A `solution` worth `lower`, and the bound `upper`. They differ only where a limit was reached.

    Examples
    --------
    >>> verifier.toolkit.optimum(verifier.Packing(verifier.functions.Uniform(5, 2))).lower
    Fraction(2, 1)
    """
    return of(instance).optimum(instance, certify=certify)
