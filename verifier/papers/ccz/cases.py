"""Instances by a short notation, and small ones on which each algorithm's guarantee applies."""

from random import Random

from verifier import Instance, Packing, SetFunction
from verifier.functions import Connectivity, Coverage, Uniform


def sets(words: str, copies: int = 1) -> list[list[int]]:
    return [[int(digit) for digit in word] for word in words.split() for _ in range(copies)]


def graph(words: str, copies: int = 1) -> Connectivity:
    return Connectivity(sets(words, copies))


def cover(words: str, copies: int = 1) -> Coverage:
    return Coverage(sets(words, copies))


def hypergraph(rng: Random, size: int) -> Connectivity:
    """Connected, on four vertices."""
    edges = [*sets("01 12 23"), *(rng.sample(range(4), rng.randint(1, 3)) for _ in range(size - 3))]
    return Connectivity(rng.sample(edges, size))


def instances(name: str) -> list[Instance]:
    rng, short = Random(name), name.partition(".")[2]
    functions: list[SetFunction] = [
        graph("01", 5),
        graph("01 12", 9),
        *(hypergraph(rng, 7) for _ in range(3)),
    ]
    if short in ("quotient", "strength"):
        functions = [cover("01", 120)]
    elif short == "pair-count":
        functions = [graph("01", 80)]
    elif short == "random-colouring":
        functions = [cover("0123 4567", 10), cover("012 345 67", 14)]
    elif short != "pair-count-mix":
        functions += [Uniform(5, 2), cover("01 12 02 0 12")]
    return [Packing(function) for function in functions]
