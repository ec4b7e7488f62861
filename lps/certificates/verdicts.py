"""Rejection, and strict readers for the fields of a certificate.

Each reader takes a value and its place. Instance files may spell a number in several ways; a
certificate is written by a program, so these readers accept only what JSON says literally.
"""

import re
from collections.abc import Collection, Mapping
from fractions import Fraction
from typing import Any

from lps import fields
from lps.errors import InputError, VerifierError, quoted
from lps.fields import Json
from lps.numbers import Rational, from_exact_text, narrowed

_MAX_DIGITS = 100_000  # a sum or a multiplier can be far longer than any number in its instance


class Rejected(VerifierError):
    """The certificate does not prove what it claims. The message names the flaw and its place."""


def require(condition: bool, flaw: str) -> None:
    """Reject the certificate unless the condition holds."""
    if not condition:
        raise Rejected(flaw)


def record(value: object, where: str, required: Collection[str], optional: Collection[str] = ()) -> Json:
    """An object with all the required fields and no unknown one."""
    try:
        return fields.record(value, where, required, optional)
    except InputError as error:
        raise Rejected(str(error)) from None


def mapping(value: object, where: str) -> Json:
    """An object with any keys."""
    if not isinstance(value, Mapping) or not all(isinstance(key, str) for key in value):
        raise Rejected(f"{where}: expected an object, got {quoted(value)}")
    return dict(value)


def entries(value: object, where: str, length: int | None = None) -> list[tuple[Any, str]]:
    """The entries of a list, each with its place."""
    if not isinstance(value, list | tuple):
        raise Rejected(f"{where}: expected a list, got {quoted(value)}")
    if length is not None and len(value) != length:
        raise Rejected(f"{where}: expected {length} entries, got {len(value)}")
    return [(entry, f"{where}[{index}]") for index, entry in enumerate(value)]


def choice(value: object, where: str, options: Collection[str]) -> str:
    """One of these words."""
    if not isinstance(value, str) or value not in options:
        raise Rejected(f"{where}: expected one of {', '.join(options)}, got {quoted(value)}")
    return value


def integer(value: object, where: str, least: int = 0, most: int | None = None) -> int:
    """A JSON integer in a range."""
    if type(value) is not int or value < least or (most is not None and value > most):
        span = f"at least {least}" if most is None else f"from {least} to {most}"
        raise Rejected(f"{where}: expected an integer {span}, got {quoted(value)}")
    return value


def number(value: object, where: str, least: Rational | None = None) -> Rational:
    """An exact number: an integer, "p" or "p/q"."""
    if type(value) is int or isinstance(value, Fraction):
        exact = Fraction(value)
    elif isinstance(value, str) and re.fullmatch(r"-?[0-9]+(/0*[1-9][0-9]*)?", value):
        require(len(value) <= _MAX_DIGITS, f"{where}: a number may have at most {_MAX_DIGITS:,} digits")
        exact = from_exact_text(value)
    else:
        raise Rejected(f'{where}: expected a number such as "3" or "7/12", got {quoted(value)}')
    if least is not None and exact < least:
        raise Rejected(f"{where}: expected a number of at least {least}, got {quoted(value)}")
    return narrowed(exact)


def subset(value: object, where: str, size: int) -> int:
    """The mask of a list of distinct elements of 0..size-1."""
    mask = 0
    for entry, place in entries(value, where):
        bit = 1 << integer(entry, place, most=size - 1)
        require(not mask & bit, f"{where}: the element {entry} is listed twice")
        mask |= bit
    return mask
