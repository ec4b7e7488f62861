"""Algorithm 10, for the layered secretary problem.

The thresholds are weights, as in `--set thresholds=5/2,3/2`. A weight is used only to find its layer.
"""

from collections.abc import Iterable, Mapping

from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._buckets import Buckets, promised
from verifier.papers.stv.algorithms._sampling import non_negative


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
        if not isinstance(thresholds, Iterable) or isinstance(thresholds, Mapping):
            thresholds = [thresholds]
        self.thresholds = tuple(non_negative(each, f"thresholds[{i}]") for i, each in enumerate(thresholds))

    def layer(self, game: SecretaryGame, element: Element) -> int:
        weight = game.weight(element)
        return sum(threshold > weight for threshold in self.thresholds)

    def arrive(self, game: SecretaryGame, element: Element) -> bool:
        if self.sampling(game):
            return False
        if not self.bucket:
            self.deal(game, len(self.thresholds), game.arrived - {element})
        return self.offer(game, element)
