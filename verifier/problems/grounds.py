"""The set functions whose elements mean the same in every member of a family: sets of points, and edges."""

from collections.abc import Hashable, Sequence
from typing import Any

from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage


def ground_of(function: SetFunction) -> Hashable | None:
    """All that the function is but for its elements; None for other types."""
    if type(function) is Coverage:
        return function.type_name, tuple(function.weights.items())
    return (function.type_name, function.vertices) if type(function) is Connectivity else None


def with_elements(function: Any, keys: Sequence[Any]) -> SetFunction:
    """The function on the same ground whose elements have these parallel keys."""
    if type(function) is Coverage:
        return Coverage(keys, function.universe, function.weights if function.weighted else None)
    return Connectivity(keys, function.vertices)
