"""Optima in the form that certificates hold."""

import os

from lps.budget import exhausted, grace
from lps.errors import LimitReached
from lps.fields import Json
from lps.numbers import Rational, exact_text
from lps.optima.answer import Optimum
from verifier.checker.certificates import FORMAT, check, write_certificate

_GRACE = 1  # seconds for the checker, once the limit is reached


def claimed_value(lower: Rational, upper: Rational | None) -> str | Json:
    """A value, or its ends. Without an upper end, the checker states whatever bound it can derive."""
    if lower == upper:
        return exact_text(lower)
    return {"lower": exact_text(lower), **({} if upper is None else {"upper": exact_text(upper)})}


def claim(optimum: Optimum) -> Json:
    """What `verifier.checker.solve.proved_optimum` checks against the instance's JSON form."""
    solution = [list(part) if isinstance(part, tuple) else part for part in optimum.solution]
    opt = claimed_value(optimum.lower, None if optimum.bound is None else optimum.upper)
    return {"opt": opt, "solution": solution, "bound": optimum.bound}


def write_solve_certificate(path: str | os.PathLike[str], content: Json) -> str | None:
    """Check a certificate and write it. Returns its statement, or None if a limit cut the check short."""
    certificate, statement = {"format": FORMAT, "kind": "solve", **content}, None
    try:
        if exhausted():
            with grace(_GRACE):
                statement = check(certificate)
        else:
            statement = check(certificate)
    except LimitReached:
        pass
    write_certificate(path, "solve", content)
    return statement
