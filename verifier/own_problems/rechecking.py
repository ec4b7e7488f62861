"""`recheck`: the object that a certificate is checked against."""

from collections.abc import Mapping

from adversaries.play.runner import user_line
from adversaries.request_answer.problem import named_problem
from adversaries.request_answer.rules import ProblemFault
from lps.certificates.verdicts import Rejected
from lps.errors import InputError, VerifierError, quoted
from lps.fields import Json
from lps.plain_values import text
from verifier.checker.own_game import check
from verifier.own_problems.classes import own_problem


def recheck_game(form: Json, where: str, source: object, with_: Mapping[str, object] | None) -> str:
    """The statement that the certificate proves of the class that the user names."""
    try:
        named = named_problem(form)
    except InputError as flaw:
        raise Rejected(str(flaw)) from None
    if source is None:
        raise InputError(f"{where}: it is for the problem {quoted(named.name)}; pass --problem FILE.py:Class")
    problem = own_problem(source, with_, named=named)
    if named.parameters is not None and problem.parameters is not None:
        stated = {key: problem.parameters.get(key) for key in named.parameters}
        if text(stated) != text(named.parameters):
            raise Rejected(f"parameters: the certificate is for {named}, not for {problem}")
    try:
        return check(form, problem.rules.subject, str(problem))
    except (VerifierError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        if line := user_line(error):
            raise ProblemFault(f"{problem.name} raised {type(error).__name__}: {error}\n  {line}") from None
        raise
