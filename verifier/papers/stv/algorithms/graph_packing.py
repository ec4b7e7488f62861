from typing import Any, ClassVar

from verifier import Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, best_p, promised
from verifier.papers.stv.algorithms._witnesses import packing
from verifier.toolkit import Scalar, exchangeability


class GraphPacking(Claimer):
    """Take a currently optimal terminal if it is already covered, or if its canonical copy still fits.

    The n elements of a graph packing matroid arrive in random order and can only be compared; each is kept or
    lost at once. Each is a vertex, and shows the copies of the allowed shapes that cover it. Reject a sample
    of Bin(n, p) arrivals, with p = μ^(-1/(μ-1)). An arrival is currently optimal if it is in the best basis
    of all so far. Keep it if a claimed copy covers it. Otherwise take the lexicographically first packing of
    that basis; if the arrival's copy avoids all claimed ones, claim it and keep the arrival.

    Guarantee: each element of the best basis is kept with probability at least μ^(-μ/(μ-1)), and 1/4 for
    matchings. The exchangeability μ is the most terminals that a copy for one more terminal can displace from
    a packing. For μ ≤ 1, both p and the guarantee are 1/e.

    Parameters. `sample`: a fixed size of the sample. `p`: another p.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 3 and Theorem 8.
    """

    source = f"{PAPER}, Algorithm 3 and Theorem 8"
    guarantee = Guarantee(
        "μ^(-μ/(μ-1)) for exchangeability μ, and 1/e for μ ≤ 1; at least 1/4 for matchings",
        lambda instance: promised(exchangeability(instance.matroid)),
        "probability",
    )
    needs = ("graph_packing",)
    knows = ("exchangeability",)
    knows_unless: ClassVar = {"exchangeability": "p"}

    def default_p(self, game: SecretaryGame) -> Scalar:
        return best_p(game.exchangeability)

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        return optimum[place].vertex in self.claimed or self.claim(packing(optimum)[place])
