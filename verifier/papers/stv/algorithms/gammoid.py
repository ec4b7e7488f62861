from typing import Any, ClassVar

from verifier import Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, best_p, promised
from verifier.papers.stv.algorithms._witnesses import linking
from verifier.toolkit import Scalar, exchangeability


class Gammoid(Claimer):
    """Take a currently optimal terminal if its canonical path avoids the paths already taken.

    The n elements of a gammoid arrive in random order and can only be compared; each is kept or lost at once.
    Each shows its paths from the sources. Reject a sample of Bin(n, p) arrivals, with p = μ^(-1/(μ-1)). An
    arrival is currently optimal if it is in the best basis of all so far. Link that basis to the sources by
    the lexicographically first disjoint paths. Keep the arrival if its path shares no node with the paths of
    the kept elements.

    Guarantee: each element of the best basis is kept with probability at least μ^(-μ/(μ-1)). The
    exchangeability μ is the most terminals that a path for one more terminal can displace from a linking. For
    μ ≤ 1, both p and the guarantee are 1/e.

    Parameters. `sample`: a fixed size of the sample. `p`: another p.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 2 and Theorem 6.
    """

    source = f"{PAPER}, Algorithm 2 and Theorem 6"
    guarantee = Guarantee(
        "μ^(-μ/(μ-1)) for exchangeability μ, and 1/e for μ ≤ 1",
        lambda instance: promised(exchangeability(instance.matroid)),
        "probability",
    )
    needs = ("gammoid",)
    knows = ("exchangeability",)
    knows_unless: ClassVar = {"exchangeability": "p"}

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(game.exchangeability)

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        return self.claim(linking(optimum)[place])
