"""A dense dual simplex method in floats, for programs of a few dozen rows. It only makes guesses.

At that size a call to GLOP costs more than all the pivots. Only elementwise arithmetic is used, and no BLAS,
so every machine makes the same pivots.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
_NOISE = 1e-9


def cheapest(matrix: Floats, caps: Sequence[float], costs: Sequence[float]) -> dict[int, float] | None:
    """The positive entries of a cheapest w >= 0 with matrix w <= caps, or None. No cost may be negative."""
    height, width = matrix.shape
    table = np.zeros((height + 1, width + 1))
    table[:-1, :-1], table[:-1, -1], table[-1, :-1] = matrix, caps, costs
    values, prices = table[:-1, -1], table[-1, :-1]
    basic, other = list(range(width, width + height)), list(range(width))  # the slacks come after the columns
    with np.errstate(all="ignore"):
        for _ in range(10 * height if width else 0):  # it may cycle, and giving up is allowed
            leaving = values.argmin()
            if values[leaving] > -_NOISE:
                return {j: w for j, w in zip(basic, values.tolist(), strict=True) if j < width and w > _NOISE}
            row = table[leaving]
            helpful = (row[:-1] < -_NOISE).nonzero()[0]
            if not len(helpful):
                break
            # The small shift makes the largest pivot win among columns that are free.
            entering = helpful[((prices[helpful] + _NOISE) / row[helpful]).argmax()]
            column, pivot = table[:, entering].copy(), row[entering]
            table[:, entering], row[entering] = 0, 1  # this column now stands for the variable that leaves
            row /= pivot
            column[leaving] = 0
            table -= column[:, None] * row
            basic[leaving], other[entering] = other[entering], basic[leaving]
    return None
