"""The linear matroid of vectors over a prime field or the rationals."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from math import gcd, isqrt, lcm

from lps import fields
from lps.budget import checkpoint
from lps.errors import InputError
from lps.fields import Json
from lps.functions.base import Matroid
from lps.masks import mask_of, members
from lps.numbers import Rational, exact_text, narrowed, rational

MAX_FIELD = 2**64 - 1  # FLINT's matrices take a modulus of one machine word
_FLINT_FROM = 400  # entries of a matrix; below this, Python is done before FLINT is imported


def _is_prime(number: int) -> bool:
    if number < 2**24:
        return all(number % divisor for divisor in range(2, isqrt(number) + 1))
    import flint

    return bool(flint.fmpz(number).is_prime())


class Linear(Matroid):
    """The matroid of linear independence among vectors.

    Parameters
    ----------
    vectors : iterable of iterables of numbers
        The elements. An arrival shows its vector, modulo the prime.
    field : int, optional
        A prime below 2^64, or None for the rationals.

    Examples
    --------
    >>> vectors = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]
    >>> verifier.functions.Linear(vectors).rank(), verifier.functions.Linear(vectors, 2).rank()
    (3, 2)
    """

    type_name = "linear"

    def __init__(self, vectors: Iterable[Iterable[object]], field: int | None = None) -> None:
        self.field = None if field is None else fields.count(field, "field", least=2, most=MAX_FIELD)
        if self.field is not None and not _is_prime(self.field):
            raise InputError(f"field: {self.field} is not a prime; leave the field out for the rationals")
        self.vectors = fields.listing(
            vectors, "vectors", lambda vector, where: fields.listing(vector, where, self._read_entry)
        )
        super().__init__(len(self.vectors))
        self.dimension = len(self.vectors[0]) if self.vectors else 0
        for index, vector in enumerate(self.vectors):
            if len(vector) != self.dimension:
                raise InputError(
                    f"vectors[{index}]: {len(vector)} entries, but vectors[0] has {self.dimension}"
                )

    def _read_entry(self, value: object, where: str) -> Rational:
        number = value if type(value) is int else narrowed(rational(value, where))
        if self.field is None:
            return number
        if number.denominator != 1:
            raise InputError(
                f"{where}: expected an integer modulo {self.field}, got {exact_text(number)[:40]}"
            )
        return number % self.field

    @cached_property
    def _rows(self) -> list[list[int]]:
        """The vectors, each scaled to integers."""
        scales = [lcm(*(entry.denominator for entry in vector)) for vector in self.vectors]
        return [[int(x * scale) for x in vector] for vector, scale in zip(self.vectors, scales, strict=True)]

    @cached_property
    def _bits(self) -> list[int]:
        return [mask_of(index for index, entry in enumerate(vector) if entry) for vector in self.vectors]

    def _evaluate(self, mask: int) -> int:
        if self.field == 2 or mask.bit_count() * self.dimension < _FLINT_FROM:
            return len(self.greedy(members(mask)))
        import flint

        rows = [self._rows[element] for element in members(mask)]
        return int((flint.nmod_mat(rows, self.field) if self.field else flint.fmpz_mat(rows)).rank())

    def greedy(self, order: Iterable[int]) -> list[int]:
        return self._eliminate_bits(order) if self.field == 2 else self._eliminate(order)

    def _eliminate_bits(self, order: Iterable[int]) -> list[int]:
        pivots: dict[int, int] = {}
        chosen = []
        for element in order:
            row = self._bits[element]
            while (top := row.bit_length()) in pivots:
                row ^= pivots[top]
            if row:
                pivots[top] = row
                chosen.append(element)
        return chosen

    def _eliminate(self, order: Iterable[int]) -> list[int]:
        """Gaussian elimination without division. Over the rationals, rows are kept free of common factors."""
        pivots: list[tuple[int, list[int]]] = []
        chosen: list[int] = []
        for element in order:
            if len(chosen) == self.dimension:
                break
            checkpoint()
            row = self._rows[element]
            for column, pivot in pivots:
                if factor := row[column]:
                    lead = pivot[column]
                    row = [lead * x - factor * y for x, y in zip(row, pivot, strict=True)]
                    if self.field:
                        row = [x % self.field for x in row]
                    elif (common := gcd(*row)) > 1:
                        row = [x // common for x in row]
            if any(row):
                pivots.append((next(column for column, x in enumerate(row) if x), row))
                chosen.append(element)
        return chosen

    def describe(self, element: int) -> tuple[Rational, ...]:
        return self.vectors[element]

    def parallel_key(self, element: int) -> Hashable:
        return self.vectors[element]

    def select(self, elements: Sequence[int]) -> Linear:
        return Linear([self.vectors[element] for element in elements], self.field)

    def to_json(self) -> Json:
        vectors = [list(map(fields.number_json, vector)) for vector in self.vectors]
        form: Json = {"type": self.type_name, "vectors": vectors}
        if self.field is not None:
            form["field"] = fields.number_json(self.field)
        return form
