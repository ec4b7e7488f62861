"""Sequences written in short, and small seeded instances on which each algorithm's guarantee applies."""

from random import Random

from verifier import Instance, Packing
from verifier.functions import Coverage


def sequence(words: str) -> Coverage:
    """`12 3` is the sets {1, 2} and {3}."""
    return Coverage([list(map(int, word)) for word in words.split()])


def seeded(rng: Random, points: int, size: int) -> Coverage:
    """Some sets may be empty. The last one makes sure of a cover."""
    sets = [[point for point in range(points) if rng.random() < 0.6] for _ in range(size - 1)]
    return Coverage([*sets, range(points)])


def instances(name: str) -> list[Instance]:
    rng, size = Random(name), 6 if name == "pbv.rand-colour" else 18
    fixed = [sequence(words) for words in ("1 1 1", "1 1 1 2 2 2", "123 123 123 123", "12 13 23 12 13 23")]
    return [Packing(sets) for sets in [*fixed, *(seeded(rng, points, size) for points in (3, 4, 5))]]
