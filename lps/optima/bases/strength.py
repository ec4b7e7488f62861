"""The strength decomposition.

Definition 2 of Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases".
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from lps.budget import checkpoint
from lps.errors import InputError, quoted
from lps.functions.base import SetFunction
from lps.masks import members
from lps.numbers import Rational
from lps.optima.bases.flats import flats_with_generators, parallel_classes

_FEW_FLATS = 256  # listing this many closed sets is quicker than minimising a submodular function

#: The smallest T that minimises price·f(T) − |T|, given a subset and a superset of it.
_Minimiser = Callable[[Fraction, int, int], int]


@dataclass(frozen=True)
class StrengthDecomposition:
    """The chain S_0 ⊃ S_1 ⊃ ..., from all elements down to the loops, and f on each of its sets."""

    chain: tuple[frozenset[int], ...]
    values: tuple[Fraction, ...]

    @property
    def ratios(self) -> tuple[Fraction, ...]:
        """The strength ratio of each set in the one before it. They increase."""
        return tuple(self._ratio(index - 1, index) for index in range(1, len(self.chain)))

    def eta(self, element: int) -> Fraction:
        """The strength ratio, in S_0, of the first set without `element`."""
        if element in self.chain[0]:
            for index, remaining in enumerate(self.chain):
                if element not in remaining:
                    return self._ratio(0, index)
        raise InputError(f"{quoted(element)} is a loop or no element, so it lies in no layer")

    def _ratio(self, outer: int, inner: int) -> Fraction:
        return (len(self.chain[outer]) - len(self.chain[inner])) / (self.values[outer] - self.values[inner])


def strength_decomposition(
    function: SetFunction, *, classes: list[int] | None = None
) -> StrengthDecomposition:
    """The decomposition that takes the smallest minimiser at each step, and so has the shortest chain.

    Its sets are the corners of the convex hull of the points (f(T), |T|). Between two corners, the
    slope of their chord is a price at which any further corner does better than both.

    Parameters
    ----------
    function : SetFunction
        A polymatroid.
    classes : list of int, optional
        The masks of the classes of parallel elements, for a caller that has them already.

    Returns
    -------
    StrengthDecomposition
        Its `chain` of sets, their `ratios`, and `eta(element)`.

    Examples
    --------
    >>> verifier.toolkit.strength_decomposition(verifier.functions.Uniform(3, 2)).eta(0)
    Fraction(3, 2)
    """
    classes = classes or parallel_classes(function)
    loops = function.ground - sum(classes)
    minimiser = _among_flats(function, classes) or _by_minimisation(function, classes)
    chain, pending = [function.ground], [loops] if classes else []
    while pending:
        checkpoint()
        inner, outer = pending[-1], chain[-1]
        price = Fraction((outer ^ inner).bit_count(), function.evaluate(outer) - function.evaluate(inner))
        corner = minimiser(price, inner, outer)
        if corner == inner:
            chain.append(pending.pop())
        elif corner != outer and inner & corner == inner and corner & outer == corner:
            pending.append(corner)
        else:
            raise InputError("function: it is not submodular, so it has no strength decomposition")
    return StrengthDecomposition(
        tuple(frozenset(members(mask)) for mask in chain),
        tuple(Fraction(function.evaluate(mask)) for mask in chain),
    )


def _among_flats(function: SetFunction, classes: list[int]) -> _Minimiser | None:
    """Every minimiser is closed, so where closed sets are few it is enough to compare them."""
    flats = list(islice(flats_with_generators(function, classes), _FEW_FLATS + 1))
    if len(flats) > _FEW_FLATS:
        return None
    points = [(function.evaluate(generator), flat.bit_count(), flat) for flat, generator in flats]

    def minimiser(price: Fraction, _inner: int, _outer: int) -> int:
        top, bottom = price.as_integer_ratio()
        return min((top * value - bottom * size, size, flat) for value, size, flat in points)[2]

    return minimiser


def _by_minimisation(function: SetFunction, classes: list[int]) -> _Minimiser:
    from lps.optima.polytope_minimise import minimise_submodular

    def minimiser(price: Fraction, inner: int, outer: int) -> int:
        between = [group for group in classes if group & outer & ~inner]
        top, bottom = price.as_integer_ratio()
        start = function.evaluate(inner)

        def cost(chosen: int) -> Rational:
            groups = [between[index] for index in members(chosen)]
            gain = function.evaluate(inner | sum(group & -group for group in groups)) - start
            return top * gain - bottom * sum(groups).bit_count()

        smallest = minimise_submodular(cost, (1 << len(between)) - 1).smallest
        return inner | sum(between[index] for index in members(smallest))

    return minimiser
