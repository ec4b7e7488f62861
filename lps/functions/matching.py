"""A bipartite matching that grows one element at a time."""

from collections.abc import Sequence

from lps.fields import Label


def augment(owner: dict[Label, int], neighbours: Sequence[Sequence[Label]], element: int) -> Label | None:
    """Give `element` one more neighbour, along a shortest alternating path, and return that neighbour.

    `owner` maps each matched neighbour to its element. It is unchanged where the answer is None.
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
