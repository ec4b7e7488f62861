from fractions import Fraction

from verifier import Element, ElementSet, Enclosure, Guarantee, Packing, PackingGame
from verifier.papers.ccz import PAPER


def _one_over_k_star(instance: Packing) -> Fraction | None:
    from verifier.optima import k_star

    found = k_star(instance.function)
    most = found.upper if isinstance(found, Enclosure) else found
    return 1 / most if most else None


class Greedy:
    """Use one colour until it is a base, then the next.

    Elements of a polymatroid f of rank r arrive and are coloured, and each colour that is a base scores 1.
    Every arrival takes the open colour, whether or not it adds value. Once that colour has the value r, a new
    one is opened.

    Guarantee: one base if there is any, and so at least opt / k*. Here k* ≥ opt is the least ⌊Σ_e
    (f(A + e) - f(A)) / (r - f(A))⌋ over the sets A with f(A) < r.

    Reference: Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases",
    Section 1.1.
    """

    problem = "packing"
    source = f"{PAPER}, Section 1.1"
    guarantee = Guarantee("at least opt / k*", _one_over_k_star)

    def __init__(self, game: PackingGame) -> None:
        self.colour = 0
        self.open = ElementSet()  # the elements of that colour

    def arrive(self, game: PackingGame, element: Element) -> int:
        colour = self.colour
        self.open |= (element,)
        if game.value(self.open) == game.full_value:
            self.colour, self.open = colour + 1, ElementSet()
        return colour
