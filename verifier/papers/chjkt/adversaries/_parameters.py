"""The check on weights that these adversaries share."""

from fractions import Fraction

from verifier import InputError

MAX_DIGITS = 4_000  # of a number in an instance file


def writable(weight: Fraction, advice: str) -> Fraction:
    """A weight that an instance file can hold, so that what was sent can be replayed."""
    if weight.numerator.bit_length() + weight.denominator.bit_length() > 3.3 * MAX_DIGITS:
        raise InputError(f"the weights would pass {MAX_DIGITS:,} digits, the limit; {advice}")
    return weight
