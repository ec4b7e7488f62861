"""What Algorithms 1 and 3 share: the sets S and A, the weights w and w_S, and a swap in two steps."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import NamedTuple

from verifier import DisposalGame, Element, ElementSet


class Swap(NamedTuple):
    """A proposal to take the arrival u in place of u'."""

    dropped: Element | None  # u'; None is the dummy
    advantage: Fraction  # w(u) - w_S(u')


class Swapping(ABC):
    """Proposing changes nothing, so that Algorithm 4 can ask every agent before one of them accepts."""

    def __init__(self) -> None:
        self.held: tuple[Element, ...] = ()  # S, oldest first
        self.accepted = ElementSet()  # A: all that was ever in S

    @abstractmethod
    def propose(self, game: DisposalGame, element: Element) -> Swap | None:
        """The swap to make, or None to let the arrival go."""

    def accept(self, element: Element, swap: Swap) -> tuple[Element, ...]:
        """Make the swap, and return the new S."""
        self.held = (*(other for other in self.held if other is not swap.dropped), element)
        self.accepted |= (element,)
        return self.held

    def arrive(self, game: DisposalGame, element: Element) -> tuple[Element, ...] | None:
        swap = self.propose(game, element)
        return None if swap is None else self.accept(element, swap)

    def weight(self, game: DisposalGame, element: Element) -> Fraction:
        """w(u): the arrival's gain over all that was ever accepted."""
        return game.value(self.accepted | (element,)) - game.value(self.accepted)

    def held_weights(self, game: DisposalGame) -> dict[Element, Fraction]:
        """w_S: each held element's gain over the older ones. They come oldest first."""
        older, weights = ElementSet(), {}
        for element in self.held:
            before, older = game.value(older), older | (element,)
            weights[element] = game.value(older) - before
        return weights
