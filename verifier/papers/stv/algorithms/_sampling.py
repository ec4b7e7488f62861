"""The sample that is rejected first: a fixed number of arrivals, or Bin(n, p) of them."""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from typing import Any, ClassVar

from verifier import Element, InputError, Real, SecretaryGame, exp, power
from verifier.papers.stv.algorithms._binomial import binomial
from verifier.toolkit import Label, Scalar, count, exact_text, quoted, rational

HALF = Fraction(1, 2)
LONG = 1000  # arrivals; beyond this a sample's size is drawn in advance, since the hazards have n-bit terms


def best_p(k: int) -> Scalar:
    """p(k) of the Key Lemma, for forbidden sets of at most k elements. Size 0 counts as size 1."""
    return exp(-1) if k <= 1 else power(k, Fraction(-1, k - 1))


def promised(k: int) -> Scalar:
    """1 / α(k): the chance that the Key Lemma gives every optimal element."""
    return best_p(k) / Fraction(max(k, 1))


def read_p(value: object) -> Scalar:
    """A probability: a rational, a `Real` or the text 1/e."""
    if isinstance(value, str) and value == "1/e":
        return exp(-1)
    p = value if isinstance(value, Real) else rational(value, "p")
    if not 0 <= p <= 1:
        raise InputError(f"p: expected a probability from 0 to 1, or 1/e, got {quoted(str(value))}")
    return p


def non_negative(value: object, where: str) -> Fraction:
    """A parameter that is a number from 0 up."""
    if (number := rational(value, where)) < 0:
        raise InputError(f"{where}: expected a number that is not negative, got {exact_text(number)[:40]}")
    return number


def binomial_ends(game: SecretaryGame, p: Scalar, start: int = 0) -> bool:
    """Whether a sample of Bin(n - start, p) arrivals, begun after `start`, ended just before this one.

    Asking once for each arrival gives the same distribution as drawing the size in advance, and plays that
    differ only in a size they have not reached yet stay one state.
    """
    hazards = _hazards(game.size - start, p)
    return game.coin(hazards[len(game.arrived) - 1 - start])


@lru_cache(maxsize=256)
def _hazards(n: int, p: Scalar) -> tuple[Scalar, ...]:
    """Pr(s = t | s ≥ t) for s ~ Bin(n, p) and each t < n."""
    if not isinstance(p, Real) and p == 1:
        return (0,) * n
    odds: Scalar = (Fraction(1) / (1 - p)) * p
    hazards = []
    tail: Scalar = Fraction(1)  # Pr(s ≥ t) / Pr(s = t)
    for t in reversed(range(n)):
        tail = 1 + tail * odds * Fraction(n - t, t + 1)
        hazards.append(Fraction(1) / tail)
    return tuple(reversed(hazards))


class Sampler:
    """The start of every algorithm with a `sample` or `p`."""

    problem = "secretary"
    forbidden: ClassVar[int] = 2  # the k whose p(k) is the default; p(2) = 1/2

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        if sample is not None and p is not None:
            raise InputError("give sample (a fixed size) or p (a binomial size), not both")
        self.sample = None if sample is None else count(sample, "sample", most=game.size)
        self.p = self.default_p(game) if p is None else read_p(p)
        if self.sample is None and game.size > LONG:
            self.sample = binomial(game, game.size, self.p)

    def default_p(self, game: SecretaryGame) -> Scalar:
        """The paper's sampling probability."""
        return best_p(self.forbidden)

    def sampling(self, game: SecretaryGame) -> bool:
        """Whether this arrival is in the sample. Call it once for each arrival."""
        if self.sample is not None:
            return len(game.arrived) <= self.sample
        if binomial_ends(game, self.p):
            self.sample = 0  # its true size no longer matters
        return self.sample is None


class Claimer(Sampler):
    """Algorithms 1 to 5: an arrival in the current optimum claims its part of that optimum's witness."""

    def __init__(self, game: SecretaryGame, sample: object = None, p: object = None) -> None:
        super().__init__(game, sample, p)
        self.claimed: frozenset[Label] = frozenset()

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        """Whether to take the arrival, from what the optimum's members showed and its place among them."""
        raise NotImplementedError

    def claim(self, nodes: Collection[Label]) -> bool:
        """Claim these nodes, unless one of them is claimed already."""
        if free := self.claimed.isdisjoint(nodes):
            self.claimed = self.claimed.union(nodes)
        return free

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game) or element not in (optimum := game.best(game.arrived)):
            return False
        return self.take(tuple(map(game.describe, optimum)), optimum.index(element))
