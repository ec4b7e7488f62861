"""Recognising a set function as the rank function of a matroid."""

from lps.functions.axioms import rank_at
from lps.functions.base import Matroid, SetFunction
from lps.functions.bases import Bases
from lps.functions.connectivity import Connectivity
from lps.functions.graphic import Graphic
from lps.functions.table import tabulate
from lps.limits import MAX_TABLE_ELEMENTS


def as_matroid(function: SetFunction) -> Matroid | None:
    """The matroid whose rank function is this function.

    Parameters
    ----------
    function : SetFunction
        Of any type. The answer is exact up to 16 elements.

    Returns
    -------
    Matroid or None
        None where the function is not known to be a rank function. A base of the matroid need only span the
        elements, so its `full_value` is below that of a function whose graph is not connected or whose
        universe is not covered.

    Examples
    --------
    >>> verifier.functions.as_matroid(verifier.functions.Connectivity([[0, 1], [1, 2]]))
    <graphic on 2 elements>
    """
    if isinstance(function, Matroid):
        return function
    if isinstance(function, Connectivity):
        return _graphic(function)
    if function.size > MAX_TABLE_ELEMENTS:
        from lps.functions.oracle import Oracle, OracleMatroid

        if isinstance(function, Oracle) and function.looks_like_rank():
            return OracleMatroid(function.function, function.size)
        return None
    if not function.is_polymatroid or any(
        function.evaluate(1 << e) not in (0, 1) for e in range(function.size)
    ):
        return None
    values = tabulate(function)
    return None if any(map(rank_at, range(len(values)), values)) else Bases.of_ranks(values)


def _graphic(function: Connectivity) -> Graphic | None:
    if any(len(ends) > 2 for ends in function.ends):
        return None
    anywhere = function.vertices[:1] or (0,)  # an edge with no vertex becomes a loop
    ends = [tuple(dict.fromkeys(edge)) or anywhere for edge in function.edges]
    return Graphic([(edge[0], edge[-1]) for edge in ends])
