"""Bin(n, p) for large n, by bisection: about log n coins, where a coin for each arrival would take n."""

from collections.abc import Hashable
from functools import lru_cache

from verifier import Real, SecretaryGame
from verifier.toolkit import Ball, Scalar, ball


@lru_cache(maxsize=4)
def _probabilities(n: int, p: Scalar, precision: int) -> tuple[tuple[Ball, ...], ...]:
    """Level h holds the probabilities of the blocks of 2^h sizes, up to a common factor. No sum cancels."""
    odds, level = ball(p, precision) / ball(1 - p, precision), [ball(1, precision)]
    for size in range(n):
        level.append(level[-1] * odds * (n - size) / (size + 1))
    levels = [tuple(level)]
    while len(last := levels[-1]) > 1:
        levels.append(tuple(sum(last[start : start + 2]) for start in range(0, len(last), 2)))
    return tuple(levels)


class _UpperHalf(Real):
    """The chance that Bin(n, p) lies in the upper half of a block, given that it lies in the block."""

    def __init__(self, n: int, p: Scalar, level: int, block: int) -> None:
        self.n, self.p, self.level, self.block = n, p, level, block

    def key(self) -> Hashable:
        p = self.p.key() if isinstance(self.p, Real) else self.p
        return _UpperHalf, self.n, p, self.level, self.block

    def ball(self, precision: int) -> Ball:
        probabilities = _probabilities(self.n, self.p, precision)
        return probabilities[self.level - 1][2 * self.block + 1] / probabilities[self.level][self.block]


def binomial(game: SecretaryGame, n: int, p: Scalar) -> int:
    """A draw from Bin(n, p), one binary digit at a time."""
    if not isinstance(p, Real) and p in (0, 1):
        return n * int(p)
    block = 0
    for level in range(n.bit_length(), 0, -1):
        has_upper_half = (2 * block + 1) << (level - 1) <= n
        block = 2 * block + (has_upper_half and game.coin(_UpperHalf(n, p, level, block)))
    return block
