"""The least image of a list of elements under all automorphisms of a matroid.

Two elements are *clones* if swapping them is an automorphism. Every automorphism is one that keeps the order
within each class of clones, followed by swaps of clones. So only those, which are few, are listed.
"""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from lps.budget import checkpoint

Ranking: TypeAlias = tuple[int, ...]


class Orbits:
    """For the matroid with this table of ranks."""

    def __init__(self, ranks: Sequence[object]) -> None:
        self._ranks, self.size = ranks, len(ranks).bit_length() - 1
        elements = range(self.size)
        self._clones = [[b for b in elements if self._swappable(a, b)] for a in elements]
        self._maps = list(self._extend((), [0]))
        self._known: dict[Ranking, tuple[Ranking, list[Ranking]]] = {(): ((), self._maps)}

    def _swappable(self, a: int, b: int) -> bool:
        both, ranks = 1 << a | 1 << b, self._ranks
        return a == b or all(ranks[m] == ranks[m ^ both] for m in range(len(ranks)) if m & both == 1 << a)

    def _extend(self, images: Ranking, masks: list[int]) -> Iterator[Ranking]:
        """The listed automorphisms that start with `images`. `masks` has the image of each set so far."""
        checkpoint()
        if (element := len(images)) == self.size:
            yield images
            return
        clones = self._clones[element]
        if element == clones[0]:
            options = [
                e for e, others in enumerate(self._clones) if e == others[0] and len(others) == len(clones)
            ]
        else:
            options = [self._clones[images[clones[0]]][clones.index(element)]]
        for image in options:
            more = [mask | 1 << image for mask in masks]
            if image not in images and all(
                self._ranks[mask] == self._ranks[old] for old, mask in enumerate(more, len(masks))
            ):
                yield from self._extend((*images, image), masks + more)

    def least(self, elements: Ranking) -> Ranking:
        """The lexicographically least image."""
        return self._representative(elements)[0]

    def _representative(self, elements: Ranking) -> tuple[Ranking, list[Ranking]]:
        """The least image, with the listed automorphisms that give it after swaps of clones."""
        if elements not in self._known:
            checkpoint()
            start, maps = self._representative(elements[:-1])
            lowest = [next(e for e in self._clones[g[elements[-1]]] if e not in start) for g in maps]
            best = min(lowest)
            self._known[elements] = (
                (*start, best),
                [g for g, e in zip(maps, lowest, strict=True) if e == best],
            )
        return self._known[elements]
