"""The citation, and the checks on parameters, that the algorithms of this paper share."""

from lps.errors import InputError
from lps.numbers import rational
from lps.reals import Real, Scalar

PAPER = 'Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal"'


def above(value: object, name: str, bound: int) -> Scalar:
    """A parameter that must exceed `bound`."""
    number = value if isinstance(value, Real) else rational(value, name)
    if number <= bound:
        raise InputError(f"{name} must be above {bound}, got {number}")
    return number
