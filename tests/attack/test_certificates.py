"""Each flaw planted in the certificate of an attack is rejected, and named."""

import json
from functools import cache

import pytest

import verifier
from tests.attack.adversaries import Star, Twins

SOURCES = {
    "star": ("pbv.min-frequency", {"n": 3}),
    "hypergraph": ("baseline.non-colourable", {"frequency": 2}),
    "bits": ("pbv.bit-vector-b", {"q": 4}),
    "packing tree": (Star, {}),
    "disposal tree": (Twins, {}),
}
DROP = object()


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    @cache
    def text(name):
        path, (adversary, settings) = tmp_path_factory.mktemp("attack") / "proof.json", SOURCES[name]
        verifier.attack(adversary, "any", with_=settings, certificate=path)
        return path.read_text()

    return lambda name: json.loads(text(name))


@pytest.mark.parametrize("name", SOURCES)
def test_sound_certificates(sound, name):
    assert verifier.recheck(sound(name)).valid


@pytest.mark.parametrize(
    ("name", "place", "value", "flaw"),
    [
        ("star", "value", "2", "worth 1"),
        ("star", "moves", [0, 1, 2, 3], "worth 0"),
        ("star", "moves.0", -1, "at least 0"),
        ("star", "moves.3", DROP, "expected 4 entries"),
        ("star", "argument.n", 4, "gives the ratio 1/3"),
        ("star", "argument.rule", "trust", "expected one of"),
        ("hypergraph", "argument.edges.2", DROP, "split every edge"),
        ("hypergraph", "argument.edges.0", [0], "one size"),
        ("hypergraph", "argument.edges", [], "one size"),
        ("hypergraph", "argument.edges.0", [0, 99], "from 0 to 23"),
        ("bits", "argument.shapes.0", DROP, "[4] is left out"),
        ("bits", "argument.shapes.1.shape", [4], "a new list"),
        ("bits", "argument.shapes.0.covers", [[0, 4], [0, 5]], "shares a set"),
        ("bits", "argument.shapes.0.covers", [[0]], "misses a point"),
        ("bits", "argument.shapes.0.covers", [[4]], "misses a point"),
        ("bits", "argument.shapes.0.covers", [[0, 8]], "from 0 to 7"),
        ("bits", "argument.shapes.0.covers", [], "from 1 to 4 covers"),
        ("bits", "argument.shapes.0.covers", [[0, 4]], "gives the ratio 1"),
        ("bits", "argument.q", 5, "the sum 5"),
        ("bits", "argument.grouping", "flat", "expected one of"),
        ("packing tree", "argument.tree.-1", DROP, "leaves some replies out"),
        ("packing tree", "argument.tree.0", {"stop": 0}, "from 0 to -1"),
        ("packing tree", "argument.tree.0", {"send": 9}, "from 0 to 3"),
        ("packing tree", "argument.solutions.0", [[0, 1], [1, 3]], "shares an element"),
        ("packing tree", "argument.solutions.0", [[0], [1]], "not a base"),
        ("packing tree", "argument.solutions.0", [[0, 1]], "gives the ratio 1"),
        ("packing tree", "argument.elements.0", ["a", "z"], "not in the universe"),
        ("packing tree", "argument.capacity", 1, "unknown field"),
        ("disposal tree", "moves.1", [0, 1], "not independent"),
        ("disposal tree", "moves.0", [1], "yet to come"),
        ("disposal tree", "argument.capacity", 2, "argument"),
        ("disposal tree", "argument.solutions.0", [0, 1], "not independent"),
        ("disposal tree", "argument.elements.2.weights", ["5"], "changes its weight"),
        ("disposal tree", "argument.elements.0.weights", ["-1"], "at least 0"),
    ],
)
def test_flaws(sound, name, place, value, flaw):
    inner = certificate = sound(name)
    *path, last = (int(key) if key.lstrip("-").isdigit() else key for key in place.split("."))
    for key in path:
        inner = inner[key]
    if value is DROP:
        del inner[last]
    else:
        inner[last] = value
    result = verifier.recheck(certificate)
    assert not result.valid and flaw in result.flaw


def test_a_node_after_the_end(sound):
    certificate = sound("packing tree")
    certificate["argument"]["tree"].append({"stop": 0})
    assert "complete before this node" in verifier.recheck(certificate).flaw
