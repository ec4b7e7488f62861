"""Instances from their JSON form."""

from collections.abc import Mapping

from lps import fields
from lps.errors import InputError, quoted, suggestion
from lps.fields import Json
from lps.functions.reader import read_function, read_matroid
from lps.problems.instances import FORMAT, Assignment, Disposal, Instance, Packing, RankSum, Secretary

_REQUIRED = {
    "packing": ["function"],
    "secretary": ["matroid"],
    "disposal": ["function", "matroid"],
    "assignment": ["agents"],
    "ranksum": ["matroid", "rounds"],
}
PROBLEMS = tuple(_REQUIRED)


def read_instance(form: object, where: str) -> Instance:
    """The instance that a JSON object describes. `where` names its file."""
    if not isinstance(form, Mapping) or "problem" not in form:
        known = {"format", "problem", "weights"}.union(*_REQUIRED.values())
        fields.record(form, where, ["problem"], known)  # names a misspelt field before a missing one
        raise InputError(f"{where}: the field 'problem' is missing")
    if (version := form.get("format", FORMAT)) != FORMAT or isinstance(version, bool):
        raise InputError(f"{where}: format {quoted(version)} is unknown; this version reads format {FORMAT}")
    problem = form["problem"]
    if not isinstance(problem, str) or problem not in PROBLEMS:
        raise InputError(f"{where}: unknown problem {quoted(problem)}{suggestion(str(problem), PROBLEMS)}")
    optional = ["format", "weights"] if problem == "secretary" else ["format"]
    given = fields.record(form, where, ["problem", *_REQUIRED[problem]], optional)
    try:
        return _build(problem, given)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def _build(problem: str, given: Json) -> Instance:
    if problem == "packing":
        return Packing(read_function(given["function"], "function"))
    if problem == "assignment":
        return Assignment(fields.listing(given["agents"], "agents", _agent))
    matroid = read_matroid(given["matroid"], "matroid")
    if problem == "secretary":
        return Secretary(matroid, given.get("weights"))
    if problem == "disposal":
        return Disposal(read_function(given["function"], "function"), matroid)
    return RankSum(matroid, fields.listing(given["rounds"], "rounds", read_function))


def _agent(form: object, where: str) -> Disposal:
    given = fields.record(form, where, ["function", "matroid"])
    try:
        return Disposal(
            read_function(given["function"], "function"), read_matroid(given["matroid"], "matroid")
        )
    except InputError as error:
        raise InputError(f"{where}.{error}") from None
