"""Faults that the claims must notice: in the algorithms, in their witnesses, and in constants."""

from tests.papers.planting import Fault, edit, swap
from verifier.papers.stv.algorithms import _drawing, _sampling, _witnesses, kleinberg, uniform
from verifier.papers.stv.algorithms._buckets import Buckets
from verifier.papers.stv.algorithms._intervals import Intervals
from verifier.papers.stv.algorithms.classical import Classical
from verifier.papers.stv.algorithms.framed import Framed
from verifier.papers.stv.algorithms.gammoid import Gammoid
from verifier.papers.stv.algorithms.graph_packing import GraphPacking
from verifier.papers.stv.algorithms.graphic import Graphic
from verifier.papers.stv.algorithms.greedy import Greedy
from verifier.papers.stv.algorithms.improving_greedy import ImprovingGreedy
from verifier.papers.stv.algorithms.ordinal import Ordinal
from verifier.papers.stv.algorithms.probability import Probability
from verifier.papers.stv.algorithms.semiplanar import Semiplanar
from verifier.papers.stv.algorithms.threshold_price import ThresholdPrice
from verifier.papers.stv.algorithms.transversal import Transversal
from verifier.papers.stv.claims import (
    _forbidden,
    _networks,
    _plays,
    drawings,
    gammoids,
    intersection,
    threshold_price,
)


def at_least(size):
    return lambda matroid: matroid.size >= size


def large(case):
    return case[1] > 20


ALWAYS_LEFT = edit(_drawing.representative, "if right <= last:", "if left < 0:")
ALWAYS_RIGHT = edit(_drawing.representative, "if right <= last:", "if right < size:")
FIRST_TERM = edit(_plays.measure, "terms(as_instance(case), name)", "terms(as_instance(case), name)[:1]")

