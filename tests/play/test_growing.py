"""What is carried from step to step of a long play must equal what is computed afresh."""

from random import Random

import networkx
import pytest

import verifier
from tests.play import generated, naive
from verifier.functions import Connectivity, Graphic


@pytest.mark.parametrize("problem", ["packing", "secretary", "disposal", "assignment"])
@pytest.mark.parametrize("seed", range(4))
def test_each_line_of_a_trace_has_the_score_of_its_prefix(problem, seed):
    instance = generated.instance(problem, seed, size=12)
    cls = generated.algorithm(problem, "list", seed, coins=False)
    trace = verifier.run(instance, cls, order="given").trace
    assert [step.value for step in trace] == [naive.value(instance, cls, range(end)) for end in range(1, 13)]


@pytest.mark.parametrize("kind", [Graphic, Connectivity])
def test_a_large_set_of_edges_may_grow_and_shrink(kind):
    rng = Random(0)
    edges = [rng.sample(range(150), 2) for _ in range(300)]
    function, chosen = kind(edges), set(range(60))
    for _ in range(150):
        chosen ^= {rng.randrange(300)}
        graph = networkx.Graph([edges[element] for element in chosen])
        assert function.value(chosen) == len(graph) - networkx.number_connected_components(graph)
