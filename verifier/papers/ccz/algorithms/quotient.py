from verifier import Guarantee
from verifier.papers.ccz import PAPER
from verifier.papers.ccz.algorithms._arrived import Arrived, WindowRule
from verifier.papers.ccz.algorithms._paper import polymatroid_ratio
from verifier.toolkit import smallest_quotient


class Quotient(WindowRule):
    """Colour at random, from a palette sized by the smallest quotient that holds the arrival.

    Elements of a whole-valued polymatroid f of rank r arrive and are coloured, and each colour that is a base
    scores 1. A quotient is the complement of a closed set. Let q_t be the size of a smallest quotient, among
    the t elements so far, that holds the arrival. Draw R uniformly from the integers within 3⌈log r⌉ of
    ⌈log q_t⌉, and then a uniform colour from 1 to ⌊2^R / (60 log² r)⌋. Logarithms have base 2.

    Guarantee: at least ⌊2^⌊log k*⌋ / (60 log² r)⌋ / 2 bases in expectation, if r ≥ 2 and k* ≥ 120 log² r.
    Here k* ≥ opt is the least ⌊Σ_e (f(A + e) - f(A)) / (r - f(A))⌋ over the sets A with f(A) < r.

    Parameters. `empty`: where the palette has no colour, clamp gives colour 1 and discard wastes the element.
    Reference: Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases",
    Algorithm 1 and Corollary 2.
    """

    problem = "packing"
    source = f"{PAPER}, Algorithm 1 and Corollary 2"
    guarantee = Guarantee(
        "⌊2^⌊log k*⌋ / (60 log² r)⌋ / 2 bases, if r ≥ 2 and k* ≥ 120 log² r", polymatroid_ratio
    )

    @staticmethod
    def estimator(arrived: Arrived, element: int) -> int:
        """q_t. It takes exponential time in the worst case."""
        return len(smallest_quotient(arrived, element, classes=arrived.classes))
