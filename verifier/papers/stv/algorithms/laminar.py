from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._drawing import Marker, representative
from verifier.papers.stv.algorithms._sampling import promised


class Laminar(Marker):
    """Take a currently optimal terminal if its representative in the sample's optimum is unmarked.

    The n elements of a laminar matroid arrive in random order and can only be compared; each is kept or lost
    at once. Each shows its place among the leaves of a plane tree. Reject a sample of Bin(n, p) arrivals,
    with p = 1/√3. Let J be the sample's best basis. An arrival is currently optimal if it is in the best
    basis of all so far. Its representative is that of its two neighbours in J which is met first on the way
    up the tree, the right one on a tie. Keep it if its representative is unmarked, and mark that. If J is
    empty, keep only the first non-loop.

    Guarantee: each element of the best basis is kept with probability at least 1/(3√3) ≈ 1/5.2.

    Parameters. `sample`: a fixed size of the sample. `p`: another p.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 7 and Theorem 13.
    """

    source = f"{PAPER}, Algorithm 7 and Theorem 13"
    guarantee = Guarantee("1/(3√3), about 1/5.2", lambda instance: promised(3), "probability")
    needs = ("laminar", "partition", "uniform")
    forbidden = 3

    def wanted(self, game: SecretaryGame, element: Element, chosen: tuple[int, ...]) -> tuple[int]:
        return (representative(chosen, game.drawn(element), game.size),)
