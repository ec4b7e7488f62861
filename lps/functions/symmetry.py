"""Automorphisms and canonical forms of set functions on at most 16 elements.

They go by values alone. An automorphism need not keep what `describe` shows.
"""

from collections.abc import Sequence

from lps.budget import checkpoint
from lps.functions.axioms import polymatroid_violation
from lps.functions.base import SetFunction
from lps.functions.labelling import Labelling, Permutation, canonical_labelling, mask_images
from lps.functions.reader import read_function
from lps.functions.table import tabulate
from lps.numbers import Rational


def canonical_form(function: SetFunction) -> tuple[Rational, ...]:
    """A table of values that two functions share exactly when they differ only by a renumbering.

    Parameters
    ----------
    function : SetFunction
        On at most 16 elements.

    Examples
    --------
    >>> from verifier.functions import Additive, canonical_form
    >>> canonical_form(Additive([1, 2])) == canonical_form(Additive([2, 1]))
    True
    """
    return canonical_values(tabulate(read_function(function, "function")))


def automorphism_generators(function: SetFunction) -> list[Permutation]:
    """Permutations that generate the `automorphisms` of `function`, which has at most 16 elements.

    Examples
    --------
    >>> verifier.functions.automorphism_generators(verifier.functions.Additive([1, 2, 1]))
    [(2, 1, 0)]
    """
    return table_labelling(tabulate(read_function(function, "function"))).generators


def automorphisms(function: SetFunction) -> list[Permutation]:
    """All permutations of the elements that keep every value.

    Parameters
    ----------
    function : SetFunction
        On at most 16 elements.

    Returns
    -------
    list of tuple
        Each lists the image of every element. They are in lexicographic order, and as many as size!.

    Examples
    --------
    >>> len(verifier.functions.automorphisms(verifier.functions.fano()))
    168
    """
    function = read_function(function, "function")
    generators = automorphism_generators(function)
    group = [tuple(range(function.size))]
    seen = set(group)
    for permutation in group:
        checkpoint()
        products = {tuple(map(generator.__getitem__, permutation)) for generator in generators} - seen
        seen |= products
        group += products
    return sorted(group)


def canonical_values(values: Sequence[Rational]) -> tuple[Rational, ...]:
    """`canonical_form` of the table of a submodular function."""
    position = table_labelling(values).position
    return tuple(
        values[mask] for mask in mask_images([position.index(place) for place in range(len(position))])
    )


def table_labelling(values: Sequence[Rational]) -> Labelling:
    """The canonical labelling of the table of a submodular function."""
    size = len(values).bit_length() - 1
    bits = [1 << element for element in range(size)]
    masks = (
        range(len(values)) if polymatroid_violation(values.__getitem__, size) else _cyclic_flats(values, bits)
    )
    level = {value: index for index, value in enumerate(sorted(set(values)))}
    return canonical_labelling([level[values[bit]] for bit in bits], [(m, level[values[m]]) for m in masks])


def _cyclic_flats(values: Sequence[Rational], bits: list[int]) -> list[int]:
    """The flats in which no element adds its whole value, loops aside.

    They are few, and with the singletons they fix a polymatroid: f(S) is the least, over them, of f(Z)
    plus the singleton values of S - Z.
    """
    masks = list(range(len(values)))
    for bit in bits:
        whole = values[bit] or -1
        masks = [
            mask
            for mask in masks
            if (
                values[mask] - values[mask ^ bit] != whole
                if mask & bit
                else values[mask | bit] != values[mask]
            )
        ]
    return masks
