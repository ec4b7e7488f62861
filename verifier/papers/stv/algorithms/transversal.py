from typing import Any

from verifier import Guarantee
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, promised
from verifier.papers.stv.algorithms._witnesses import matching


class Transversal(Claimer):
    """Take a currently optimal terminal if its partner in the canonical matching is still free.

    The n elements of a transversal matroid arrive in random order and can only be compared; each is kept or
    lost at once. Each shows its neighbours. Reject a sample of Bin(n, p) arrivals, with p = 1/e. An arrival
    is currently optimal if it is in the best basis of all so far. Take the lexicographically first matching
    of that basis. Keep the arrival if no kept element has claimed its partner there, and claim that partner.

    Guarantee: each element of the best basis is kept with probability at least 1/e.

    Parameters. `sample`: a fixed size of the sample. `p`: another p.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 1 and Theorem 7.
    """

    source = f"{PAPER}, Algorithm 1 and Theorem 7"
    guarantee = Guarantee("1/e", lambda instance: promised(1), "probability")
    needs = ("transversal",)
    forbidden = 1

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        return self.claim([matching(optimum)[place]])
