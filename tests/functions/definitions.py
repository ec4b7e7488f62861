"""Random functions of every type, each with its value computed straight from the definition."""

from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product

import networkx as nx


def subsets(items):
    items = list(items)
    return [chosen for size in range(len(items) + 1) for chosen in combinations(items, size)]


def rank_from(independent):
    independent = cache(independent)
    return lambda chosen: max(len(part) for part in subsets(chosen) if independent(part))


def is_forest(edges):
    """No k > 0 of the edges lie on k vertices or fewer."""
    return all(len({v for edge in some for v in edge}) > len(some) for some in subsets(edges)[1:])


def some(rng, items, chance=0.5):
    return [item for item in items if rng.random() < chance]


def random_edges(rng, size):
    return [[rng.choice([0, 1, 2, "a"]), rng.choice([0, 1, "a", "b"])] for _ in range(size)]


def graphic(rng, size):
    edges = random_edges(rng, size)
    return {"type": "graphic", "edges": edges}, rank_from(lambda s: is_forest([edges[e] for e in s]))


def cographic(rng, size):
    edges = random_edges(rng, size)

    def components(removed):
        graph = nx.Graph(edge for e, edge in enumerate(edges) if e not in removed)
        graph.add_nodes_from(v for edge in edges for v in edge)
        return nx.number_connected_components(graph)

    return {"type": "cographic", "edges": edges}, rank_from(lambda s: components(s) == components(()))


def hypergraphic(rng, size):
    edges = [some(rng, range(5)) for _ in range(size)]

    def independent(chosen):
        return any(map(is_forest, product(*(combinations(edges[e], 2) for e in chosen))))

    return {"type": "hypergraphic", "edges": edges}, rank_from(independent)


def connectivity(rng, size):
    edges = [some(rng, range(5)) for _ in range(size)]

    def value(chosen):
        graph = nx.empty_graph(5)
        graph.add_edges_from(pair for e in chosen for pair in combinations(edges[e], 2))
        return 5 - nx.number_connected_components(graph)

    return {"type": "connectivity", "edges": edges}, value


def coverage(rng, size):
    sets, weights = (
        [some(rng, "abc") for _ in range(size)],
        {p: Fraction(rng.randint(0, 5), 2) for p in "abc"},
    )
    form = {"type": "coverage", "sets": sets, "universe": list("abc"), "weights": weights}
    return form, lambda s: sum(weights[p] for p in {p for e in s for p in sets[e]})


def uniform(rng, size):
    rank = rng.randint(0, size)
    return {"type": "uniform", "size": size, "rank": rank}, lambda s: min(len(s), rank)


def partition(rng, size):
    home, capacity = [rng.randrange(4) for _ in range(size)], [rng.randrange(3) for _ in range(3)]
    parts = [[e for e in range(size) if home[e] == part] for part in range(3)]
    form = {"type": "partition", "parts": parts, "capacity": capacity, "size": size}
    return form, lambda s: sum(min(len({*s} & {*parts[i]}), capacity[i]) for i in range(3))


def laminar(rng, size):
    family = []
    for candidate in (set(some(rng, range(size))) for _ in range(8)):
        if all(candidate & other in (candidate, other, set()) for other, _ in family):
            family.append((candidate, rng.randint(0, 3)))
    sets = [{"elements": sorted(inside), "capacity": most} for inside, most in family]
    rank = rank_from(lambda s: all(len(inside & set(s)) <= most for inside, most in family))
    return {"type": "laminar", "size": size, "sets": sets}, rank


def transversal(rng, size):
    neighbours = [some(rng, [0, 1, "x", "y"], 0.4) for _ in range(size)]
    rank = rank_from(lambda s: any(len(set(pick)) == len(s) for pick in product(*(neighbours[e] for e in s))))
    return {"type": "transversal", "neighbours": neighbours}, rank


def determinant(rows):
    if not rows:
        return 1
    minors = ([row[:i] + row[i + 1 :] for row in rows[1:]] for i in range(len(rows)))
    return sum((-1) ** i * rows[0][i] * determinant(minor) for i, minor in enumerate(minors))


def linear(rng, size):
    field = rng.choice([None, 2, 3, 5])
    entries = [-1, 0, 0, 1, 2] + ([] if field else [Fraction(1, 2)])
    vectors = [rng.choices(entries, k=3) for _ in range(size)]

    def independent(chosen):
        minors = (
            [[vectors[e][i] for i in rows] for e in chosen] for rows in combinations(range(3), len(chosen))
        )
        return any(value % field if field else value for value in map(determinant, minors))

    return {"type": "linear", "vectors": vectors, "field": field}, rank_from(independent)


def bases(rng, size):
    _, rank = linear(rng, size)
    listed = [s for s in subsets(range(size)) if len(s) == rank(s) == rank(range(size))]
    return {"type": "bases", "size": size, "bases": listed}, rank


def simple_paths(arcs, sources, terminal):
    graph = nx.DiGraph(arcs)
    graph.add_nodes_from([*sources, terminal])
    found = {tuple(path) for source in sources for path in nx.all_simple_paths(graph, source, terminal)}
    return found | ({(terminal,)} if terminal in sources else set())


