"""Small seeded instances on which each algorithm's guarantee applies."""

from random import Random

from adversaries.instance import Instance
from lps.functions.partition import Partition
from lps.functions.uniform import Uniform
from lps.functions.weighted_rank import WeightedRank
from verifier.problems.ranksum.instance import RankSum


def matroid(rng, size):
    """Uniform, or a partition that may have loops."""
    if rng.random() < 0.4:
        return Uniform(size, rng.randint(1, size))
    labels = [rng.randrange(3) for _ in range(size)]
    parts = [[e for e in range(size) if labels[e] == part] for part in range(2)]
    return Partition(parts, [rng.randint(1, 2), 1], size)


def drawn(seed, size, rounds, weights=None):
    rng = Random(seed)
    payoffs = [matroid(rng, size) for _ in range(rounds)]
    if weights:
        payoffs = [WeightedRank(payoff, rng.choices(weights, k=size)) for payoff in payoffs]
    return RankSum(matroid(rng, size), payoffs)


def instances(name: str) -> list[Instance]:
    weights = (0, 1, 3, 8) if name == "bnrs.weighted" else None
    lone = RankSum(Uniform(1, 1), [Uniform(1, 1)] * 2)
    return [lone, *(drawn(seed, 2 + seed % 2, 2 + seed, weights) for seed in range(3))]
