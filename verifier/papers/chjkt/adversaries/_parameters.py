"""The limits that let these adversaries write out what they sent."""

from fractions import Fraction

from verifier import InputError

MAX_ELEMENTS, MAX_DIGITS = 200_000, 4_000  # the most that an instance file, and a number in it, may hold


def writable(weight: Fraction, advice: str) -> Fraction:
    """A weight that an instance file can hold, so that what was sent can be replayed."""
    if weight.numerator.bit_length() + weight.denominator.bit_length() > 3.3 * MAX_DIGITS:
        raise InputError(f"the weights would pass {MAX_DIGITS:,} digits, the limit; {advice}")
    return weight
