from typing import Any

from verifier import Guarantee
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Claimer, promised
from verifier.papers.stv.algorithms._witnesses import orientation


class Graphic(Claimer):
    """Take a currently optimal edge if no arc already taken points at either end of its canonical arc.

    The n elements of a graphic or hypergraphic matroid arrive in random order and can only be compared; each
    is kept or lost at once. Each is an edge, and shows its vertices. Reject a sample of Bin(n, p) arrivals,
    with p = 1/2. An arrival is currently optimal if it is in the best basis of all so far. Choose a pair in
    each edge of that basis to form the lexicographically first forest, and direct each tree away from its
    smallest vertex. Keep the arrival if neither end of its arc is the head of a kept element's arc.

    Guarantee: each element of the best basis is kept with probability at least 1/4.

    Parameters. `sample`: a fixed size of the sample. `p`: another p.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 4 and Theorem 9.
    """

    source = f"{PAPER}, Algorithm 4 and Theorem 9"
    guarantee = Guarantee("1/4", lambda instance: promised(2), "probability")
    needs = ("graphic", "hypergraphic")
    forbidden = 2

    def take(self, optimum: tuple[Any, ...], place: int) -> bool:
        tail, head = orientation(optimum)[place]
        return tail not in self.claimed and self.claim([head])
