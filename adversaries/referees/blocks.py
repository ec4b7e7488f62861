"""A referee's promise that some elements differ only in their rank."""

from collections.abc import Callable
from dataclasses import dataclass

from adversaries.referees.handles import Element


@dataclass(frozen=True)
class Blocks:
    """The elements, in blocks within which the game shows only relative ranks.

    Take two arrived sets with equally many members of each block, and pair those off in order. The referee
    promises that the game's answers and the legal moves then correspond, but for what `trail` records as
    ORDER, HASH, NUMBER, LAYOUT or WEIGHTS. The game state is the mask of the kept elements, a move keeps the
    arrival, and the score is a sum over the kept elements.
    """

    members: tuple[tuple[int, ...], ...]
    #: The attributes of the game that are sets of elements. Nothing else hands one out.
    sets: frozenset[str]
    #: The game's methods that change nothing, and take elements or collections whose order they ignore.
    queries: frozenset[str]
    #: The query that says whether one element stands ahead of another in `members`.
    comparison: str
    #: The query for the optimum of a set, and its answer for a mask. What is not in the optimum has no effect
    #: on it, nor on that of any larger set.
    optimum: str
    best: Callable[[int], tuple[Element, ...]]
    #: Whether the number kept of each block answers these questions of the partial view, at this arrival.
    #: That number always settles whether a move is legal.
    counts_answer: Callable[[frozenset[int], int], bool]

    @property
    def follow_numbering(self) -> bool:
        """Whether pairing elements off also keeps the order in which the game's sets list them."""
        return all(
            sorted(block) in (list(block), list(block[::-1])) and max(block) - min(block) < len(block)
            for block in self.members
        )
