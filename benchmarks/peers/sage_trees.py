"""Disjoint spanning trees of K_n in Sage. It is told how many to find, so it proves no upper bound."""

import sys

from passagemath_graphs import graphs  # type: ignore[import-not-found]

from benchmarks.peers.timing import report


def trees(n: int) -> dict[str, object]:
    """Sage's default method, that of Roskind and Tarjan."""
    return {"opt": len(graphs.CompleteGraph(n).edge_disjoint_spanning_trees(n // 2))}


if __name__ == "__main__":
    report(lambda: trees(int(sys.argv[1])))