FAULTS = [
    # Forbidden sets
    Fault("classical", edit(_sampling.Sampler.sampling, "<= self.sample", "< self.sample")),
    Fault("classical", swap(Classical, "forbidden", 4), at_least(5)),
    Fault("key-lemma", edit(Graphic.take, "tail not in self.claimed", "not self.claimed")),
    Fault(
        "key-lemma", edit(_forbidden.p_of, "Fraction(-1, k - 1)", "Fraction(-1, k)"), lambda case: case[0] > 6
    ),
    Fault("table-1", edit(_sampling.promised, "max(k, 1)", "k + 1")),
    Fault("remark-5", edit(gammoids.path_exchangeability, "not set(path).isdisjoint(other)", "True")),
    Fault("theorem-6", edit(Gammoid.take, "[place]", "[place][:1]")),
    Fault("theorem-6", edit(Gammoid.take, "return self", "return not self.claimed and self")),
    Fault("theorem-7", edit(Transversal.take, "[matching(optimum)[place]]", "optimum[place]")),
    Fault("theorem-7", swap(Transversal, "forbidden", 3), at_least(5)),
    Fault("theorem-8", edit(GraphPacking.take, "optimum[place].vertex in self.claimed or ", "")),
    Fault(
        "packing-exchangeability",
        edit(GraphPacking.take, "optimum[place].vertex in self.claimed or ", "not self.claimed and "),
    ),
    Fault("packing-exchangeability", edit(gammoids.shapes_bound_exchangeability, "h * (h - 1))", "h)")),
    Fault("theorem-9", edit(Graphic.take, "[head]", "[tail, head]")),
    Fault("theorem-9", edit(Graphic.take, "tail not in self.claimed and ", "")),
    Fault(
        "lemma-10",
        edit(
            _witnesses.injection, "matching(tuple(map(support, columns)))", "[support(c)[0] for c in columns]"
        ),
    ),
    Fault("theorem-11", edit(Framed.take, "[injection(optimum)[place]]", "support(optimum[place])")),
    Fault("theorem-11", edit(Framed.take, "self.claimed.isdisjoint(support(optimum[place])) and ", "")),
    # Drawings
    Fault("theorem-12", edit(Semiplanar.wanted, "game.size)", "game.size)[:1]"), at_least(4)),
    Fault(
        "theorem-12 theorem-13", edit(_drawing.Marker.arrive, "if not self.chosen:", "if True:"), at_least(5)
    ),
    Fault("theorem-13 lemma-15 lemma-16", ALWAYS_LEFT),
    Fault("theorem-13", ALWAYS_RIGHT),
    Fault("representative-partition", edit(_drawing.representative, "right <= last", "right <= last + 1")),
    Fault("lemma-14", edit(_networks.unit_network, "max(1, flow[arc])", "1 + flow[arc]")),
    Fault("lemma-16b claim-intervals", edit(drawings.nearby, ", *inner,", ",")),
    # Uniform matroids
    Fault("kleinberg-algorithm", edit(kleinberg.plan, "h - 1 if printed else h", "h - 1"), large),
    Fault(
        "kleinberg-four-thirds",
        edit(kleinberg.plan, "h - 1 if printed else h), rank >> h", "h - 1), rank"),
        large,
    ),
    Fault(
        "kleinberg-algorithm kleinberg-four-thirds",
        edit(Intervals.arrive, "earlier[index - 1]", "earlier[0]"),
    ),
    Fault("algorithm-8 theorem-17", edit(uniform.rule, "else floor(share)", "else ceil(share)"), large),
    Fault("theorem-17", edit(uniform.rule, "(1 + slack) * share", "share / 4"), large),
    Fault("theorem-17", edit(Intervals.arrive, " or self.lenient", "")),
    # General matroids
    Fault("theorem-1", edit(ImprovingGreedy.__init__, "game.size // 2", "0")),
    Fault("theorem-1", edit(ImprovingGreedy.arrive, " or element not in game.best(game.arrived)", "")),
    Fault("lemma-18", edit(intersection._improving, "len(optimum(matroid, arrived))", "i")),
    Fault("algorithm-10 theorem-20", edit(Buckets.deal, "if self.printed", "if True")),
    Fault("algorithm-10 theorem-20", edit(Buckets.offer, "1 if self.printed else 2", "1")),
    Fault("algorithm-10", edit(Buckets.deal, "range(thresholds + 1, 0, -1)", "range(1, thresholds + 2)")),
    Fault("theorem-2", edit(Buckets.__init__, "is_printed(variant)", "True")),
    Fault("theorem-2", edit(Probability.admits, "element in game", "element not in game")),
    Fault("lemma-21", edit(Ordinal.choose, ".bit_length())]", ".bit_length())][:1]"), at_least(8)),
    Fault("lemma-21", edit(Ordinal.choose, "return [", "return optimum or [")),
    Fault("lemma-21", edit(Probability.choose, "return optimum", "return optimum[:1]")),
    Fault("lemma-22", swap(Probability, "admits", lambda self, game, element: True)),
    Fault("theorem-23", edit(ThresholdPrice.arrive, "game.pick(range(scales(game.rank)))", "0")),
    Fault("theorem-23 tpa-hard-instance", edit(ThresholdPrice.arrive, ">= self.price", "> 100 * self.price")),
    Fault("theorem-23", edit(ThresholdPrice.arrive, "self.price = top /", "self.price = 0 * top /")),
    Fault(
        "tpa-hard-instance",
        edit(threshold_price.optimal_kept, "light = min(half,", "light = min(rank,"),
        large,
    ),
    # The measures
    Fault("lemma-2", edit(_plays.optimum, "members(mask)", "members(mask)[:: 1 if mask & 1 else -1]")),
    Fault("lemma-3 lemma-3b", FIRST_TERM),
    Fault(
        "lemma-24 lemma-25",
        edit(Greedy.arrive, "return game", "return len(game.kept) < 2 and game"),
    ),
]
