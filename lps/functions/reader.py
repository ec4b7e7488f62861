"""Set functions from their JSON form."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from importlib import import_module

from lps import fields
from lps.errors import InputError, quoted, suggestion
from lps.functions.base import Matroid, SetFunction
from lps.limits import MAX_TABLE_ELEMENTS, MAX_TOTAL_ELEMENTS, at_most

# The type "graph_packing" is the class GraphPacking in graph_packing.py, imported on first use.
TYPES = (
    "additive",
    "bases",
    "cographic",
    "connectivity",
    "coverage",
    "cut",
    "direct_sum",
    "dual",
    "framed",
    "gammoid",
    "graph_packing",
    "graphic",
    "hypergraphic",
    "laminar",
    "linear",
    "minor",
    "partition",
    "restriction",
    "semiplanar",
    "table",
    "transversal",
    "truncation",
    "uniform",
    "weighted_rank",
)


@dataclass
class _Reading:
    elements: int = 0
    named: dict[str, SetFunction] = field(default_factory=dict)


_reading: ContextVar[_Reading | None] = ContextVar("reading", default=None)


@contextmanager
def one_instance() -> Iterator[None]:
    """Limit the total size of the functions that are read inside."""
    token = _reading.set(_Reading())
    try:
        yield
    finally:
        _reading.reset(token)


def read_named(name: str, form: Callable[[], object], where: str) -> SetFunction:
    """As `read_function` on `form()`, which is built only once for each name in an instance."""
    reading = _reading.get() or _Reading()
    if name not in reading.named:
        with one_instance():
            reading.named[name] = read_function(form(), where)
    return _tallied(reading.named[name], where)


def _tallied(function: SetFunction, where: str) -> SetFunction:
    if reading := _reading.get():
        reading.elements += function.size
        at_most(reading.elements, MAX_TOTAL_ELEMENTS, "elements in all functions so far", where)
    return function


def read_function(form: object, where: str) -> SetFunction:
    """The function that a JSON object describes. A type's fields are its constructor's arguments."""
    if isinstance(form, SetFunction):
        return form
    if not isinstance(form, Mapping) or "type" not in form:
        raise InputError(f"{where}: expected an object with a 'type', got {quoted(form)}")
    name = form["type"]
    if not isinstance(name, str) or name not in TYPES:
        raise InputError(f"{where}: unknown type {quoted(name)}{suggestion(str(name), TYPES)}")
    kind: type[SetFunction] = getattr(import_module(f"lps.functions.{name}"), name.title().replace("_", ""))
    parameters = inspect.signature(kind).parameters
    required = [name for name, parameter in parameters.items() if parameter.default is parameter.empty]
    arguments = fields.record(form, where, ["type", *required], parameters.keys() - required)
    del arguments["type"]
    try:
        function = kind(**arguments)
    except InputError as error:
        raise InputError(f"{where}.{error}") from None
    return _tallied(function, where)


def read_matroid(form: object, where: str) -> Matroid:
    """As `read_function`, for a place where only a matroid will do. A rank function of any type serves."""
    function = read_function(form, where)
    if isinstance(function, Matroid):
        return function
    from lps.functions.axioms import rank_violation
    from lps.functions.recognition import as_matroid
    from lps.functions.table import tabulate

    if (matroid := as_matroid(function)) is not None:
        return matroid
    reason = rank_violation(tabulate(function)) if function.size <= MAX_TABLE_ELEMENTS else None
    found = f"a function of type {function.type_name}" + (f" that is {reason}" if reason else "")
    raise InputError(f"{where}: expected a matroid, got {found}")
