"""Instances from their JSON form."""

from collections.abc import Mapping

from lps import fields
from lps.errors import InputError, quoted, suggestion
from lps.fields import Json
from lps.functions import catalogue
from lps.functions.base import Matroid, SetFunction
from lps.functions.graphs import Graph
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
        raise InputError(
            f"{where}: format {quoted(version)} is unknown; this version reads the number {FORMAT}"
        )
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
        return Packing(_function(given["function"], "function"))
    if problem == "assignment":
        return Assignment(fields.listing(given["agents"], "agents", _agent))
    if problem == "disposal":
        return _disposal(given)
    matroid = _matroid(given["matroid"], "matroid")
    if problem == "secretary":
        return Secretary(matroid, given.get("weights"))
    return RankSum(matroid, fields.listing(given["rounds"], "rounds", _function))


def _function(form: object, where: str) -> SetFunction:
    """A function's JSON form, or a catalogue name. A named graph stands for its graphic matroid."""
    if not isinstance(form, str):
        return read_function(form, where)
    try:
        named = catalogue.lookup(form)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    return read_function(
        {"type": "graphic", "edges": named.edges} if isinstance(named, Graph) else named, where
    )


def _matroid(form: object, where: str) -> Matroid:
    return read_matroid(_function(form, where), where)


def _disposal(given: Json) -> Disposal:
    matroid = _matroid(given["matroid"], "matroid")
    if callable(given["function"]):
        from lps.functions.oracle import Oracle

        return Disposal(Oracle(given["function"], matroid.size), matroid)
    return Disposal(_function(given["function"], "function"), matroid)


def _agent(form: object, where: str) -> Disposal:
    given = fields.record(form, where, ["function", "matroid"])
    try:
        return _disposal(given)
    except InputError as error:
        raise InputError(f"{where}.{error}") from None
