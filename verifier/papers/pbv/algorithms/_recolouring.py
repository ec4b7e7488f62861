"""The method of conditional expectations, which PolyOff and PolyOn share.

With u(e) occurrences of a point e still to come, (12) gives the chance (1 - 1/ℓ)^u(e) that uniform colours
never bring e a colour that it lacks. The potential is the sum of these chances over points and colours.
"""

from collections.abc import Iterable, Mapping

from verifier.toolkit import Label


class PotentialColouring:
    """Gives each set the colour that leaves the least potential."""

    def __init__(self, colours: int, occurrences: Mapping[Label, int]) -> None:
        self.colours = colours
        #: For each point with occurrences to come: how many, and the mask of the colours that it has.
        self.waiting = {point: (left, 0) for point, left in occurrences.items() if left}

    def colour(self, points: Iterable[Label]) -> int:
        """The best colour, the lowest on ties. Points whose occurrences are used up are ignored."""
        counted = {point: self.waiting[point] for point in points if point in self.waiting}
        best = self._most_useful(list(counted.values())) if counted else 0
        for point, (left, has) in counted.items():
            if left == 1:
                del self.waiting[point]
            else:
                self.waiting[point] = left - 1, has | 1 << best
        return best

    def _most_useful(self, points: list[tuple[int, int]]) -> int:
        """Whatever the colour, each u(e) falls by 1. So the best one removes the most terms by weight."""
        k, most = self.colours, max(left for left, _ in points)
        # The terms are scaled by k^(most-1), which makes them whole.
        terms = [((k - 1) ** (left - 1) * k ** (most - left), has) for left, has in points]
        unseen = max(has for _, has in points).bit_length()  # all colours from here on tie
        return max(range(min(k, unseen + 1)), key=lambda c: sum(w for w, has in terms if not has >> c & 1))
