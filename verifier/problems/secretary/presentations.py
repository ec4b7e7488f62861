"""What a secretary algorithm may be told of a matroid's presentation. None of it depends on the weights.

Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem", Section 3.
"""

from collections.abc import Iterator
from typing import TypeAlias

from lps.budget import checkpoint
from lps.errors import InputError
from lps.fields import Label
from lps.functions.base import Matroid
from lps.functions.framed import Framed
from lps.functions.gammoid import Gammoid
from lps.functions.graph_packing import GraphPacking
from lps.functions.laminar import Laminar, LaminarSet
from lps.functions.linear import Linear
from lps.functions.partition import Partition
from lps.functions.semiplanar import Semiplanar
from lps.functions.uniform import Uniform

MAX_STEPS = 1_000_000  # paths or copies looked at in the search for μ
_Pieces: TypeAlias = list[tuple[frozenset[Label], int]]  # the nodes of each, and the terminals that it serves


def _wrong_type(matroid: Matroid, types: str) -> InputError:
    return InputError(f"needs a matroid of type {types}, but this one is of type {matroid.type_name}")


def drawn(matroid: Matroid) -> Laminar | Semiplanar:
    """The matroid with its elements on a line. Uniform and partition matroids are drawn as laminar ones."""
    if isinstance(matroid, Laminar | Semiplanar):
        return matroid
    if isinstance(matroid, Uniform):
        return Laminar(matroid.size, [LaminarSet(tuple(range(matroid.size)), matroid.capacity)])
    if isinstance(matroid, Partition):
        loops = tuple(element for element, part in enumerate(matroid.part_of) if part is None)
        return Laminar(
            matroid.size, [*map(LaminarSet, matroid.parts, matroid.capacity), LaminarSet(loops, 0)]
        )
    raise _wrong_type(matroid, "semiplanar, laminar, partition or uniform")


def sparsity(matroid: Matroid) -> int:
    """k: the most members of the frame, or non-zero entries, that one element uses.

    Parameters
    ----------
    matroid : Framed or Linear
        Any other type raises `InputError`.

    Returns
    -------
    int
        What an algorithm that knows "sparsity" is told.

    Examples
    --------
    >>> verifier.toolkit.sparsity(verifier.functions.Linear([[1, 0, 0], [1, 1, 0]], 2))
    2
    """
    if not isinstance(matroid, Framed | Linear):
        raise _wrong_type(matroid, "framed or linear")
    return max((sum(map(bool, matroid.describe(element))) for element in range(matroid.size)), default=0)


def exchangeability(matroid: Matroid) -> int:
    """μ: the most terminals that a path or copy for one more terminal can displace.

    The maximum is over all linkings or packings, so it bounds every choice of canonical witnesses. Past
    `MAX_STEPS` the answer is the upper bound that the sizes of the paths or copies give.

    Parameters
    ----------
    matroid : Gammoid or GraphPacking
        Any other type raises `InputError`.

    Returns
    -------
    int
        What an algorithm that knows "exchangeability" is told.

    Examples
    --------
    >>> verifier.toolkit.exchangeability(verifier.functions.Gammoid([(0, 1), (0, 2)], [0], [1, 2]))
    1
    """
    if not isinstance(matroid, Gammoid | GraphPacking):
        raise _wrong_type(matroid, "gammoid or graph_packing")
    most = steps = 0
    for nodes, pieces in _contests(matroid):
        heaviest = max((served for _, served in pieces), default=0)
        stack = [(0, nodes, pieces)]
        while stack:
            checkpoint()
            served, open_nodes, pieces = stack.pop()
            most = max(most, served)
            if served + heaviest * len(open_nodes) <= most:
                continue
            if steps > MAX_STEPS:
                most = served + heaviest * len(open_nodes)
                continue
            node, *others = open_nodes
            stack.append((served, others, [piece for piece in pieces if node not in piece[0]]))
            for used, gain in pieces:
                if node in used:
                    steps += len(pieces)
                    fitting = [piece for piece in pieces if used.isdisjoint(piece[0])]
                    stack.append((served + gain, [other for other in others if other not in used], fitting))
    return most


def _contests(matroid: Gammoid | GraphPacking) -> Iterator[tuple[list[Label], _Pieces]]:
    """Each path or copy to a terminal, by its nodes that others can use, with the others that meet it."""
    terminals = set(matroid.terminals)
    if isinstance(matroid, Gammoid):
        own = [matroid.describe(element) for element in range(matroid.size)]
    else:
        own = [matroid.describe(element).copies for element in range(matroid.size)]
    through: dict[Label, list[tuple[Label, ...]]] = {}
    for piece in dict.fromkeys(piece for listed in own for piece in listed):
        for node in piece:
            through.setdefault(node, []).append(piece)
    for terminal, listed in zip(matroid.terminals, own, strict=True):
        for piece in listed:
            checkpoint()
            met = dict.fromkeys(other for node in piece for other in through[node])
            if isinstance(matroid, Gammoid):
                rivals = [(frozenset(path), 1) for path in met if path[-1] != terminal]
            else:
                rivals = [(frozenset(c), len(terminals.intersection(c))) for c in met if terminal not in c]
            yield [node for node in piece if any(node in used for used, _ in rivals)], rivals
