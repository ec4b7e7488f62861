"""The check on parameters that the algorithms of this paper share."""

from verifier import InputError, Real
from verifier.toolkit import Scalar, rational


def above(value: object, name: str, bound: int) -> Scalar:
    """A parameter that must exceed `bound`."""
    number = value if isinstance(value, Real) else rational(value, name)
    if number <= bound:
        raise InputError(f"{name} must be above {bound}, got {number}")
    return number
