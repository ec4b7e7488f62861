"""Algorithm 10, of Feldman, Svensson and Zenklusen, for whoever supplies the layers.

As printed it misses the bound of Theorem 20 in three ways: C_0 is in no bucket when Δ = 0, worse layers
are contracted in place of better ones, and bucket 2 refuses whatever the sample does not span. `repaired`
numbers the buckets from the worst layer up, and has no span test in buckets 1 and 2.
"""

from collections.abc import Iterable
from fractions import Fraction

from verifier import Element, ElementSet, SecretaryGame
from verifier.papers.stv.algorithms._binomial import binomial
from verifier.papers.stv.algorithms._sampling import HALF, LONG, Sampler, binomial_ends
from verifier.toolkit import is_printed


def promised(thresholds: int) -> Fraction:
    """1 / g(|C|), where g(x) = 8⌈log(x + 1) + 1⌉."""
    return Fraction(1, 8 * (thresholds.bit_length() + 1))


class Buckets(Sampler):
    """Group the layers into buckets, and run greedy in a minor for every second bucket."""

    def __init__(self, game: SecretaryGame, sample: object, p: object, variant: object) -> None:
        super().__init__(game, sample, p)
        self.printed = is_printed(variant)
        self.bucket: tuple[int, ...] = ()  # of each layer, or 0 where it is not in H; empty until `deal`
        self.upwards: tuple[ElementSet, ...] = ()  # F ∩ B_(≥i)
        self.taken: tuple[ElementSet, ...] = ()  # T_i

    def layer(self, game: SecretaryGame, element: Element) -> int:
        """The j with the element in C_j. C_0 is the best layer."""
        raise NotImplementedError

    def deal(self, game: SecretaryGame, thresholds: int, seen: Iterable[Element]) -> None:
        """Lines 2 to 6, once F has been seen."""
        width = 2 ** game.pick(range(thresholds.bit_length() + 1))
        shift = game.pick(range(width))
        parity = game.pick((0, 1))
        places = range(thresholds + 1) if self.printed else range(thresholds + 1, 0, -1)
        numbers = [-(-(place + shift) // width) for place in places]
        self.bucket = tuple(i if i % 2 == parity else 0 for i in numbers)
        number = {element: numbers[self.layer(game, element)] for element in seen}
        self.upwards = tuple(
            ElementSet() | (element for element in number if number[element] >= i)
            for i in range(max(numbers) + 2)
        )
        self.taken = (ElementSet(),) * len(self.upwards)

    def offer(self, game: SecretaryGame, element: Element) -> bool:
        """Lines 8 to 10."""
        i = self.bucket[self.layer(game, element)]
        if not i or (i > (1 if self.printed else 2) and not _spans(game, self.upwards[i - 1], element)):
            return False
        if _spans(game, self.upwards[i + 1] | self.taken[i], element):
            return False
        self.taken = (*self.taken[:i], self.taken[i] | {element}, *self.taken[i + 1 :])
        return True


def _spans(game: SecretaryGame, elements: ElementSet, element: Element) -> bool:
    return not game.independent([*game.best(elements), element])


class Reduction(Buckets):
    """Algorithms 11 and 12: a first sample gives the thresholds, and a second one is F."""

    def __init__(
        self, game: SecretaryGame, sample: object = None, p: object = None, variant: object = "repaired"
    ) -> None:
        super().__init__(game, sample, p, variant)
        self.thresholds: tuple[Element, ...] | None = None
        self.first = 0  # s, while F is growing
        self.second: int | None = None  # t, if it is drawn in advance
        self.seen = ElementSet()  # F, while it is growing

    def choose(self, optimum: list[Element]) -> list[Element]:
        """The thresholds, out of the optimum of the first sample."""
        raise NotImplementedError

    def admits(self, game: SecretaryGame, element: Element) -> bool:
        """Whether Algorithm 10 gets to see this element."""
        return True

    def layer(self, game: SecretaryGame, element: Element) -> int:
        return sum(game.better(threshold, element) for threshold in self.thresholds or ())

    def _has_seen_enough(self, game: SecretaryGame) -> bool:
        if self.second is None:
            return binomial_ends(game, HALF, self.first)
        return len(game.arrived) > self.first + self.second

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game):
            return False
        if self.thresholds is None:
            self.thresholds = tuple(self.choose(game.best(game.arrived - {element})))
            self.first = len(game.arrived) - 1
            if game.size > LONG:
                self.second = binomial(game, game.size - self.first, HALF)
        if not self.bucket:
            if not self._has_seen_enough(game):
                if self.admits(game, element):
                    self.seen |= {element}
                return False
            self.deal(game, len(self.thresholds), self.seen)
            self.first, self.seen = 0, ElementSet()
        return self.admits(game, element) and self.offer(game, element)
