"""Real results of every verb, problem, function type and kind of value."""

import json
import tempfile
from functools import cache
from pathlib import Path

import verifier

NASTY = '</svg></script><img id="planted" src=x onerror="document.title=1">&\'\\$%#_{}^~\x00\x1b\ud800é'
UNIFORM = {"type": "uniform", "size": 3, "rank": 2}
TRIANGLE = {"type": "graphic", "edges": [[0, 1], [1, 2], [0, 2]]}
MATROIDS = {
    "uniform": UNIFORM,
    "graphic": {
        "type": "graphic",
        "edges": [["Oslo", "Bergen"], ["Bergen", "Oslo"], ["Oslo", 3], [3, 3], [4, 5]],
    },
    "cographic": {**TRIANGLE, "type": "cographic"},
    "hypergraphic": {"type": "hypergraphic", "edges": [[0, 1, 2], [1, 2], [2, 3]]},
    "partition": {"type": "partition", "parts": [[0, 1], [2]], "size": 4},
    "laminar": {
        "type": "laminar",
        "size": 4,
        "sets": [{"elements": [0, 1], "capacity": 1}, {"elements": [0, 1, 2, 3], "capacity": 2}],
    },
    "transversal": {"type": "transversal", "neighbours": [["a"], ["a", "b"], ["b"]]},
    "linear": {"type": "linear", "vectors": [[1, 0], [0, -1], ["1/2", 3]]},
    "bases": {"type": "bases", "size": 3, "bases": [[0, 1], [0, 2]]},
    "gammoid": {
        "type": "gammoid",
        "arcs": [["s", 1], ["s", 2], [2, 3]],
        "sources": ["s"],
        "terminals": [1, 2, 3],
    },
    "semiplanar": {
        "type": "semiplanar",
        "arcs": [["s", "m", 1], ["m", "a", 1], ["m", "b", 1]],
        "source": "s",
        "terminals": ["a", "b"],
    },
    "graph_packing": {"type": "graph_packing", "edges": [[0, 1], [1, 2]], "terminals": [0, 2]},
    "framed": {"type": "framed", "matroid": TRIANGLE, "frame": [0, 1]},
    "dual": {"type": "dual", "matroid": TRIANGLE},
    "minor": {"type": "minor", "matroid": TRIANGLE, "keep": [0, 1]},
    "direct_sum": {"type": "direct_sum", "matroids": [UNIFORM, TRIANGLE]},
    "truncation": {"type": "truncation", "matroid": TRIANGLE, "rank": 1},
}
FUNCTIONS = {
    "coverage": {"type": "coverage", "sets": [["a"], ["a", "b"], ["c"]], "weights": {"c": "3/2"}},
    "connectivity": {"type": "connectivity", "edges": [[0, 1, 2], [2, 3], [0, 3]]},
    "additive": {"type": "additive", "weights": [1, 3, 9]},
    "table": {"type": "table", "values": [0, 2, 2, 3, 2, 3, 3, 3]},
    "cut": {"type": "cut", "size": 3, "arcs": [[0, 1, 2], [1, 0, 1], [1, 2, 5]]},
    "weighted_rank": {"type": "weighted_rank", "matroid": TRIANGLE, "weights": [1, 2, 3]},
    "restriction": {
        "type": "restriction",
        "function": {"type": "additive", "weights": [1, 2, 3, 4]},
        "keep": [3, 0, 1],
    },
}


class Latest:
    """Holds only the latest arrival."""

    problem = "disposal"

    def arrive(self, game, element):
        return {element}


class Eager:
    """Adds whatever fits."""

    problem = "ranksum"

    def arrive(self, game, round):
        return [
            e
            for e in sorted(game.elements, key=repr)
            if e not in game.kept and game.independent(game.kept | {e})
        ][:1]


def disposal(function):
    return {"problem": "disposal", "function": function, "matroid": UNIFORM}


def claims():
    @verifier.claim(id="ours.small", over="graphs:3", statement="Every graph has an edge.")
    def small(f):
        return f.size > 0

    @verifier.claim(id="ours.trees", over="graphs:3", statement="Every graph is a tree.")
    def trees(f):
        return f.size == f.full_value

    @verifier.claim(id="theirs.log", statement=f"The logarithm is concave. {NASTY}")
    def concave():
        return verifier.prove("log(1+x) <= x", for_="x in [0, oo)")

    return [small, trees, concave]


@cache
def records():
    """A name for each result."""
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder, "proof.json")
        found = {"solve": verifier.solve("complete:4", certificate=proof), "recheck": verifier.recheck(proof)}
        found["rejected"] = verifier.recheck({**json.loads(proof.read_text()), "opt": "3"})
        found["report"] = verifier.report(found["solve"], Path(folder, "page.html"))
    labelled = {"type": "coverage", "sets": [[NASTY], ["b"], [NASTY, "b"]]}
    return found | {
        "run": verifier.run("complete:6", "ccz.greedy"),
        "worst-order": verifier.worst_order("complete:4", "ccz.greedy"),
        "secretary": verifier.run("complete:4", "stv.graphic"),
        "sampled": verifier.run("complete:5", "stv.graphic", samples=100, seed=1),
        "enclosed": verifier.run("uniform:3,1", "stv.classical"),
        "disposal": verifier.run(disposal(FUNCTIONS["additive"]), Latest),
        "assignment": verifier.run("examples/assignment.json", "chjkt.assignment"),
        "ranksum": verifier.run("examples/ranksum.json", Eager),
        "guesses": verifier.solve("examples/ranksum.json"),
        "attack": verifier.attack("pbv.min-frequency", "pbv.greedy"),
        "search": verifier.search("covers:2,3", "pbv.greedy"),
        "bound": verifier.bound("uniform:2,1", "chjkt.general"),
        "game": verifier.game("packing", "covers:3,4", with_={"randomised": True}),
        "secretary game": verifier.game("secretary", "uniform:3,1"),
        "proved": verifier.prove("(1+x/k)**-k <= 1", for_=["x in [0, oo)", "k in 2..oo"]),
        "refuted": verifier.prove("f(A,B) >= f(A) + f(B)"),
        "check": verifier.check(claims()),
        "list": verifier.list("families"),
        "labelled sets": verifier.run(labelled, "pbv.greedy"),
        "labelled graph": verifier.solve({"type": "graphic", "edges": [[NASTY, "b"], ["b", "c"]]}),
    }


def form(name, **changes):
    """A fresh copy of a result's JSON data."""
    return {**json.loads(json.dumps(records()[name].to_json())), **changes}
