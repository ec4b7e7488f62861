"""The functions for which opt(f) and k* mean something."""

from lps.errors import InputError, quoted
from lps.functions.base import SetFunction
from lps.functions.coverage import Coverage


def require_bases(function: SetFunction) -> None:
    """Refuse a function whose bases cannot be counted."""
    if not function.is_polymatroid:
        raise InputError(f"function: packing needs a monotone function with f(∅) = 0, not {function!r}")
    if function.full_value == 0:
        raise InputError("function: the rank is 0, so the empty set is a base and opt is unbounded")
    if isinstance(function, Coverage):
        for point, weight in function.weights.items():
            if weight == 0:  # covering the universe and reaching the full value would differ
                raise InputError(f"function.weights: packing needs {quoted(point)} to weigh more than 0")
