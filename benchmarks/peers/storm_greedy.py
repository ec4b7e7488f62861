"""Improving Greedy on K_n under a random order, as a Markov chain that Storm solves in rationals.

A state is the set of arrived edges and the components of the kept forest. That merges more than our engine
does, which tells forests apart. Storm is asked only for the expected weight, where we give each edge's
chance.
"""

import sys
import tempfile
from itertools import combinations
from pathlib import Path

import stormpy  # type: ignore[import-not-found]

from benchmarks.peers.timing import report

Edge = tuple[int, int]


def joined(start: int, end: int, better: list[Edge], seen: frozenset[int]) -> str:
    """A PRISM condition: the arrived edges among `better` hold a path between the two vertices."""
    ways = []
    for index, edge in enumerate(better):
        if start in edge and (step := sum(edge) - start) not in seen:
            rest = "true" if step == end else joined(step, end, better, seen | {step})
            if rest != "false":
                ways.append(f"(a{index} & {rest})")
    return f"({' | '.join(ways)})" if ways else "false"


def model(n: int, sample: int) -> str:
    """The chain in PRISM's language. It chooses uniformly among enabled commands: one for each edge left."""
    edges = list(combinations(range(n), 2))
    lines = ["dtmc", "module greedy", f"t : [0..{len(edges)}] init 0;"]
    lines += [f"a{index} : bool init false;" for index in range(len(edges))]
    lines += [f"c{vertex} : [0..{vertex}] init {vertex};" for vertex in range(n)]  # its component's least
    for index, (u, v) in enumerate(edges):
        keep = f"(t >= {sample} & c{u} != c{v} & !{joined(u, v, edges[:index], frozenset([u]))})"
        arrive = f"(a{index}' = true) & (t' = t + 1)"
        merge = (f"(c{w}' = (c{w} = max(c{u}, c{v}) ? min(c{u}, c{v}) : c{w}))" for w in range(n))
        lines.append(f"[keep{index}] !a{index} & {keep} -> {arrive} & {' & '.join(merge)};")
        lines.append(f"[] !a{index} & !{keep} -> {arrive};")
    lines += [f"[] t = {len(edges)} -> true;", "endmodule", 'rewards "weight"']
    lines += [f"[keep{index}] true : {len(edges) - index};" for index in range(len(edges))]
    return "\n".join([*lines, "endrewards", f'label "done" = t = {len(edges)};'])


def expectation(n: int, sample: int) -> dict[str, object]:
    """The expected weight, with the weights m, ..., 1."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "greedy.prism")
        path.write_text(model(n, sample))
        program = stormpy.parse_prism_program(str(path))
    question = stormpy.parse_property('R{"weight"}=? [F "done"]', program)
    chain = stormpy.build_model[stormpy.Rational](program, question)
    result = stormpy.model_checking(chain, question, only_initial_states=True)
    value = str(result[chain.initial_states[0]]).split()[0]  # its bounds follow, which are the same number
    return {"value": value, "states": chain.nr_states}


if __name__ == "__main__":
    report(lambda: expectation(int(sys.argv[1]), int(sys.argv[2])))
