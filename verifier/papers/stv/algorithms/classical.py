"""The classical secretary rule with a binomial sample."""

from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._sampling import Sampler, promised


class Classical(Sampler):
    """Take the first arrival after the sample that beats all earlier ones. Loops are ignored."""

    source = f"{PAPER}, Section 3.1"
    guarantee = Guarantee(
        "1/e at rank 1", lambda instance: promised(1) if instance.matroid.rank() == 1 else None, "probability"
    )
    forbidden = 1

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        return not self.sampling(game) and game.best(game.arrived)[:1] == [element] and not game.kept
