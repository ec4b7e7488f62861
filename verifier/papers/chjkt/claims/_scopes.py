"""The functions and instances that these claims range over."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, combinations, product
from math import ceil
from operator import mul

from verifier import Disposal, Matroid, Scope, SetFunction
from verifier.functions import Additive, Coverage, Cut, Partition, Table, Uniform
from verifier.papers._claims import labelled
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.toolkit import members

Matroids = tuple[str, Callable[[int], Sequence[Matroid]]]  # a name, and the matroids of each size


def tables(size: int, top: int, *, monotone: bool = True) -> Scope:
    """Every labelled submodular function with small whole values. f(∅) may be positive."""

    def extend(values: list[int], length: int) -> Iterator[Table]:
        if (mask := len(values)) == length:
            yield Table.trusted(values)
            return
        bits = [1 << element for element in members(mask)]
        low = max((values[mask ^ a] for a in bits if monotone), default=0)
        caps = (values[mask ^ a] + values[mask ^ b] - values[mask ^ a ^ b] for a, b in combinations(bits, 2))
        for value in range(low, min([top, *caps]) + 1):
            yield from extend([*values, value], length)

    kind = "monotone submodular" if monotone else "submodular"
    return Scope(
        f"all {kind} functions on 1 to {size} elements with values in 0..{top}",
        lambda: (table for n in range(1, size + 1) for table in extend([], 2**n)),
    )


def chains(size: int, steps: str, shapes: str = "disjoint overlapping") -> Scope:
    """Weights that grow, so that elements are thrown out. Each is the last one times one of the steps."""

    def function(shape: str, w: list[Fraction]) -> SetFunction:
        if shape == "cut":
            return Cut(
                size, [arc for i in range(1, size) for arc in ((i, i - 1, w[i]), (i - 1, i, w[i] / 4))]
            )
        reach = shape == "overlapping"
        return Coverage([{i, max(i - reach, 0)} for i in range(size)], weights=dict(enumerate(w)))

    def cases() -> Iterator[SetFunction]:
        for factors in product(map(Fraction, steps.split()), repeat=size - 1):
            weights = list(accumulate(factors, mul, initial=Fraction(1)))
            yield from (function(shape, weights) for shape in shapes.split())

    kinds, factors = " and ".join(shapes.split()), " or ".join(steps.split())
    return Scope(f"all {kinds} chains of {size} elements whose weights grow by {factors} at each step", cases)


def barely_accepted(size: int, k: int, rho: int = 1) -> Scope:
    """Additive weights that only just pass the threshold of Algorithm 1, or of its variant with ρk slots."""

    def cases() -> Iterator[Disposal]:
        alpha = Fraction(ceil(alpha_of(k, rho) * 1000) + 1, 1000)
        for factors in product((1, 4), repeat=size - 1):
            weights = [1000]
            for factor in factors:
                held = sum(sorted(weights)[-rho * k :])
                weights.append(factor * ceil((alpha * held - rho * sum(weights)) / (rho * k)))
            yield Disposal(Additive(weights), Uniform(size, k))

    return Scope(f"all runs of {size} weights, each just above 1 or 4 times the threshold for k = {k}", cases)


LOOPLESS: Matroids = "every loopless matroid", lambda n: [m for m in labelled(n) if not m.span(0)]
PARTITIONS: Matroids = (
    "one part of capacity 1 or 2, and two parts of capacity 1",
    lambda n: [
        Uniform(n, 1),
        Uniform(n, 2),
        Partition([(first := range(0, n, 3)), set(range(n)) - {*first}]),
    ],
)


def uniform(*ranks: int) -> Matroids:
    """The uniform matroids of these ranks."""
    return f"rank {' or '.join(map(str, ranks))}, uniform", lambda n: [Uniform(n, k) for k in ranks if k <= n]


def under(functions: Scope, matroids: Matroids) -> Scope:
    """Each function under each matroid."""

    def cases() -> Iterator[Disposal]:
        of_size: dict[int, Sequence[Matroid]] = {}
        for f in functions.cases():
            if f.size not in of_size:
                of_size[f.size] = matroids[1](f.size)
            yield from (Disposal(f, matroid) for matroid in of_size[f.size])

    return Scope(f"{functions.name}, under {matroids[0]}", cases, functions.sampled)


def grid(**values: str) -> Scope:
    """All tuples of these rational parameters."""
    name = ", ".join(f"{key} in {{{', '.join(listed.split())}}}" for key, listed in values.items())
    return Scope(name, lambda: product(*(map(Fraction, listed.split()) for listed in values.values())))