def disjoint(groups):
    return len({item for group in groups for item in group}) == sum(map(len, groups))


def gammoid(rng, size):
    arcs = some(rng, permutations(range(7), 2), 0.2)
    sources, terminals = rng.sample(range(7), 3), rng.sample(range(7), size)
    paths = [simple_paths(arcs, sources, terminal) for terminal in terminals]
    rank = rank_from(lambda s: len(s) <= 3 and any(map(disjoint, product(*(paths[e] for e in s)))))
    return {"type": "gammoid", "arcs": arcs, "sources": sources, "terminals": terminals}, rank


def semiplanar(rng, size):
    """Two inner nodes share the middle terminal. The value is the least cut."""
    middle, terminals = rng.randint(0, size), rng.sample(range(size), size)
    pairs = [("s", "x"), ("s", "y"), ("x", "y"), *(("x", t) for t in range(min(middle + 1, size)))]
    arcs = [[*pair, rng.randint(1, 2)] for pair in pairs + [("y", t) for t in range(middle, size)]]

    def value(chosen):
        return min(
            sum(c for tail, head, c in arcs if tail in ("s", *side) and head not in side)
            + sum(terminals[e] in side for e in chosen)
            for side in subsets(["x", "y", *range(size)])
        )

    drawing = sorted(range(size), key=terminals.__getitem__)
    return {
        "type": "semiplanar",
        "arcs": arcs,
        "source": "s",
        "terminals": terminals,
        "drawing": drawing,
    }, value


def graph_packing(rng, size):
    edges, terminals = some(rng, combinations(range(6), 2), 0.3), rng.sample(range(6), size)
    form, copies = {"type": "graph_packing", "edges": edges, "terminals": terminals}, list(map(set, edges))
    if rng.random() < 0.5:
        form["shapes"] = [[[0, 1]], [[0, 1], [0, 2]]]
        copies += [a | b for a, b in combinations(copies, 2) if a & b]
    packings = (pick for count in range(4) for pick in combinations(copies, count) if disjoint(pick))
    covered = [set().union(*pick) for pick in packings]
    return form, lambda s: max(sum(terminals[e] in union for e in s) for union in covered)


def framed(rng, size):
    form, rank = graphic(rng, size)
    star = [["hub", vertex] for vertex in (0, 1, 2, "a", "b")]
    extension = {"type": "graphic", "edges": star[:2] + form["edges"] + star[2:]}
    return {"type": "framed", "matroid": extension, "frame": [1, 0, size + 2, size + 3, size + 4]}, rank


def additive(rng, size):
    weights = [Fraction(rng.randint(0, 3), 3) for _ in range(size)]
    return {"type": "additive", "weights": weights}, lambda s: sum(weights[e] for e in s)


def cut(rng, size):
    arcs = [
        [*pair, Fraction(rng.randint(0, 3), 2)] for pair in some(rng, product(range(size), repeat=2), 0.3)
    ]
    form = {"type": "cut", "size": size, "arcs": arcs}
    return form, lambda s: sum(w for tail, head, w in arcs if tail in s and head not in s)


def table(rng, size):
    _, value = rng.choice([cut, coverage, uniform])(rng, size)
    shift = rng.choice([0, 0, 1])
    values = [shift + value([e for e in range(size) if mask >> e & 1]) for mask in range(2**size)]
    return {"type": "table", "values": values}, lambda s: shift + value(s)


def weighted_rank(rng, size):
    (matroid, rank), weights = graphic(rng, size), [rng.randint(0, 3) for _ in range(size)]
    form = {"type": "weighted_rank", "matroid": matroid, "weights": weights}
    return form, lambda s: max(
        sum(weights[e] for e in part) for part in subsets(s) if rank(part) == len(part)
    )


def dual(rng, size):
    matroid, rank = transversal(rng, size)
    spans_without = rank_from(lambda s: rank([e for e in range(size) if e not in s]) == rank(range(size)))
    return {"type": "dual", "matroid": matroid}, spans_without


def minor(rng, size):
    matroid, rank = graphic(rng, size + 2)
    contracted, _, *keep = rng.sample(range(size + 2), size + 2)
    form = {"type": "minor", "matroid": matroid, "keep": keep, "contract": [contracted]}
    return form, lambda s: rank(sorted([contracted, *(keep[e] for e in s)])) - rank([contracted])


def direct_sum(rng, size):
    split = rng.randint(0, size)
    (left, left_rank), (right, right_rank) = uniform(rng, split), uniform(rng, size - split)
    form = {"type": "direct_sum", "matroids": [left, right]}
    return form, lambda s: left_rank([e for e in s if e < split]) + right_rank([e for e in s if e >= split])


def truncation(rng, size):
    (matroid, rank), most = graphic(rng, size), rng.randint(0, 3)
    form = {"type": "truncation", "matroid": matroid, "rank": most}
    return form, rank_from(lambda s: len(s) <= most and rank(s) == len(s))


def restriction(rng, size):
    (function, value), keep = cut(rng, size + 1), rng.sample(range(size + 1), size)
    return {"type": "restriction", "function": function, "keep": keep}, lambda s: value([keep[e] for e in s])
