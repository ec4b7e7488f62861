"""The functions and matroids inside an instance's JSON form."""

from collections.abc import Mapping

from lps.errors import InputError
from lps.functions.base import Matroid, SetFunction
from lps.functions.graphs import Graph
from lps.functions.reader import read_function, read_matroid, read_named
from verifier import catalogue


def function_field(form: object, where: str) -> SetFunction:
    """A JSON form, a catalogue name or another library's object. A graph stands for its graphic matroid."""
    if isinstance(name := form, str):
        return read_named(name, lambda: _graphic(_looked_up(name, where)), where)
    if not isinstance(form, Mapping | SetFunction):
        from verifier.files.objects import library_content
        from verifier.files.request import Request

        if content := library_content(form, Request(wants_matroid=True, in_python=True)):
            form = _graphic(content.subject)
    return read_function(form, where)


def _looked_up(name: str, where: str) -> Graph | SetFunction:
    try:
        return catalogue.lookup(name)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def _graphic(subject: object) -> object:
    return {"type": "graphic", "edges": subject.edges} if isinstance(subject, Graph) else subject


def matroid_field(form: object, where: str) -> Matroid:
    """As `function_field`, for a matroid."""
    return read_matroid(function_field(form, where), where)
