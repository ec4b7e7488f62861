"""Small instances for each algorithm."""

from itertools import permutations

from verifier import Disposal, Instance, Packing
from verifier.functions import Coverage, Uniform


def instances(name: str) -> list[Instance]:
    sets = [[0], [0, 1], [0, 2], [1, 2], [0, 1, 2]]
    orders = [Coverage(order * 2) for order in permutations(sets)]
    if name == "baseline.chain-fit":
        return [Packing(order) for order in orders]
    return [Disposal(order, Uniform(order.size, 2)) for order in orders[:3]]
