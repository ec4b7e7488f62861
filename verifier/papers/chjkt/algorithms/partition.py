from __future__ import annotations

from collections import Counter
from fractions import Fraction
from functools import lru_cache
from math import comb
from typing import TYPE_CHECKING

from verifier import DisposalGame, Element, ElementSet, Guarantee, Part, Real, power
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.algorithms._gains import Gains, gains
from verifier.papers.chjkt.algorithms._paper import above
from verifier.toolkit import Scalar

if TYPE_CHECKING:
    from verifier.papers.chjkt.algorithms._continuous import ContinuousRound


class Partition:
    """Fill each part with fractions of elements, and hold those that lie under its random points.

    Elements arrive, and a set, independent in a partition matroid, is held to maximise a monotone submodular
    f; what is dropped is lost. The vectors S and A are the mass that is held and that was ever taken. Mass t
    of u has the density c e^-t, where c is u's mean gain over a set that holds each v with probability
    1 - e^(-A_v), and w integrates densities. In a part of capacity k, take mass of u while k c e^-t > α
    w(S) - w(A) within that part, and shed the least dense mass when it is full. The part has k independent
    uniform points, drawn as late as possible, and holds the elements whose mass they lie in.

    Guarantee: 1/α > 0.3178 of the optimum in expectation, for an order that is fixed in advance, where
    α = α_∞ is the root above 2 of α = e^(α - 2).

    Parameters. `alpha`: another α, above 1.
    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal",
    Algorithm 2, Definition 4.3 and Theorem 4.1.
    """

    problem = "disposal"
    source = f"{PAPER}, Algorithm 2, Definition 4.3 and Theorem 4.1"
    guarantee = Guarantee(
        "1/α_∞ > 0.3178, for a monotone function and an order that is fixed in advance",
        lambda instance: Fraction(1) / alpha_of(None) if instance.function.is_polymatroid else None,
    )
    knows = ("part",)
    needs = ("partition", "uniform")

    def __init__(self, game: DisposalGame, alpha: Scalar | None = None) -> None:
        self.alpha = alpha_of(None) if alpha is None else above(alpha, "alpha", 1)
        self.last: ContinuousRound | None = None  # the continuous algorithm's last round that took anything
        self.points: dict[Element, int] = {}  # how many points lie in each held element

    def arrive(self, game: DisposalGame, element: Element) -> set[Element] | None:
        step = continuous_round(game, self.last, element, self.alpha)
        if step is None:
            return None
        self.last = step
        owners = {other: self.points[other] for other in step.takeover if other in self.points}
        points = Counter(self.points)
        for owner, count in [*owners.items(), (None, step.part.capacity - sum(owners.values()))]:
            taken = _successes(game, count, step.takeover[owner])
            points[element] += taken
            if owner is not None:
                points[owner] -= taken
        self.points = dict(+points)
        return set(self.points)


@lru_cache(maxsize=256)  # every outcome of the coins asks for the same round
def continuous_round(
    game: DisposalGame, last: ContinuousRound | None, element: Element, alpha: Scalar
) -> ContinuousRound | None:
    """The next round of the continuous algorithm; None if it certainly takes nothing."""
    part = game.part(element)
    if part is None:
        return None
    return _solved(last, element, part, gains(game, element, last.support if last else ElementSet()), alpha)


@lru_cache(maxsize=4096)  # and so does every sampled play, though each has a game of its own
def _solved(
    last: ContinuousRound | None, element: Element, part: Part, tree: Gains, alpha: Scalar
) -> ContinuousRound | None:
    from verifier.papers.chjkt.algorithms._continuous import ContinuousRound

    step = ContinuousRound(last, element, part, tree, alpha)
    return step if element in step.support else None


def _successes(game: DisposalGame, trials: int, p: Scalar) -> int:
    if trials <= 1 or not isinstance(p, Real):
        return sum(game.coin(p) for _ in range(trials))
    counts = range(trials + 1)
    return game.pick(counts, [comb(trials, j) * power(p, j) * power(1 - p, trials - j) for j in counts])
