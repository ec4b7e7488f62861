from collections.abc import Iterable, Mapping

from verifier import Element, Guarantee, SecretaryGame
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._buckets import Buckets, promised
from verifier.papers.stv.algorithms._sampling import non_negative


class Layered(Buckets):
    """See half the elements, group the layers into random buckets, and run greedy in every second one.

    The n elements of a matroid arrive in random order and show only their layer j, the number of the c
    thresholds above their weight; each is kept or lost at once. Reject a sample F of Bin(n, 1/2) arrivals.
    Draw τ from 0 to ⌈log2(c + 1)⌉, Δ from 0 to 2^τ - 1, and a parity, all uniformly. Layer j is in bucket
    i = ⌈(c + 1 - j + Δ)/2^τ⌉. Keep an arrival if three things hold: i has that parity; i ≤ 2, or F's part in
    the buckets from i - 1 up spans it; and F's part above bucket i with what was kept in bucket i does not
    span it.

    Guarantee: from each layer it keeps in expectation at least 1/(8⌈log2(c + 1) + 1⌉) times as many elements
    as the best basis has there.

    Parameters. `thresholds`: weights, as in 5/2,3/2. `sample`, `p`: another size of F, fixed or Bin(n, p).
    `variant`: repaired, or printed, which misses the bound (see _buckets.py).
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 10 and Theorem 20.
    """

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
