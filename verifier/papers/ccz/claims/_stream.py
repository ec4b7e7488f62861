"""An instance with the quantities that the paper attaches to it.

Parallel elements form a *type*, and a closed set is a mask of types, so a thousand copies cost little.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from typing import Any

from lps.optima.bases.flats import closed_sets, parallel_classes
from lps.optima.bases.opt import packing_optimum
from lps.optima.bases.quotients import q_star
from verifier import Packing, SetFunction, Undecided, log
from verifier.functions import Coverage
from verifier.papers.ccz.claims._probe import Probe
from verifier.toolkit import Rational, Scalar, members


def log_squared(size: int) -> Scalar:
    """(log2 size)²."""
    return log(size, 2) ** 2


class Stream(Packing):
    """A polymatroid with no loops, in arrival order."""

    @property
    def r(self) -> int:
        """f(N)."""
        return int(self.function.full_value)

    @property
    def n(self) -> int:
        """The number of vertices of a connected hypergraph."""
        return self.r + 1

    @cached_property
    def kinds(self) -> list[int]:
        """Each element's type. Types are numbered as they first arrive."""
        kind = {
            e: index for index, group in enumerate(parallel_classes(self.function)) for e in members(group)
        }
        return [kind[element] for element in range(self.size)]

    @cached_property
    def types(self) -> SetFunction:
        """f on one element of each type."""
        return self.function.select([self.kinds.index(kind) for kind in range(max(self.kinds) + 1)])

    @cached_property
    def closed(self) -> list[int]:
        """The closed sets, smallest first."""
        return sorted(closed_sets(self.types), key=int.bit_count)

    def elements(self, kinds: int) -> list[int]:
        """The elements of these types."""
        return [element for element, kind in enumerate(self.kinds) if kinds >> kind & 1]

    def gain(self, kinds: int, elements: Iterable[int]) -> int:
        """Σ f_A(e) over the elements, where A has these types."""
        f, copies = self.types.evaluate, Counter(map(self.kinds.__getitem__, elements))
        return int(sum(count * (f(kinds | 1 << kind) - f(kinds)) for kind, count in copies.items()))

    def lack(self, kinds: int) -> int:
        """f(N) − f(A)."""
        return self.r - int(self.types.evaluate(kinds))

    @cached_property
    def least_ratio(self) -> Fraction:
        """Formula (2) without its floor, over closed sets."""
        everything = range(self.size)
        return min(Fraction(self.gain(a, everything), self.lack(a)) for a in self.closed if self.lack(a))

    @property
    def k_star(self) -> int:
        """Formula (2)."""
        return self.least_ratio // 1

    @cached_property
    def opt(self) -> Fraction:
        """The most disjoint bases."""
        found = packing_optimum(self.function)
        if found.lower < found.upper:
            raise Undecided(f"opt is still open: {found.value}")
        return found.upper

    @cached_property
    def q_star(self) -> int:
        """The size of a smallest non-empty quotient; for a hypergraph, λ."""
        return q_star(self.function)

    @cached_property
    def _probes(self) -> dict[str, Probe]:
        return {}

    def probe(self, algorithm: str) -> Probe:
        """What `quotient`, `strength` or `pair-count` does on this input."""
        if algorithm not in self._probes:
            self._probes[algorithm] = Probe(self, f"ccz.{algorithm}")
        return self._probes[algorithm]

    @cached_property
    def q(self) -> list[Rational]:
        """Each q_t, as Algorithm 1 computes it. At rank 1, where that does not run, it is t."""
        return list(range(1, self.size + 1)) if self.r == 1 else self.probe("quotient").estimates

    @cached_property
    def good(self) -> list[int]:
        """N_good of Section 3.3."""
        k, r = self.k_star, self.r
        return [element for element, q in enumerate(self.q) if k < 2 * r * q and q < 2 * r * k]

    @cached_property
    def good_edges(self) -> list[int]:
        """E_good of Section 5.3."""
        return self.edges_near(self.q_star)

    def edges_near(self, top: int) -> list[int]:
        """The edges with top / n² ≤ η_t ≤ top."""
        counts = self.probe("pair-count").estimates
        return [edge for edge, eta in enumerate(counts) if top <= eta * self.n**2 and eta <= top]

    @cached_property
    def cuts(self) -> dict[int, list[int]]:
        """δ(S) of a hypergraph, for each mask S of vertices other than ∅ and V."""
        hypergraph: Any = self.function
        edges = [sum(1 << vertex for vertex in edge) for edge in hypergraph.ends]
        return {
            side: [index for index, edge in enumerate(edges) if edge & side and edge & ~side]
            for side in range(1, 2**self.n - 1)
        }

    @property
    def large_k_star(self) -> bool:
        """The standing assumption of Sections 3 and 4."""
        return self.r >= 2 and self.k_star >= 120 * log_squared(self.r)

    @property
    def large_opt(self) -> bool:
        """The standing assumption of Sections 5.2 to 5.4."""
        return self.opt >= 80 * log_squared(self.n)


class Described(str):
    """A stream of many copies, as a case that reads `edges in blocks: 80 × {0, 1}`."""

    stream: Stream
    parts: list[str]  # each element's edge or set

    def __new__(cls, stream: Stream) -> Described:
        """The copies must come in blocks, or in rounds that take one of each type that is left."""
        noun = "sets" if isinstance(stream.function, Coverage) else "edges"
        parts = ["{" + ", ".join(map(str, part)) + "}" for part in getattr(stream.function, noun)]
        counts = Counter(parts)
        order = "blocks" if len(list(groupby(parts))) == len(counts) else "rounds"
        listing = ", ".join(f"{count} × {part}" for part, count in counts.items())
        case = super().__new__(cls, f"{noun} in {order}: {listing}")
        case.stream, case.parts = stream, parts
        return case
