"""New matroids from old, and the lists of a matroid's bases, circuits and flats."""

from collections.abc import Iterable, Iterator

from lps.budget import checkpoint
from lps.errors import InputError
from lps.functions.axioms import Violation, rank_violation
from lps.functions.base import Matroid, SetFunction
from lps.functions.bases import Bases
from lps.functions.cographic import Cographic
from lps.functions.direct_sum import DirectSum
from lps.functions.dual import Dual
from lps.functions.graphic import Graphic
from lps.functions.minor import Minor
from lps.functions.reader import read_function, read_matroid
from lps.functions.table import tabulate
from lps.functions.truncation import Truncation
from lps.functions.uniform import Uniform
from lps.functions.weighted_rank import WeightedRank
from lps.masks import members


def matroid_violation(function: SetFunction) -> Violation | None:
    """Test the axioms of a matroid's rank function.

    Parameters
    ----------
    function : SetFunction
        On at most 16 elements.

    Returns
    -------
    Violation or None
        The sets that break an axiom, or None for a rank function.

    Examples
    --------
    >>> print(verifier.functions.matroid_violation(verifier.functions.Additive([2])))
    not a rank: f({0}) = 2 is not a whole number up to 1
    """
    return rank_violation(tabulate(read_function(function, "function")))


def dual(matroid: Matroid) -> Matroid:
    """The dual of `matroid`, on the same elements: its bases are the complements of the bases.

    Examples
    --------
    >>> verifier.functions.dual(verifier.functions.fano()).rank()
    4
    """
    matroid = read_matroid(matroid, "matroid")
    if isinstance(matroid, Dual):
        return matroid.matroid
    if isinstance(matroid, Graphic):
        return Cographic(matroid.edges)
    if isinstance(matroid, Cographic):
        return matroid.graphic
    if isinstance(matroid, Uniform):
        return Uniform(matroid.size, matroid.size - matroid.capacity)
    if isinstance(matroid, Bases):
        return Bases.trusted(matroid.size, (matroid.ground ^ base for base in matroid.base_masks))
    return Dual(matroid)


def minor(matroid: Matroid, *, delete: Iterable[int] = (), contract: Iterable[int] = ()) -> Matroid:
    """The matroid that is left after deleting and contracting. Its elements are renumbered in order.

    Parameters
    ----------
    matroid : Matroid
    delete, contract : iterable of int
        Disjoint sets of its elements.

    Examples
    --------
    >>> rest = verifier.functions.minor(verifier.functions.fano(), delete=[0], contract=[1])
    >>> rest.size, rest.rank()
    (5, 2)
    """
    matroid = read_matroid(matroid, "matroid")
    deleted, contracted = matroid.mask(delete), matroid.mask(contract)
    if both := deleted & contracted:
        raise InputError(f"the element {members(both)[0]} cannot be both deleted and contracted")
    keep = members(matroid.ground & ~deleted & ~contracted)
    return Minor(matroid, keep, members(contracted)) if contracted else matroid.select(keep)


def direct_sum(*matroids: Matroid) -> Matroid:
    """The `matroids` side by side. The elements of each are numbered after those of the one before.

    Examples
    --------
    >>> from verifier.functions import Uniform, direct_sum
    >>> direct_sum(Uniform(2, 1), Uniform(3, 2)).independent([1, 2, 3])
    True
    """
    return DirectSum(matroids)


def truncation(matroid: Matroid, rank: int) -> Matroid:
    """The matroid whose independent sets are those of `matroid` with at most `rank` elements.

    Examples
    --------
    >>> verifier.functions.truncation(verifier.functions.fano(), 2).independent([0, 1, 3])
    False
    """
    return Truncation(matroid, rank)


def max_weight_independent_set(matroid: Matroid, weights: Iterable[object]) -> list[int]:
    """A heaviest base, by the greedy algorithm.

    Parameters
    ----------
    matroid : Matroid
    weights : iterable of numbers
        One for each element, none negative.

    Returns
    -------
    list of int
        Its elements, heaviest first. Ties go to the lower index.

    Examples
    --------
    >>> verifier.functions.max_weight_independent_set(verifier.functions.Uniform(3, 2), [1, 5, 1])
    [1, 0]
    """
    weighted = WeightedRank(matroid, weights)
    return weighted.heaviest(weighted.ground)


def independent_sets(matroid: Matroid) -> Iterator[frozenset[int]]:
    """Iterate over the independent sets of `matroid`, in lexicographic order.

    Examples
    --------
    >>> list(verifier.functions.independent_sets(verifier.functions.Uniform(2, 1)))
    [frozenset(), frozenset({0}), frozenset({1})]
    """
    return _sets(_independent_masks(read_matroid(matroid, "matroid")))


def bases(matroid: Matroid) -> Iterator[frozenset[int]]:
    """Iterate over the bases of `matroid`, in lexicographic order.

    Examples
    --------
    >>> list(verifier.functions.bases(verifier.functions.Uniform(3, 2)))
    [frozenset({0, 1}), frozenset({0, 2}), frozenset({1, 2})]
    """
    matroid = read_matroid(matroid, "matroid")
    return _sets(_independent_masks(matroid, spanning=True))


def circuits(matroid: Matroid) -> Iterator[frozenset[int]]:
    """Iterate over the minimal dependent sets of `matroid`. This goes through every independent set.

    Examples
    --------
    >>> list(verifier.functions.circuits(verifier.functions.Graphic([[0, 1], [0, 1], [1, 2]])))
    [frozenset({0, 1})]
    """
    matroid = read_matroid(matroid, "matroid")
    return _sets(  # each is found once, as an independent set and one later element
        mask | 1 << last
        for mask in _independent_masks(matroid)
        for last in range(mask.bit_length(), matroid.size)
        if not matroid.independent_mask(mask | 1 << last)
        and all(matroid.independent_mask(mask ^ 1 << element | 1 << last) for element in members(mask))
    )


def flats(function: SetFunction) -> Iterator[frozenset[int]]:
    """Iterate over the closed sets of `function`, a polymatroid. Those of a matroid come in order of rank.

    Examples
    --------
    >>> list(verifier.functions.flats(verifier.functions.Uniform(2, 1)))
    [frozenset(), frozenset({0, 1})]
    """
    function = read_function(function, "function")
    if not function.is_polymatroid:
        raise InputError(f"function: flats need a monotone function with f(∅) = 0, not {function!r}")
    return _sets(_flat_masks(function))


def _sets(masks: Iterable[int]) -> Iterator[frozenset[int]]:
    return (frozenset(members(mask)) for mask in masks)


def _independent_masks(matroid: Matroid, *, spanning: bool = False) -> Iterator[int]:
    """Independent sets, or only the bases. A set that later elements cannot make a base is then left."""
    stack = [0]
    while stack:
        checkpoint()
        mask = stack.pop()
        start = mask.bit_length()
        if spanning and matroid.evaluate(mask | matroid.ground >> start << start) < matroid.full_value:
            continue
        if not spanning or mask.bit_count() == matroid.full_value:
            yield mask
        stack += filter(
            matroid.independent_mask, (mask | 1 << e for e in reversed(range(start, matroid.size)))
        )


def _flat_masks(function: SetFunction) -> Iterator[int]:
    queue = [function.span(0)]
    seen = set(queue)
    for flat in queue:
        yield flat
        for element in members(function.ground & ~flat):
            checkpoint()
            if (above := function.span(flat | 1 << element)) not in seen:
                seen.add(above)
                queue.append(above)
