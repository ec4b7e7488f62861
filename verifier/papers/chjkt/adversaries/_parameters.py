"""The citation, and the checks on parameters, that these adversaries share."""

from fractions import Fraction

from lps.errors import InputError, quoted
from lps.limits import MAX_DIGITS

PAPER = 'Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal"'


def is_printed(variant: object) -> bool:
    """Whether the construction is to be played as printed."""
    if variant not in ("printed", "repaired"):
        raise InputError(f"variant must be printed or repaired, got {quoted(variant)}")
    return variant == "printed"


def writable(weight: Fraction, advice: str) -> Fraction:
    """A weight that an instance file can hold, so that what was sent can be replayed."""
    if weight.numerator.bit_length() + weight.denominator.bit_length() > 3.3 * MAX_DIGITS:
        raise InputError(f"the weights would pass {MAX_DIGITS:,} digits, the limit; {advice}")
    return weight
