"""Neighbours and representatives on the line of terminals (Section 3.6), and the rule that marks them.

Positions run from 0 to n - 1, so the two auxiliary terminals are at -1 and n.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from verifier import Element, SecretaryGame
from verifier.papers.stv.algorithms._sampling import Sampler


def neighbours(chosen: Sequence[int], position: int, size: int) -> tuple[int, int]:
    """The nearest of these sorted positions strictly to the left, and strictly to the right."""
    left, right = bisect_left(chosen, position), bisect_right(chosen, position)
    return chosen[left - 1] if left else -1, chosen[right] if right < len(chosen) else size


def representative(chosen: Sequence[int], leaf: tuple[int, Sequence[tuple[int, int, int]]], size: int) -> int:
    """π_J: the neighbour that is met first on the way up the tree. A tie goes to the right."""
    position, sets = leaf
    if position in chosen:
        return position
    left, right = neighbours(chosen, position, size)
    for first, last, _ in sets:
        if right <= last:
            return right
        if first <= left:
            return left
    return right if right < size else left


class Marker(Sampler):
    """Algorithms 6 and 7, which differ only in the positions that an arrival asks for."""

    knows = ("drawing",)

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        super().__init__(game, sample, p)
        self.chosen: tuple[int, ...] | None = None  # the positions of OPT(R_s)
        self.marked: frozenset[int] = frozenset()

    def wanted(self, game: SecretaryGame, element: Element, chosen: tuple[int, ...]) -> Sequence[int]:
        """The positions that must be unmarked, and are then marked."""
        raise NotImplementedError

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game):
            return False
        if self.chosen is None:
            self.chosen = tuple(sorted(game.drawn(e).position for e in game.best(game.arrived - {element})))
        if element not in game.best(game.arrived):
            return False
        if not self.chosen:  # s = 0, or a sample of loops
            return not game.kept
        wanted = self.wanted(game, element, self.chosen)
        if not self.marked.isdisjoint(wanted):
            return False
        self.marked = self.marked.union(wanted)
        return True
