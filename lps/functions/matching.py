"""A bipartite matching that grows one element at a time."""

from collections.abc import Sequence

from lps.fields import Label


def augment(owner: dict[Label, int], neighbours: Sequence[Sequence[Label]], element: int) -> Label | None:
    """Give an element of a bipartite matching one more neighbour, along a shortest alternating path.

    Parameters
    ----------
    owner : dict
        The matching, from each matched neighbour to its element. It is changed in place.
    neighbours : sequence of sequences
        The neighbours of each element.
    element : int
        The element to match.

    Returns
    -------
    int, str or None
        The neighbour that it gets. None where there is no such path, and `owner` is then unchanged.

    Examples
    --------
    >>> owner = {"a": 0}
    >>> verifier.toolkit.augment(owner, [["a", "b"], ["a"]], 1), owner
    ('a', {'a': 1, 'b': 0})
    """
    before: dict[Label, Label | None] = dict.fromkeys(neighbours[element])
    queue = list(before)
    for vertex in queue:
        if vertex not in owner:
            while (previous := before[vertex]) is not None:
                owner[vertex] = owner[previous]
                vertex = previous
            owner[vertex] = element
            return vertex
        for other in neighbours[owner[vertex]]:
            if other not in before:
                before[other] = vertex
                queue.append(other)
    return None
