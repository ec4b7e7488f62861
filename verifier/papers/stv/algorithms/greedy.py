from fractions import Fraction

from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER


class Greedy:
    """Take every arrival that keeps the set independent.

    The n elements of a matroid arrive in random order and can only be compared; each is kept or lost at once.
    There is no sample, and no comparison is made. The paper uses this rule to separate the ordinal measure
    from the intersection measure.

    Guarantee: the paper gives none. Each element of the best basis is kept with probability at least 1/n,
    since it is kept whenever it comes first.

    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Section 4.3.2.
    """

    problem = "secretary"
    source = f"{PAPER}, Section 4.3.2"
    guarantee = Guarantee(
        "none in the paper; 1/n, since a non-loop is taken whenever it comes first",
        lambda instance: Fraction(1, max(instance.size, 1)),
        "probability",
    )

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        return game.independent(game.kept | {element})
