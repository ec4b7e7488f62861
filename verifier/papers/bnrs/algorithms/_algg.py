"""AlgG of section 3.1, and the coins of section 4."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from verifier import Element, ElementSet, InputError, RankSumGame, Round
from verifier.papers.bnrs.algorithms._field import radical
from verifier.papers.bnrs.algorithms._paper import guess
from verifier.toolkit import Keyed, Scalar, is_printed, members, quoted, tightest

Independent = Callable[[int], bool]  # of masks
HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)


class AlgGState(Keyed):
    """The state of AlgG: the elements in the order of its visits, their x, and the factor m^(8/α)."""

    def __init__(self, elements: tuple[Element, ...], x: tuple[Scalar, ...], growth: Scalar) -> None:
        self.elements, self.x, self.growth = elements, x, growth
        self._key = frozenset({(elements, x, growth)})  # a frozenset remembers its hash

    def key(self) -> Hashable:
        return self._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AlgGState) and self._key == other._key


@dataclass(frozen=True)
class Arrival:
    """A round as AlgG is shown it: the matroid N_i, cut down to the weights in [least, 2·least) if given."""

    game: RankSumGame = field(compare=False)  # a round belongs to one instance, whichever play shows it
    round: Round
    least: Fraction | None = None

    def __hash__(self) -> int:
        # A round's own hash is its index, which is alike in all instances.
        return hash((object.__hash__(self.round), self.least))


class Update(NamedTuple):
    """What one round does."""

    point: AlgGState
    z: tuple[Scalar, ...]
    coins: tuple[tuple[Element, Scalar], ...]  # each raised element with Δx/4


def visiting_order(game: RankSumGame, order: object) -> tuple[Element, ...]:
    """The elements by `order`: index, reverse, or a list such as 2,0,1."""
    elements = tuple(game.elements)
    if order in ("index", "reverse"):
        return elements if order == "index" else elements[::-1]
    words = list(map(str, order)) if isinstance(order, list | tuple) else str(order).replace(",", " ").split()
    if sorted(words) != sorted(map(str, range(len(elements)))):
        raise InputError(
            f"order: expected index, reverse, or each of 0 to {len(elements) - 1} once, got {quoted(order)}"
        )
    return tuple(elements[int(word)] for word in words)


class Guessing:
    """The start of all four algorithms: guess α, and put x = 1/m² on every element.

    As printed a loop gets 1/m² too, and a single element has no room to grow. Repaired, a loop starts at 0
    and a single element is taken outright.
    """

    problem = "ranksum"

    def __init__(
        self, game: RankSumGame, alpha: int | None = None, order: object = "index", variant: str = "repaired"
    ) -> None:
        exponent = Fraction(8, guess(game, alpha))
        elements, printed = visiting_order(game, order), is_printed(variant)
        m = len(elements)
        x = tuple(Fraction(int(printed or game.independent([e])), m * m) for e in elements)
        self.point = AlgGState(elements, x, radical(m, exponent) if m > 1 else 1)
        alone = not printed and m == 1 and game.independent(game.elements)
        self.chosen = game.elements if alone else ElementSet()  # F


@lru_cache(maxsize=4096)  # every outcome of the coins, and every sampled play, asks for the same round
def update(point: AlgGState, arrival: Arrival) -> Update:
    """Rules (9) and (10), for each element in turn."""
    elements, x = point.elements, list(point.x)
    z: list[Scalar] = [Fraction(0)] * len(x)
    in_constraint, in_round = _on_masks(arrival.game.independent, elements), _round_matroid(arrival, elements)
    coins = []
    for e, element in enumerate(elements):
        if not in_round(1 << e) or not admits(tightest(in_round, z, e)[0]):
            continue
        if (room := tightest(in_constraint, x, e)[0]) > 0:
            increase = min(x[e] * point.growth - x[e], room)
            x[e] += increase
            z[e] = x[e] * HALF
            coins.append((element, increase * QUARTER))
    return Update(AlgGState(elements, tuple(x), point.growth), tuple(z), tuple(coins))


def admits(slack: Scalar) -> bool:
    """z_i(S) < r_i(S) - 1/2 for every S that holds the element."""
    return slack > HALF


def toss(game: RankSumGame, chosen: ElementSet, coins: Sequence[tuple[Element, Scalar]]) -> ElementSet:
    """F after a round: each element that fits joins it with the chance of its coin."""
    for element, chance in coins:
        if element not in chosen and game.independent(chosen | [element]) and game.coin(chance):
            chosen |= [element]
    return chosen


def _on_masks(test: Callable[[list[Element]], bool], elements: Sequence[Element]) -> Independent:
    return cache(lambda mask: test([elements[place] for place in members(mask)]))


def _round_matroid(arrival: Arrival, elements: Sequence[Element]) -> Independent:
    """Elements of positive weight are independent exactly when their weights add up."""
    value, least = arrival.round.value, arrival.least
    weights = {element: value([element]) for element in elements}
    if least is None:
        if odd := set(weights.values()) - {0, 1}:
            raise InputError(f"needs unweighted rounds, but one has the weight {min(odd)}; use bnrs.weighted")
        least = Fraction(1)
    inside = {element for element, weight in weights.items() if least <= weight < 2 * least}
    return _on_masks(
        lambda chosen: inside.issuperset(chosen) and value(chosen) == sum(map(weights.__getitem__, chosen)),
        elements,
    )
