"""The worst ratio of Algorithm 3 of Chan et al. on a uniform matroid, by many fresh float LPs.

The unknowns are f(S) for each bit mask S. Each path carries a function that takes it, so a comparison needs
one LP, for the other answer. An LP gives the least f(kept) on a leaf with f(rival) = 1. One with the ground
set as the rival comes first, and commonly shows that no basis can be a new worst case.
"""

import sys
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import linprog  # type: ignore[import-untyped]
from scipy.sparse import csr_array, vstack  # type: ignore[import-untyped]

from benchmarks.peers.timing import report

Form = Any  # a vector of coefficients
TOLERANCE = 1e-9


class Path(NamedTuple):
    """Each form is at least 0, or above 0 if marked. `function` meets them all."""

    facts: tuple[tuple[Form, bool], ...]
    function: Form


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

    def solve(self, facts: Sequence[tuple[Form, bool]], objective: Form, rival: int | None = None) -> Any:
        """With a rival, on the closure of the facts. Without, scaling turns > 0 into >= 1. None if empty."""
        self.programs += 1
        rows = vstack([self.cone, csr_array(np.array([form for form, _ in facts]))], format="csr")
        least = np.zeros(rows.shape[0])
        least[self.cone.shape[0] :] = [strict and rival is None for _, strict in facts]
        bounds = np.tile([0, np.inf], (1 << self.size, 1))
        bounds[0] = 0
        if rival is not None:
            bounds[rival] = 1
        answer = linprog(objective, A_ub=-rows, b_ub=-least, bounds=bounds)
        if answer.status not in (0, 2):  # neither solved nor infeasible
            raise RuntimeError(answer.message)
        return answer.x

    def ratio(self, path: Path, kept: int, rival: int) -> float:
        """The least f(kept) / f(rival) on a leaf, or 1 where the rival is worthless."""
        function = self.solve(path.facts, self.f[kept], rival)
        return 1.0 if function is None else float(function[kept])

    def above_zero(self, path: Path, form: Form) -> Iterator[tuple[bool, Path]]:
        """Each possible answer to whether the form is above 0."""
        for answer in (True, False):
            facts, function = (*path.facts, (form if answer else -form, answer)), path.function
            if (form @ function > TOLERANCE) != answer:
                function = self.solve(facts, 0 * form)
            if function is not None:
                yield answer, Path(facts, function)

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
    ratio, leaves = 1.0, 0
    for path, kept in tree.leaves(Path((), np.zeros(1 << size)), 0, [], 0):
        leaves += 1
        if tree.ratio(path, kept, (1 << size) - 1) < ratio - TOLERANCE:
            ratio = min(ratio, *(tree.ratio(path, kept, rival) for rival in rivals))
    return {"ratio": ratio, "leaves": leaves, "programs": tree.programs}


if __name__ == "__main__":
    report(lambda: worst_ratio(int(sys.argv[1]), int(sys.argv[2])))
