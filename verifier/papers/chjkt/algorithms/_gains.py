"""The expected gain of an arrival over a random subset, from the value oracle alone."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from verifier import DisposalGame, Element, ElementSet
from verifier.toolkit import checkpoint

_FEW = 4  # so few elements are tried in full, with no comparison of values: each would branch `bound`


class GainSplit(NamedTuple):
    """The gain depends on whether this element is in the subset."""

    element: Element
    absent: "Gains"
    present: "Gains"


Gains: TypeAlias = Fraction | GainSplit


def gains(game: DisposalGame, arrival: Element, pool: ElementSet) -> Gains:
    """f(arrival | R) for every subset R of the pool, as a decision tree."""
    prune = len(pool) > _FEW

    def gain(over: ElementSet) -> Fraction:
        return game.value(over | (arrival,)) - game.value(over)

    def tree(present: ElementSet, open_: ElementSet) -> Gains:
        checkpoint()
        # By submodularity the gain lies between its values at the two extremes.
        if not open_ or (prune and gain(present) == gain(present | open_)):
            return gain(present)
        element = min(open_, key=lambda other: gain(present | (other,))) if prune else next(iter(open_))
        rest = open_ - (element,)
        return GainSplit(element, tree(present, rest), tree(present | (element,), rest))

    return tree(ElementSet(), pool)


def mean(
    tree: Gains, chance: Callable[[Element], Any], number: Callable[[Fraction], Any] = lambda x: x
) -> Any:
    """The mean gain, when each element is present independently. `number` converts the leaves."""
    if not isinstance(tree, GainSplit):
        return number(tree)
    p = chance(tree.element)
    return (1 - p) * mean(tree.absent, chance, number) + p * mean(tree.present, chance, number)


def thinned_gain(game: DisposalGame, arrival: Element, accepted: ElementSet, p: Fraction) -> Fraction:
    """g(arrival | accepted), where g(S) is the mean of f when each member of S stays with chance p."""
    gain: Fraction = p * mean(gains(game, arrival, accepted), lambda element: p)
    return gain
