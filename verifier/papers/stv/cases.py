"""Small seeded instances on which each algorithm's guarantee applies."""

from collections.abc import Callable
from random import Random

from verifier import Instance, Matroid, Secretary
from verifier.functions import Gammoid, Graphic, Partition, Uniform, fano
from verifier.papers.stv.claims import _networks, _scopes

_WITH_A_LOOP = Graphic([(0, 0), (0, 1), (0, 1), (1, 2)])
_DRAWS: dict[str, Callable[[Random], Matroid]] = {
    "stv.transversal": _scopes.random_bipartite,
    "stv.gammoid": _scopes.random_digraph,
    "stv.graph-packing": _scopes.random_host,
    "stv.graphic": _scopes.random_hypergraph,
    "stv.framed": _scopes.random_matrix,
    "stv.semiplanar": _networks.random_network,
    "stv.laminar": _networks.random_tree,
}
_LISTED: dict[str, list[Matroid]] = {
    "stv.classical": [Uniform(n, 1) for n in (1, 2, 7)],
    "stv.transversal": [],
    "stv.gammoid": [Gammoid([], [0], [0, 1])],
    "stv.graph-packing": [],
    "stv.graphic": [_WITH_A_LOOP],
    "stv.framed": [fano()],
    "stv.semiplanar": [Uniform(5, 3)],
    "stv.laminar": [Uniform(5, 3), Partition([[1, 3], [2, 4, 5]], [1, 2], 6)],
    # At these ranks the two asymptotic promises are 0, so only independence is at stake.
    "stv.uniform": [Uniform(5, 2), Uniform(6, 4)],
    "stv.kleinberg": [Uniform(4, 2), Uniform(8, 4)],
}


def instances(name: str) -> list[Instance]:
    matroids = _LISTED.get(name, [Uniform(1, 1), Uniform(4, 2), _WITH_A_LOOP])
    if name == "stv.layered":
        return [Secretary(matroid, [1] * matroid.size) for matroid in matroids]
    drawn = [_DRAWS[name](Random(seed)) for seed in range(3)] if name in _DRAWS else []
    return [Secretary(matroid) for matroid in (*matroids, *drawn)]
