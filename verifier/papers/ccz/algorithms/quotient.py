"""Algorithm 1: estimate k* by q_t, draw a level near ⌈log q_t⌉, and draw a colour from its palette."""

from verifier import Guarantee
from verifier.papers.ccz import PAPER
from verifier.papers.ccz.algorithms._arrived import Arrived, WindowRule
from verifier.papers.ccz.algorithms._paper import polymatroid_ratio
from verifier.toolkit import smallest_quotient


class Quotient(WindowRule):
    """Colour at random, from a palette sized by the smallest quotient that holds the arrival."""

    problem = "packing"
    source = f"{PAPER}, Algorithm 1 and Corollary 2"
    guarantee = Guarantee(
        "⌊2^⌊log k*⌋ / (60 log² r)⌋ / 2 bases, if r ≥ 2 and k* ≥ 120 log² r", polymatroid_ratio
    )

    @staticmethod
    def estimator(arrived: Arrived, element: int) -> int:
        """q_t. It takes exponential time in the worst case."""
        return len(smallest_quotient(arrived, element, classes=arrived.classes))
