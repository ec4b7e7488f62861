"""Sparse LU factors over the rationals, with product-form updates and FLINT for a dense core."""

import heapq
from collections.abc import Mapping
from typing import Any, TypeAlias

from flint import fmpq, fmpq_mat

from lps.budget import checkpoint

Number: TypeAlias = Any  # flint.fmpq, which is many times faster than Fraction
Sparse: TypeAlias = list[tuple[int, Number]]
ZERO, ONE = fmpq(0), fmpq(1)
_LEAST_CORE = 30  # a smaller dense block is not worth handing to FLINT


class LUFactors:
    """A non-singular square matrix, made of as many of the candidate rows as are independent.

    Row j of the matrix is the candidate `chosen[j]`, or the j-th unit row where that is None.
    """

    def __init__(self, size: int, candidates: Mapping[int, Sparse]) -> None:
        self.chosen: list[int | None] = [None] * size
        self.updates: list[tuple[int, Number, Sparse]] = []
        self._core: list[int] = []
        self._dense = self._dense_transposed = fmpq_mat(0, 0)
        steps = self._eliminate(size, {key: dict(row) for key, row in candidates.items()})
        slot = {key: column for column, key in enumerate(self.chosen)}
        self._steps = [
            (column, pivot, upper, [(slot[key], factor) for key, factor in lower if key in slot])
            for column, pivot, upper, lower in steps
        ]

    def _eliminate(
        self, size: int, rows: dict[int, dict[int, Number]]
    ) -> list[tuple[int, Number, Sparse, Sparse]]:
        """Gaussian elimination that takes lone columns first, then the shortest row's shortest column."""
        columns: list[set[int]] = [set() for _ in range(size)]
        for key, row in rows.items():
            for column in row:
                columns[column].add(key)
        lone = [column for column in range(size) if len(columns[column]) == 1]
        queue = sorted((len(row), key) for key, row in rows.items())
        steps, may_be_regular = [], len(rows) == size
        while rows:
            if lone:
                if len(columns[column := lone.pop()]) != 1:
                    continue
                (key,) = columns[column]
            else:
                length, key = heapq.heappop(queue)
                if key not in rows or len(rows[key]) != length:
                    continue
                if not length:
                    del rows[key]
                    may_be_regular = False
                    continue
                column = min(rows[key], key=lambda j: len(columns[j]))
                if length > 4:
                    checkpoint()
                    if may_be_regular and _LEAST_CORE <= len(rows) < length * len(columns[column]):
                        if self._take_core(rows):
                            break
                        may_be_regular = False
            row = rows.pop(key)
            self.chosen[column] = key
            pivot, lower = row.pop(column), []
            columns[column].remove(key)
            for other_key in columns[column]:
                other = rows[other_key]
                factor = other.pop(column) / pivot
                lower.append((other_key, factor))
                for j, entry in row.items():
                    if changed := other.get(j, ZERO) - factor * entry:
                        other[j] = changed
                        columns[j].add(other_key)
                    else:
                        del other[j]
                        columns[j].remove(other_key)
                heapq.heappush(queue, (len(other), other_key))
            columns[column].clear()
            for j in row:
                columns[j].remove(key)
                if len(columns[j]) == 1:
                    lone.append(j)
            steps.append((column, pivot, list(row.items()), lower))
        return steps

    def _take_core(self, rows: dict[int, dict[int, Number]]) -> bool:
        core = [column for column, key in enumerate(self.chosen) if key is None]
        dense = fmpq_mat([[row.get(column, ZERO) for column in core] for row in rows.values()])
        try:
            dense.solve(fmpq_mat(len(core), 1, [ONE] * len(core)))
        except ZeroDivisionError:
            return False
        self._core, self._dense, self._dense_transposed = core, dense, dense.transpose()
        for column, key in zip(core, rows, strict=True):
            self.chosen[column] = key
        return True

    def _solve_core(self, matrix: Any, vector: list[Number]) -> None:
        checkpoint()
        if self._core:
            solution = matrix.solve(fmpq_mat(len(self._core), 1, [vector[j] for j in self._core]))
            for j, entry in zip(self._core, solution.entries(), strict=True):
                vector[j] = entry
            checkpoint()

    def solve(self, vector: list[Number]) -> list[Number]:
        """The x with (matrix) x = vector. It overwrites `vector`."""
        for slot, pivot, others in reversed(self.updates):
            vector[slot] = _reduced(vector, slot, others) / pivot
        for slot, _, _, lower in self._steps:
            if lower and (entry := vector[slot]):
                for j, factor in lower:
                    vector[j] -= factor * entry
        self._solve_core(self._dense, vector)
        for slot, pivot, upper, _ in reversed(self._steps):
            vector[slot] = _reduced(vector, slot, upper) / pivot
        return vector

    def combine(self, vector: list[Number]) -> list[Number]:
        """The multipliers with which the rows add up to `vector`. It overwrites `vector`."""
        for slot, pivot, upper, _ in self._steps:
            _spread(vector, slot, pivot, upper)
        self._solve_core(self._dense_transposed, vector)
        for slot, _, _, lower in reversed(self._steps):
            if lower:
                vector[slot] = _reduced(vector, slot, lower)
        for slot, pivot, others in self.updates:
            _spread(vector, slot, pivot, others)
        return vector

    def replace(self, slot: int, multipliers: list[Number]) -> None:
        """Replace one row by this combination of the present rows."""
        others = [(j, entry) for j, entry in enumerate(multipliers) if entry and j != slot]
        self.updates.append((slot, multipliers[slot], others))


def _reduced(vector: list[Number], slot: int, entries: Sparse) -> Number:
    total = vector[slot]
    for j, entry in entries:
        if other := vector[j]:
            total -= entry * other
    return total


def _spread(vector: list[Number], slot: int, pivot: Number, entries: Sparse) -> None:
    if vector[slot]:
        share = vector[slot] = vector[slot] / pivot
        for j, entry in entries:
            vector[j] -= share * entry
