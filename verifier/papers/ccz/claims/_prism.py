"""Prisms with repeated edges, by counting: the ones that matter have over a billion edges."""

from __future__ import annotations

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

from verifier import Scope
from verifier.papers.ccz.claims._stream import log_squared


class Prism(NamedTuple):
    """Two cycles of n / 2 ≥ 3 vertices joined rung by rung, with so many copies of each edge."""

    n: int
    copies: int

    @property
    def q_star(self) -> int:
        """λ. A prism is cubic and 3-edge-connected."""
        return 3 * self.copies

    @property
    def k_star(self) -> int:
        """Also opt, as in any graph. At least λp / 2 edges join p parts, and exactly that many if p = n."""
        return self.q_star * self.n // (2 * (self.n - 1))

    @property
    def large_opt(self) -> bool:
        """The standing assumption of Sections 5.2 to 5.4."""
        return self.k_star >= 80 * log_squared(self.n)

    @property
    def good(self) -> Prism:
        """G_good. The j-th copy of an edge has η = j < λ, so only those with j < λ / n² are bad."""
        return Prism(self.n, self.copies - (self.q_star - 1) // self.n**2)


def prisms(most: int) -> Scope:
    """Around the fewest copies that meet the standing assumption."""

    def cases() -> Iterator[Prism]:
        for n in (2**power for power in range(3, most + 1)):
            fewest = ceil(160 * (n - 1) * log_squared(n) / (3 * n))
            yield from (Prism(n, fewest + more) for more in range(2))

    return Scope(f"prisms on n = 8, 16, ..., 2^{most} vertices with repeated edges, by counting", cases)
