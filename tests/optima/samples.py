"""Seeded instances in their JSON form, and the instances whose values an independent implementation gave."""

from fractions import Fraction
from itertools import combinations

from lps.functions.reader import read_function
from lps.masks import members

MATROID_TYPES = (
    *("uniform", "partition", "laminar", "graphic", "cographic", "hypergraphic", "transversal", "linear"),
    *(
        "gammoid",
        "semiplanar",
        "graph_packing",
        "framed",
        "dual",
        "minor",
        "direct_sum",
        "truncation",
        "bases",
    ),
)
FUNCTION_TYPES = ("coverage", "cut", "additive", "weighted_rank", "connectivity", "matroid", "table")


def weight(rng, scale=1):
    return str(Fraction(rng.randint(0, 9) * scale + rng.randint(0, 1), rng.choice([1, 1, 2, 3])))


def some(rng, pool, least, most):
    pool = list(pool)
    return rng.sample(pool, min(len(pool), rng.randint(least, most)))


def matroid(rng, size, kind=None):
    kind = kind or rng.choice(MATROID_TYPES[:8])
    elements, nodes = range(size), range(size // 2 + 2)
    match kind:
        case "uniform":
            fields = {"size": size, "rank": rng.randint(min(1, size), min(size, 4))}
        case "partition":
            part_of = [rng.randrange(4) for _ in elements]
            parts = [[e for e in elements if part_of[e] == part] for part in range(3)]
            fields = {"parts": parts, "capacity": [rng.randint(1, 2) for _ in parts], "size": size}
        case "laminar":
            spans = [elements, elements[: size // 2], elements[: size // 4], elements[size // 2 + 1 :]]
            capacities = [4, 2, rng.randint(0, 1), rng.randint(1, 3)]
            sets = [{"elements": list(s), "capacity": c} for s, c in zip(spans, capacities, strict=True)]
            fields = {"size": size, "sets": sets}
        case "graphic" | "cographic":
            pool = nodes[:5] if kind == "graphic" else range(max(size - 2, 2))
            fields = {"edges": [rng.choices(pool, k=2) for _ in elements]}
        case "hypergraphic":
            fields = {"edges": [some(rng, nodes[:5], 1, 3) for _ in elements]}
        case "transversal":
            fields = {"neighbours": [some(rng, "abcd", 0, 2) for _ in elements]}
        case "linear":
            fields = {"vectors": [[rng.randint(-2, 2) for _ in range(3)] for _ in elements]}
            fields |= rng.choice([{}, {"field": 2}, {"field": 3}])
        case "gammoid":
            arcs = [rng.sample(range(size + 3), 2) for _ in range(2 * size)]
            fields = {"arcs": arcs, "sources": [0, size, size + 1], "terminals": list(elements)}
        case "semiplanar":
            arcs = [["s", "a", 2], ["s", "b", 1], ["a", "b", 1]]
            arcs += [["a" if 2 * e < size else "b", e, rng.randint(1, 2)] for e in elements]
            fields = {"arcs": arcs, "source": "s", "terminals": list(elements)}
        case "graph_packing":
            edges = [rng.sample(range(size + 2), 2) for _ in range(size + 1)]
            fields = {"edges": edges, "terminals": list(elements)}
            fields |= rng.choice([{}, {"shapes": [[[0, 1]], [[0, 1], [1, 2], [0, 2]]]}])
        case "framed":
            edges = [[0, 1], [0, 2], [0, 3], *(rng.sample(range(4), 2) for _ in elements)]
            fields = {"matroid": {"type": "graphic", "edges": edges}, "frame": [0, 1, 2]}
        case "dual":
            fields = {"matroid": matroid(rng, size)}
        case "minor":
            order = rng.sample(range(size + 2), size + 2)
            fields = {"matroid": matroid(rng, size + 2), "keep": order[:size], "contract": order[-1:]}
        case "direct_sum":
            fields = {"matroids": [matroid(rng, size // 2), matroid(rng, size - size // 2)]}
        case "truncation":
            fields = {"matroid": matroid(rng, size), "rank": 2}
        case "bases":
            inner = read_function(matroid(rng, size), "sample")
            bases = [
                list(basis) for basis in combinations(elements, inner.rank()) if inner.independent(basis)
            ]
            fields = {"size": size, "bases": bases}
    return {"type": kind, **fields}


def function(rng, size, kind=None, scale=1):
    kind = kind or rng.choice(FUNCTION_TYPES)
    match kind:
        case "coverage":
            sets = [some(rng, range(size + 2), 0, 4) for _ in range(size)]
            fields = {
                "sets": sets,
                "weights": {str(p): weight(rng, scale) for points in sets for p in points},
            }
        case "cut":
            arcs = [[*rng.choices(range(size), k=2), weight(rng, scale)] for _ in range(2 * size)]
            fields = {"size": size, "arcs": arcs}
        case "additive":
            fields = {"weights": [weight(rng, scale) for _ in range(size)]}
        case "weighted_rank":
            fields = {"matroid": matroid(rng, size), "weights": [weight(rng, scale) for _ in range(size)]}
        case "connectivity":
            fields = {"edges": [some(rng, range(9), 2, 3) for _ in range(size)]}
        case "matroid":
            return matroid(rng, size)
        case "table":  # not monotone, and above 0 on the empty set
            cut, offset = read_function(function(rng, size, "cut"), "sample"), rng.randint(1, 5)
            fields = {"values": [str(cut.value(members(mask)) + offset) for mask in range(1 << size)]}
    return {"type": kind, **fields}


def instance(rng, problem, size, kind=None, scale=1):
    def agent():
        return {"function": function(rng, size, kind, scale), "matroid": matroid(rng, size)}

    match problem:
        case "secretary":
            fields = {"matroid": matroid(rng, size), "weights": [weight(rng, scale) for _ in range(size)]}
        case "disposal":
            fields = agent()
        case "assignment":
            fields = {"agents": [agent() for _ in range(rng.randint(2, 3))]}
        case "ranksum":
            kinds = rng.choices(["matroid", "matroid", "weighted_rank"], k=rng.randint(1, 3))
            fields = {"matroid": matroid(rng, size), "rounds": [function(rng, size, k, scale) for k in kinds]}
    return {"format": 1, "problem": problem, **fields}


def partition(text, size):
    """`1:01+2:234` has rank min(1, |S ∩ {0, 1}|) + min(2, |S ∩ {2, 3, 4}|)."""
    parts = [part.split(":") for part in text.split("+")]
    return {
        "type": "partition",
        "size": size,
        "parts": [list(map(int, elements)) for _, elements in parts],
        "capacity": [int(capacity) for capacity, _ in parts],
    }


def ranksum(size, constraint, rounds):
    k4 = {"type": "graphic", "edges": [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]}
    return {
        "problem": "ranksum",
        "matroid": k4 if constraint == "K4" else partition(constraint, size),
        "rounds": [partition(text, size) for text in rounds.split()],
    }


def lettered(sets, **weights):
    return {"type": "coverage", "sets": [list(points) for points in sets.split()], "weights": weights}


def uniform(size, rank):
    return {"type": "uniform", "size": size, "rank": rank}


def disposal(payoff, constraint):
    return {"problem": "disposal", "function": payoff, "matroid": constraint}
