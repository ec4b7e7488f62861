"""`recheck`: whether a certificate is sound."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from lps.budget import limits
from lps.certificates.verdicts import Rejected
from lps.errors import InputError, LimitReached, VerifierError, quoted
from verifier.checker.certificates import check, is_own_game, read_certificate, require_format
from verifier.results import Result, Row


@dataclass(frozen=True, kw_only=True)
class RecheckResult(Result):
    """The answer of `recheck`. It is true only if the certificate is valid.

    Attributes
    ----------
    valid : bool
    statement, flaw : str or None
        What a valid certificate proves, derived from its content; or the first flaw of a rejected one.

    Examples
    --------
    >>> result = verifier.prove("f(A) <= f(A,B)", certificate="proof.json")
    >>> print(verifier.recheck("proof.json").statement)
    f(A) <= f(A,B) for all monotone submodular f with f() = 0
    """

    verb = "recheck"
    valid: bool
    statement: str | None  # derived from the content; None where the certificate is rejected
    flaw: str | None = None

    __eq__ = Result._same_answer

    @property
    def status(self) -> int:
        return 0 if self.valid else 1

    def rows(self) -> list[Row]:
        if self.valid:
            return [("valid", "yes"), ("statement", self.statement or "")]
        return [("valid", "no"), ("flaw", self.flaw or "")]


def recheck(
    certificate: str | os.PathLike[str] | Mapping[str, object],
    *,
    problem: object = None,
    with_: Mapping[str, object] | None = None,
    seconds: float | None = None,
    memory: int | None = None,
) -> RecheckResult:
    """Check a certificate without any solver.

    Parameters
    ----------
    certificate : path or dict
        A file, or its JSON data. Anything that is not a certificate raises `InputError`.
    problem, with_ : optional
        For a certificate of your own problem: its class, "FILE.py:Class" or object. A class gets the
        parameters that the certificate names, or those of `with_` where it names none.
    seconds, memory : optional
        Limits, in seconds and bytes. Where the checker reaches no verdict, it raises `LimitReached`.

    Returns
    -------
    RecheckResult
        A flawed certificate gives `valid=False`.

    Examples
    --------
    >>> result = verifier.solve("complete:4", certificate="proof.json")
    >>> verifier.recheck("proof.json").valid
    True
    """
    if not isinstance(certificate, str | os.PathLike | Mapping):
        raise InputError(f"certificate: expected a file name or its JSON data, got {quoted(certificate)}")
    with limits(seconds, memory):
        try:
            if isinstance(certificate, Mapping):
                statement = _check(dict(certificate), "certificate", problem, with_)
            else:
                statement = _check(read_certificate(certificate), os.fspath(certificate), problem, with_)
        except Rejected as flaw:
            return RecheckResult(valid=False, statement=None, flaw=str(flaw))
        except VerifierError:
            raise
        except Exception as error:  # left alone, it would exit with 1, which means "rejected"
            raise LimitReached(f"no verdict: the checker failed with {quoted(error, 200)}") from error
    return RecheckResult(valid=True, statement=statement)


def _check(form: Any, where: str, source: object, with_: Mapping[str, object] | None) -> str:
    if not is_own_game(form):
        if source is not None or with_:
            raise InputError(f"{where}: --problem and --with are only for a game on your own problem")
        return check(form, where)
    from verifier.own_problems.rechecking import recheck_game

    require_format(form, where)
    return recheck_game(form, where, source, with_)
