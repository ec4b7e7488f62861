from fractions import Fraction

from verifier import Element, Guarantee, Packing, PackingGame, log
from verifier.papers.ccz import PAPER
from verifier.papers.ccz.algorithms._mixture import OneColour
from verifier.papers.ccz.algorithms._paper import hypergraph_order
from verifier.papers.ccz.algorithms.pair_count import PairCount
from verifier.toolkit import Scalar


def _theorem_7(instance: Packing) -> Scalar | None:
    n = hypergraph_order(instance)
    return None if n is None else Fraction(1, 640) / log(n, 2) ** 2


class PairCountMix:
    """With probability 1/2 each: ccz.pair-count, or one colour for all.

    Edges of a connected hypergraph on n known vertices arrive and are coloured, and each colour that connects
    all vertices scores 1. One draw before the first arrival picks the rule for the whole input.
    ccz.pair-count serves opt ≥ 80 log² n, and a single colour serves a smaller optimum. Logarithms have base
    2.

    Guarantee: at least opt / (640 log² n) such colours in expectation.

    Parameters. `empty`: as in ccz.pair-count.
    Reference: Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases",
    Theorem 7.
    """

    problem = "packing"
    source = f"{PAPER}, Theorem 7"
    guarantee = Guarantee("at least opt / (640 log² n)", _theorem_7)
    knows = PairCount.knows
    needs = PairCount.needs

    def __init__(self, game: PackingGame, empty: str = "clamp") -> None:
        rules: list[PairCount | OneColour] = [PairCount(game, empty), OneColour()]
        self.rule = game.pick(rules)

    def arrive(self, game: PackingGame, element: Element) -> int | None:
        return self.rule.arrive(game, element)
