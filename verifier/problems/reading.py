"""The functions and matroids inside an instance's JSON form."""

from lps.errors import InputError
from lps.functions.base import Matroid, SetFunction
from lps.functions.graphs import Graph
from lps.functions.reader import read_function, read_matroid
from verifier import catalogue


def function_field(form: object, where: str) -> SetFunction:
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


def matroid_field(form: object, where: str) -> Matroid:
    """As `function_field`, for a matroid."""
    return read_matroid(function_field(form, where), where)
