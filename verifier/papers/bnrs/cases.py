"""Small seeded instances on which each algorithm's guarantee applies."""

from collections.abc import Sequence
from random import Random

from verifier import Instance, Matroid, RankSum
from verifier.functions import Partition, Uniform, WeightedRank


def matroid(rng: Random, size: int) -> Matroid:
    """Uniform, or a partition that may have loops."""
    if rng.random() < 0.4:
        return Uniform(size, rng.randint(1, size))
    labels = [rng.randrange(3) for _ in range(size)]
    parts = [[e for e in range(size) if labels[e] == part] for part in range(2)]
    return Partition(parts, [rng.randint(1, 2), 1], size)


def drawn(seed: int, size: int, rounds: int, weights: Sequence[int] | None = None) -> RankSum:
    rng = Random(seed)
    ranks = [matroid(rng, size) for _ in range(rounds)]
    payoffs = tuple(WeightedRank(rank, rng.choices(weights, k=size)) if weights else rank for rank in ranks)
    return RankSum(matroid(rng, size), payoffs)


def instances(name: str) -> list[Instance]:
    weights = (0, 1, 3, 8) if name == "bnrs.weighted" else None
    lone = RankSum(Uniform(1, 1), (Uniform(1, 1),) * 2)
    return [lone, *(drawn(seed, 2 + seed % 2, 2 + seed, weights) for seed in range(3))]
