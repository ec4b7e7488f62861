"""Linear matroids, by Gaussian elimination."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from lps import fields
from lps.budget import checkpoint
from lps.certificates.functions.function import Function
from lps.certificates.verdicts import record, require
from lps.fields import Json
from lps.masks import members
from lps.numbers import Rational, rational

_BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)  # Miller-Rabin on these is exact below 2^64


def _is_prime(n: int) -> bool:
    if n in _BASES:
        return True
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    odd = (n - 1) >> twos
    return all(pow(a, odd, n) == 1 or any(pow(a, odd << j, n) == n - 1 for j in range(twos)) for a in _BASES)


def read_field(form: Json, where: str) -> int | None:
    """The characteristic, or None for the rationals."""
    if form.get("field") is None:
        return None
    prime = fields.count(form["field"], f"{where}.field", least=2, most=2**64)
    require(_is_prime(prime), f"{where}.field: {prime} is not a prime")
    return prime


def in_field(value: object, where: str, prime: int | None) -> Rational:
    """A number as an element of the field."""
    exact = rational(value, where)
    if prime is None:
        return exact
    require(exact.denominator % prime != 0, f"{where}: its denominator is 0 modulo {prime}")
    return exact.numerator * pow(exact.denominator, -1, prime) % prime


def matrix_rank(vectors: Iterable[Sequence[Rational]], prime: int | None) -> int:
    """The dimension of the span."""
    pivots: list[tuple[int, list[Rational]]] = []  # each is 1 in its own column, and 0 in earlier pivots'

    def reduced(entries: Iterable[Rational]) -> list[Rational]:
        return [entry % prime for entry in entries] if prime else list(entries)

    for vector in vectors:
        checkpoint()
        for column, pivot in pivots:
            if factor := vector[column]:
                vector = reduced(a - factor * b for a, b in zip(vector, pivot, strict=True))
        if any(vector):
            column, lead = next((index, entry) for index, entry in enumerate(vector) if entry)
            inverse = pow(int(lead), -1, prime) if prime else 1 / Fraction(lead)
            pivots.append((column, reduced(inverse * entry for entry in vector)))
        if len(pivots) == len(vector):
            break
    return len(pivots)


def linear(form: Json, where: str) -> Function:
    prime = read_field(record(form, where, ["type", "vectors"], ["field"]), where)

    def read_vector(vector: object, place: str) -> Sequence[Rational]:
        return fields.listing(vector, place, lambda entry, at: in_field(entry, at, prime))

    vectors = fields.listing(form["vectors"], f"{where}.vectors", read_vector)
    require(len(set(map(len, vectors))) <= 1, f"{where}.vectors: they differ in length")
    return Function(
        form,
        len(vectors),
        lambda mask: matrix_rank((vectors[e] for e in members(mask)), prime),
        is_matroid=True,
    )
