from fractions import Fraction

from verifier import Guarantee
from verifier.papers.ccz import PAPER
from verifier.papers.ccz.algorithms._arrived import Arrived, WindowRule
from verifier.papers.ccz.algorithms._paper import polymatroid_ratio
from verifier.toolkit import strength_decomposition


class Strength(WindowRule):
    """Colour at random, from a palette sized by the arrival's place in a strength decomposition.

    Elements of a whole-valued polymatroid f of rank r arrive and are coloured, and each colour that is a base
    scores 1. From S_0, the t elements so far, let S_i be the smallest S ⊂ S_(i-1) that minimises
    |S_(i-1) - S| / (f(S_(i-1)) - f(S)). For the first S_i without the arrival, let
    η_t = |S_0 - S_i| / (f(S_0) - f(S_i)). Draw R uniformly from the integers within 3⌈log r⌉ of ⌈log η_t⌉,
    and then a uniform colour from 1 to ⌊2^R / (60 log² r)⌋. Logarithms have base 2.

    Guarantee: at least ⌊2^⌊log k*⌋ / (60 log² r)⌋ / 2 bases in expectation, if r ≥ 2 and k* ≥ 120 log² r.
    Here k* ≥ opt is the least ⌊Σ_e (f(A + e) - f(A)) / (r - f(A))⌋ over the sets A with f(A) < r.

    Parameters. `empty`: where the palette has no colour, clamp gives colour 1 and discard wastes the element.
    Reference: Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases",
    Algorithm 2 and Corollary 3.
    """

    problem = "packing"
    source = f"{PAPER}, Algorithm 2 and Corollary 3"
    guarantee = Guarantee(
        "⌊2^⌊log k*⌋ / (60 log² r)⌋ / 2 bases, if r ≥ 2 and k* ≥ 120 log² r", polymatroid_ratio
    )

    @staticmethod
    def estimator(arrived: Arrived, element: int) -> Fraction:
        """η_t. Line 4 of the printed algorithm has q_t, but the text and the analysis use this."""
        return strength_decomposition(arrived, classes=arrived.classes).eta(element)
