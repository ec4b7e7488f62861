from collections import Counter
from fractions import Fraction
from itertools import combinations
from typing import Any

from verifier import Element, Guarantee, Packing, PackingGame, log
from verifier.papers.ccz import PAPER
from verifier.papers.ccz.algorithms._palette import draw, empty_rule, palette
from verifier.papers.ccz.algorithms._paper import hypergraph_order
from verifier.toolkit import Label, ceil_log2, floor_log2, optimum

_MERGED_PAIRS = 64  # no exact mean over all orders reaches further


def _corollary_4(instance: Packing) -> Fraction | None:
    from verifier.optima import q_star

    n = hypergraph_order(instance)
    if n is None or (opt := optimum(instance)).lower < 80 * log(n, 2) ** 2:
        return None
    return palette(floor_log2(q_star(instance.function)), 40, n) / (2 * opt.upper)


class PairCount:
    """Colour an edge at random, from a palette sized by the count of its rarest pair of vertices.

    Edges of a connected hypergraph on n known vertices arrive and are coloured, and each colour that connects
    all vertices scores 1. For each pair of vertices of the arrival, count the edges so far that hold both,
    itself included, and let η_t be the least count. Draw R uniformly from ⌈log η_t⌉ to ⌈log η_t⌉ + 2⌈log n⌉,
    and then a uniform colour from 1 to ⌊2^R / (40 log² n)⌋. Logarithms have base 2.

    Guarantee: at least ⌊2^⌊log λ⌋ / (40 log² n)⌋ / 2 such colours in expectation, if opt ≥ 80 log² n. Here
    λ ≥ opt is the size of a smallest cut.

    Parameters. `empty`: where the palette has no colour, clamp gives colour 1 and discard wastes the element.
    Reference: Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases",
    Algorithm 3 and Corollary 4.
    """

    problem = "packing"
    source = f"{PAPER}, Algorithm 3 and Corollary 4"
    guarantee = Guarantee("⌊2^⌊log λ⌋ / (40 log² n)⌋ / 2 bases, if opt ≥ 80 log² n", _corollary_4)
    knows = ("vertices",)
    needs = ("connectivity", "graphic")

    def __init__(self, game: PackingGame, empty: str = "clamp") -> None:
        self.empty, self.n = empty_rule(empty), len(game.vertices)
        self.counts: Counter[tuple[Label, Label]] = Counter()  # |E_t({u, v})|

    def arrive(self, game: PackingGame, element: Element) -> int | None:
        estimate = self.estimate(game, element)
        return 1 if estimate is None else self.colour(game, ceil_log2(estimate))

    def estimate(self, game: PackingGame, element: Element) -> int | None:
        """Count the edge's pairs, and return η_t. An edge on one vertex has no pair and no estimate."""
        edge: Any = game.describe(element)
        pairs = list(combinations(sorted(set(edge), key=repr), 2))
        known = len(self.counts)
        self.counts.update(pairs)
        if known < len(self.counts) <= _MERGED_PAIRS:  # one fixed order lets plays with equal counts merge
            self.counts = Counter(dict(sorted(self.counts.items(), key=repr)))
        return min((self.counts[pair] for pair in pairs), default=None)

    def window(self, level: int) -> range:
        """The values that R_t may take, where `level` is ℓ_t."""
        return range(level, level + 2 * ceil_log2(self.n) + 1)

    def colour(self, game: PackingGame, level: int) -> int | None:
        """Draw R_t, and then the colour."""
        return draw(game, self.window(level), 40, self.n, self.empty)
