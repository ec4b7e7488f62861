"""A planted fault, or a constant tightened past the truth, must refute the claims that rest on it."""

from fractions import Fraction
from importlib import import_module

import pytest

import verifier
from lps.functions.flow import Network
from verifier.papers.stv.algorithms import _buckets, _drawing, _sampling, _witnesses
from verifier.papers.stv.algorithms.uniform import rule


def _eager(self, game):
    return self.sample is not None and len(game.arrived) < self.sample


def _idle(self, game, element):
    return False


def _last_neighbours(neighbours):
    """A matching that is not the one the forbidden sets are built on."""
    return _witnesses.matching(tuple(listed[::-1] for listed in neighbours))


def _own_order(edges):
    return tuple(edge[:2] for edge in edges)


def _always_left(chosen, leaf, size):
    left, right = _drawing.neighbours(chosen, leaf.position, size)
    return leaf.position if leaf.position in chosen else left if left >= 0 else right


def _far_neighbours(chosen, position, size):
    return min([*chosen, size]) if len(chosen) % 2 else -1, size


def _doubled_budget(rank, j, eps=None, printed=False):
    index, budget = rule(rank, j, eps)
    return index, 2 * budget


def _doubled_network(rows, flow):
    arcs = [(tail, head, 2 * capacity) for row in rows for tail, head, capacity in row]
    return Network(arcs, 0, list(dict.fromkeys(head for _, head, _ in rows[-1])))


def _worst_first(matroid, mask):
    order = [e for e in range(matroid.size) if mask >> e & 1]
    return matroid.greedy(order if mask == matroid.ground else order[::-1])


# The claim, what is replaced (under verifier.papers.stv), and by what.
FAULTS = [
    ("classical", "algorithms._sampling:Sampler.sampling", _eager),
    ("classical", "algorithms.classical:Classical.default_p", lambda self, game: Fraction(9, 10)),
    ("key-lemma", "algorithms.graphic:Graphic.arrive", _idle),
    ("key-lemma", "claims.key_lemma:share_of", lambda k: Fraction(2, 5 * k)),
    ("table-1", "algorithms._sampling:promised", lambda k: _sampling.best_p(k) / (k + 1)),
    ("theorem-6", "algorithms.gammoid:linking", lambda paths: [listed[0][-1:] for listed in paths]),
    ("theorem-7", "algorithms.transversal:matching", _last_neighbours),
    ("theorem-8", "algorithms.graph_packing:packing", lambda terminals: [(0, 1, 2, 3)] * len(terminals)),
    ("theorem-9", "algorithms.graphic:orientation", _own_order),
    ("theorem-11", "algorithms.framed:support", lambda column: ()),
    ("theorem-12", "algorithms.semiplanar:neighbours", lambda chosen, position, size: (0, 0)),
    ("theorem-13", "algorithms.laminar:representative", _always_left),
    ("lemma-10", "claims.frames:injection", lambda columns: [column.index(1) for column in columns]),
    ("representative-partition", "algorithms._drawing:representative", lambda chosen, *_: chosen[0]),
    ("lemma-14", "claims._networks:unit_network", _doubled_network),
    ("lemma-15", "algorithms._drawing:representative", _always_left),
    ("lemma-16", "algorithms._drawing:representative", _always_left),
    ("lemma-16b", "algorithms._drawing:neighbours", _far_neighbours),
    ("claim-intervals", "algorithms._drawing:neighbours", _far_neighbours),
    ("remark-5", "claims.gammoids:path_exchangeability", lambda gammoid: gammoid.size - 1),
    ("packing-exchangeability", "algorithms.graph_packing:GraphPacking.arrive", _idle),
    ("kleinberg-four-thirds", "algorithms.kleinberg:promised", lambda rank: Fraction(3, 4)),
    ("theorem-17", "algorithms.uniform:rule", _doubled_budget),
    ("theorem-1", "algorithms.improving_greedy:ImprovingGreedy.arrive", _idle),
    ("lemma-18", "claims.intersection:comb", lambda n, i: 1),
    ("theorem-20", "claims.layers:promised", lambda thresholds: 3 * _buckets.promised(thresholds)),
    ("theorem-2", "algorithms.probability:Probability.admits", _idle),
    ("lemma-21", "algorithms.probability:Probability.choose", lambda self, optimum: []),
    ("lemma-22", "algorithms.probability:Probability.admits", lambda self, game, element: True),
    ("theorem-23", "algorithms.threshold_price:ThresholdPrice.arrive", _idle),
    ("tpa-hard-instance", "claims.threshold_price:_room", lambda places, light: (Fraction(1, 2),) * 2),
    ("lemma-2", "claims.measures:optimum", _worst_first),
    ("lemma-3", "claims.measures:measure", lambda case, name, selected: selected[0]),
    ("lemma-3b", "claims.measures:measure", lambda case, name, selected: len(name)),
    ("lemma-24", "algorithms.greedy:Greedy.arrive", _idle),
    ("lemma-25", "algorithms.greedy:Greedy.arrive", _idle),
]


@pytest.mark.parametrize(("id", "target", "fault"), FAULTS, ids=[f"{id}-{at}" for id, at, _ in FAULTS])
def test_a_fault_refutes_the_claim(id, target, fault, monkeypatch):
    module, attribute = target.split(":")
    owner = import_module(f"verifier.papers.stv.{module}")
    *classes, name = attribute.split(".")
    monkeypatch.setattr(getattr(owner, classes[0]) if classes else owner, name, fault)
    [result] = verifier.check(f"stv.{id}", seconds=120).claims
    assert (result.corrected or result).verdict == "refuted"
    assert result.failed
