from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._drawing import Marker, neighbours
from verifier.papers.stv.algorithms._sampling import promised


class Semiplanar(Marker):
    """Take a currently optimal terminal if both its neighbours in the sample's optimum are unmarked.

    The n elements of a semiplanar gammoid arrive in random order and can only be compared; each is kept or
    lost at once. Each shows its position on a line. Reject a sample of Bin(n, p) arrivals, with p = 4^(-1/3).
    Let J be the sample's best basis, with an auxiliary position at each end of the line. An arrival is
    currently optimal if it is in the best basis of all so far. Keep it if its nearest positions of J to the
    left and to the right are both unmarked, and mark both. If the sample has no non-loop, keep only the first
    non-loop.

    Guarantee: each element of the best basis is kept with probability at least 4^(-4/3) ≈ 1/6.35.

    Parameters. `sample`: a fixed size of the sample. `p`: another p.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 6 and Theorem 12.
    """

    source = f"{PAPER}, Algorithm 6 and Theorem 12"
    guarantee = Guarantee("4^(-4/3), about 1/6.35", lambda instance: promised(4), "probability")
    needs = ("semiplanar", "laminar", "partition", "uniform")
    forbidden = 4

    def wanted(self, game: SecretaryGame, element: Element, chosen: tuple[int, ...]) -> tuple[int, int]:
        return neighbours(chosen, game.drawn(element).position, game.size)
