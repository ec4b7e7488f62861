from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Sampler, promised


class Classical(Sampler):
    """Take the first arrival after the sample that beats all earlier ones. Loops are ignored.

    The n elements of a matroid arrive in random order and can only be compared; each is kept or lost at once.
    Reject a sample of Bin(n, p) arrivals, with p = 1/e. Then keep the first non-loop that is better than
    every non-loop before it, and nothing more.

    Guarantee: at rank 1, the best non-loop is kept with probability at least 1/e.

    Parameters. `sample`: a fixed size of the sample. `p`: another p.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Section 3.1.
    """

    source = f"{PAPER}, Section 3.1"
    guarantee = Guarantee(
        "1/e at rank 1", lambda instance: promised(1) if instance.matroid.rank() == 1 else None, "probability"
    )
    forbidden = 1

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        return not self.sampling(game) and game.best(game.arrived)[:1] == [element] and not game.kept
