"""Independent sets of vectors, kept in echelon form, for matroid union."""

from collections.abc import Sequence
from fractions import Fraction

from lps.masks import members
from lps.numbers import Rational, narrowed
from lps.optima.bases.independent_sets import IndependentSet


class BinaryBasis(IndependentSet):
    """Vectors over GF(2) as bit masks, in echelon form. Each row knows which members it is the sum of."""

    def __init__(self, vectors: Sequence[int]) -> None:
        self._vectors = vectors
        self._members: list[int] = []
        self._rows: dict[int, tuple[int, int]] = {}  # by leading bit; the sum is a mask of places in _members

    def _reduced(self, element: int) -> tuple[int, int]:
        vector, summed = self._vectors[element], 0
        while row := self._rows.get(vector.bit_length()):
            vector ^= row[0]
            summed ^= row[1]
        return vector, summed

    def spans(self, element: int) -> bool:
        return not self._reduced(element)[0]

    def add(self, element: int) -> None:
        vector, summed = self._reduced(element)
        self._rows[vector.bit_length()] = vector, summed | 1 << len(self._members)
        self._members.append(element)

    def circuit(self, element: int) -> list[int]:
        return [self._members[place] for place in members(self._reduced(element)[1])]

    def exchange(self, element: int, member: int) -> None:
        place = self._members.index(member)
        others = self._reduced(element)[1] ^ 1 << place
        self._members[place] = element
        for lead, (vector, summed) in self._rows.items():
            if summed >> place & 1:
                self._rows[lead] = vector, summed ^ others


_Sparse = dict[int, Rational]


class EchelonBasis(IndependentSet):
    """Sparse vectors over GF(p) or the rationals, in echelon form with leading entries 1.

    Coordinate ~e of a row holds the multiple of member e in it, so elimination keeps track by itself.
    """

    def __init__(self, vectors: Sequence[_Sparse], field: int | None) -> None:
        self._vectors, self._field = vectors, field
        self._rows: dict[int, _Sparse] = {}

    def _subtract(self, vector: _Sparse, factor: Rational, row: _Sparse) -> None:
        for place, entry in row.items():
            rest = vector.get(place, 0) - factor * entry
            if rest := rest % self._field if self._field else rest:
                vector[place] = rest
            else:
                del vector[place]

    def _scaled(self, vector: _Sparse, lead: int) -> _Sparse:
        if self._field:
            inverse = pow(int(vector[lead]), -1, self._field)
            return {place: entry * inverse % self._field for place, entry in vector.items()}
        return {place: narrowed(Fraction(entry, vector[lead])) for place, entry in vector.items()}

    def _reduced(self, element: int) -> _Sparse:
        vector = {**self._vectors[element], ~element: 1}
        while vector and (lead := max(vector)) in self._rows:
            self._subtract(vector, vector[lead], self._rows[lead])
        return vector

    def spans(self, element: int) -> bool:
        return max(self._reduced(element), default=-1) < 0

    def add(self, element: int) -> None:
        vector = self._reduced(element)
        self._rows[max(vector)] = self._scaled(vector, max(vector))

    def circuit(self, element: int) -> list[int]:
        return [~place for place in self._reduced(element) if ~place != element]

    def exchange(self, element: int, member: int) -> None:
        relation = self._scaled(self._reduced(element), ~member)
        for row in self._rows.values():
            if ~member in row:
                self._subtract(row, row[~member], relation)
