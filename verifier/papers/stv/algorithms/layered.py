"""Algorithm 10, for the layered secretary problem.

The thresholds are weights, as in `--set thresholds=5/2,3/2`. A weight is used only to find its layer.
"""

from fractions import Fraction

from adversaries.referees.handles import Element
from lps import fields
from verifier.guarantee import Guarantee
from verifier.papers.stv.algorithms import PAPER
from verifier.papers.stv.algorithms._buckets import Buckets, promised
from verifier.problems.secretary.view import SecretaryGame


class Layered(Buckets):
    """See half the elements, group the layers into random buckets, and run greedy in every second one."""

    source = f"{PAPER}, Algorithm 10 and Theorem 20"
    guarantee = Guarantee(
        "1/(8⌈log(|C| + 1) + 1⌉) of the optimum's size in each layer",
        # With no thresholds that is a promise about the number kept, which only equal weights measure.
        lambda instance: promised(0) if len(set(instance.weights)) <= 1 else None,
        "utility",
    )
    knows = ("weights",)

    def __init__(
        self,
        game: SecretaryGame,
        thresholds: object = (),
        sample: object = None,
        p: object = None,
        variant: object = "repaired",
    ) -> None:
        super().__init__(game, sample, p, variant)
        if isinstance(thresholds, str):
            thresholds = thresholds.split(",") if thresholds else ()
        elif isinstance(thresholds, int | Fraction):
            thresholds = [thresholds]
        self.thresholds = fields.listing(thresholds, "thresholds", fields.weight)

    def layer(self, game: SecretaryGame, element: Element) -> int:
        weight = game.weight(element)
        return sum(threshold > weight for threshold in self.thresholds)

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game):
            return False
        if not self.bucket:
            self.deal(game, len(self.thresholds), game.arrived - {element})
        return self.offer(game, element)
