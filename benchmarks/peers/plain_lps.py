"""The worst ratio of Algorithm 3 of Chan et al. on a uniform matroid, by many fresh float LPs.

The unknowns are f(S) for each bit mask S. One LP tells whether a branch is possible, and one for each
leaf and rival basis gives the least f(kept) with f(rival) = 1.
"""

import sys
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
from scipy.optimize import linprog  # type: ignore[import-untyped]
from scipy.sparse import csr_array, vstack  # type: ignore[import-untyped]

from benchmarks.peers.timing import report

Form = Any  # a vector of coefficients
Path = tuple[tuple[Form, bool], ...]  # each form is at least 0, or above 0 if marked


class Tree:
    """The algorithm's decision tree over the monotone submodular functions."""

    def __init__(self, size: int, rank: int) -> None:
        self.size, self.rank, self.programs = size, rank, 0
        self.f = f = np.eye(1 << size)
        everything, bits = (1 << size) - 1, [1 << element for element in range(size)]
        elemental = [f[everything] - f[everything ^ bit] for bit in bits] + [
            f[rest | a] + f[rest | b] - f[rest | a | b] - f[rest]
            for a, b in combinations(bits, 2)
            for rest in range(1 << size)
            if not rest & (a | b)
        ]
        self.cone = csr_array(np.array(elemental))

    def minimum(self, path: Path, objective: Form, rival: int | None = None) -> float | None:
        """With a rival, on the path's closure. Without, on the path itself: scaling turns > 0 into >= 1."""
        self.programs += 1
        rows = vstack([self.cone, csr_array(np.array([form for form, _ in path]))])
        least = [0] * self.cone.shape[0] + [int(strict and rival is None) for _, strict in path]
        bounds = [(0, 0)] + [(1, 1) if mask == rival else (0, None) for mask in range(1, 1 << self.size)]
        answer = linprog(objective, A_ub=-rows, b_ub=-np.array(least), bounds=bounds)
        if answer.status not in (0, 2):  # neither solved nor infeasible
            raise RuntimeError(answer.message)
        return float(answer.fun) if answer.status == 0 else None

    def above_zero(self, path: Path, form: Form) -> Iterator[tuple[bool, Path]]:
        """Each possible answer to whether the form is above 0."""
        for answer, longer in ((True, (*path, (form, True))), (False, (*path, (-form, False)))):
            if self.minimum(longer, 0 * form) is not None:
                yield answer, longer

    def lightest(self, path: Path, weights: list[Form], best: int, rest: int) -> Iterator[tuple[int, Path]]:
        """Each possible first minimum."""
        if rest == len(weights):
            yield best, path
            return
        for lighter, longer in self.above_zero(path, weights[best] - weights[rest]):
            yield from self.lightest(longer, weights, rest if lighter else best, rest + 1)

    def leaves(self, path: Path, element: int, held: list[int], accepted: int) -> Iterator[tuple[Path, int]]:
        """Each leaf with the set that it ends with. `held` lists bits, oldest first."""
        if element == self.size:
            yield path, sum(held)
            return
        f, bit = self.f, 1 << element
        gain = f[accepted | bit] - f[accepted]
        for positive, tested in self.above_zero(path, gain):
            if not positive:
                yield from self.leaves(tested, element + 1, held, accepted)
            elif len(held) < self.rank:
                yield from self.leaves(tested, element + 1, [*held, bit], accepted | bit)
            else:
                weights = [f[sum(held[: place + 1])] - f[sum(held[:place])] for place in range(self.rank)]
                for place, ranked in self.lightest(tested, weights, 0, 1):
                    swapped = [*held[:place], *held[place + 1 :], bit], accepted | bit
                    for stays, decided in self.above_zero(ranked, 2 * weights[place] - gain):
                        yield from self.leaves(
                            decided, element + 1, *((held, accepted) if stays else swapped)
                        )


def worst_ratio(size: int, rank: int) -> dict[str, object]:
    """The least value over all leaves and rivals."""
    tree = Tree(size, rank)
    rivals = [mask for mask in range(1 << size) if mask.bit_count() == rank]
    leaves = list(tree.leaves((), 0, [], 0))
    values = [tree.minimum(path, tree.f[kept], rival) for path, kept in leaves for rival in rivals]
    ratio = min(value for value in values if value is not None)
    return {"ratio": ratio, "leaves": len(leaves), "programs": tree.programs}


if __name__ == "__main__":
    report(lambda: worst_ratio(int(sys.argv[1]), int(sys.argv[2])))
