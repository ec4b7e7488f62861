"""The polymatroid f on N_t, as far as the oracle shows it, and what Algorithms 1 and 2 share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Any

from verifier import Element, ElementSet, InputError, PackingGame, SetFunction
from verifier.papers.ccz.algorithms._palette import draw, empty_rule
from verifier.toolkit import Rational, ceil_log2, exact_text


def whole(value: Rational) -> int:
    """A value of f, which the paper takes to be an integer."""
    if value.denominator != 1:
        raise InputError(f"needs a function with whole values, but met the value {exact_text(value)}")
    return int(value)


class Arrived(SetFunction):
    """f on the arrivals that are no loops, numbered class by class of parallel elements."""

    type_name = "arrived"

    def __init__(self, game: PackingGame, leaders: ElementSet, copies: Sequence[int]) -> None:
        super().__init__(sum(copies))
        self._game, self._leaders = game, list(leaders)
        self.classes = [
            (1 << end) - (1 << end - n) for end, n in zip(accumulate(copies), copies, strict=True)
        ]

    def _evaluate(self, mask: int) -> int:
        met = [leader for leader, group in zip(self._leaders, self.classes, strict=True) if mask & group]
        return whole(self._game.value(met))

    def select(self, elements: Sequence[int]) -> SetFunction:
        from verifier.functions import Oracle

        return Oracle(lambda chosen: self.value(elements[place] for place in chosen), len(elements))

    def to_json(self) -> dict[str, Any]:
        return self.select(range(self.size)).to_json()


class WindowRule(ABC):
    """Algorithms 1 and 2, which differ only in `estimator`."""

    @staticmethod
    @abstractmethod
    def estimator(arrived: Arrived, element: int) -> Rational:
        """The estimate of k*, from f on N_t and the number that e_t has there."""

    def __init__(self, game: PackingGame, empty: str = "clamp") -> None:
        self.empty, self.r = empty_rule(empty), whole(game.full_value)
        if self.r < 2:
            raise InputError("needs a rank of at least 2, since it divides by log² r; its -mix takes rank 1")
        self.leaders = ElementSet()  # one element of each class of parallel arrivals
        self.copies: tuple[int, ...] = ()  # the sizes of those classes

    def arrive(self, game: PackingGame, element: Element) -> int | None:
        estimate = self.estimate(game, element)
        return 1 if estimate is None else self.colour(game, ceil_log2(estimate))

    def estimate(self, game: PackingGame, element: Element) -> Rational | None:
        """Add the element to N_t and estimate k*. A loop stays out, and has no estimate."""
        step = _step(self.estimator, game, self.leaders, self.copies, element)
        self.leaders, self.copies, estimate = step
        return estimate

    def window(self, level: int) -> range:
        """The values that R_t may take, where `level` is ℓ_t."""
        reach = 3 * ceil_log2(self.r)
        return range(level - reach, level + reach + 1)

    def colour(self, game: PackingGame, level: int) -> int | None:
        """Draw R_t, and then the colour."""
        return draw(game, self.window(level), 60, self.r, self.empty)


@lru_cache(maxsize=1)  # an exact expectation plays the same step again for every outcome of its draws
def _step(
    estimator: Callable[[Arrived, int], Rational],
    game: PackingGame,
    leaders: ElementSet,
    copies: tuple[int, ...],
    element: Element,
) -> tuple[ElementSet, tuple[int, ...], Rational | None]:
    alone = whole(game.value([element]))
    if not alone:
        return leaders, copies, None
    sizes = dict(zip(leaders, copies, strict=True))
    parallel = [e for e in leaders if game.value([e]) == alone == game.value([e, element])]
    # The class is led by the member that a set lists first, so that the state forgets the order of arrival.
    leader = next(iter(ElementSet() | [element, *parallel]))
    sizes[leader] = 1 + sum(sizes[e] for e in parallel)
    leaders = (leaders - parallel) | [leader]
    copies = tuple(sizes[e] for e in leaders)
    number = sum(copies[: list(leaders).index(leader)])
    return leaders, copies, estimator(Arrived(game, leaders, copies), number)
