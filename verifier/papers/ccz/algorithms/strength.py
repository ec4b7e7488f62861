"""Algorithm 2: Algorithm 1 with η_t, from a strength decomposition, in place of q_t.

Line 4 of the printed algorithm has q_t; the text and the analysis use η_t, as this does.
"""

from fractions import Fraction

from verifier import Guarantee
from verifier.papers.ccz import PAPER
from verifier.papers.ccz.algorithms._arrived import Arrived, WindowRule
from verifier.papers.ccz.algorithms._paper import polymatroid_ratio
from verifier.toolkit import strength_decomposition


class Strength(WindowRule):
    """Colour at random, from a palette sized by the arrival's place in a strength decomposition."""

    problem = "packing"
    source = f"{PAPER}, Algorithm 2 and Corollary 3"
    guarantee = Guarantee(
        "⌊2^⌊log k*⌋ / (60 log² r)⌋ / 2 bases, if r ≥ 2 and k* ≥ 120 log² r", polymatroid_ratio
    )

    @staticmethod
    def estimator(arrived: Arrived, element: int) -> Fraction:
        """η_t. Line 4 of the printed algorithm has q_t, but the text and the analysis use this."""
        return strength_decomposition(arrived, classes=arrived.classes).eta(element)
