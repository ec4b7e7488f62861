"""Reference instances, and small seeded ones on which each algorithm's guarantee applies."""

from random import Random

from verifier import Assignment, Disposal, Instance
from verifier.functions import Additive, Coverage, Cut, Graphic, Partition, Uniform


def lettered(words: str, weights: list[int]) -> Coverage:
    return Coverage(
        [list(word) for word in words.split()], weights=dict(zip("abcdefgh", weights, strict=False))
    )


U = Disposal(lettered("a b ac d be abcd cf g efh", [2, 2, 3, 4, 6, 7, 12, 5]), Uniform(9, 4))
P = Disposal(lettered("a ab ac bc cd ae de", [1, 2, 4, 7, 12]), Partition([[0, 2, 4, 5], [1, 3, 6]]))
CUT = Cut(5, [(0, 1, 1), (1, 0, 2), (1, 2, 1), (2, 3, 5), (3, 0, 4), (3, 4, 7), (4, 1, 20), (4, 2, 9)])


def coverage(rng: Random, size: int) -> Coverage:
    """Later sets reach heavier points, so that something is thrown out."""
    sets = [{index, rng.randrange(index + 1), rng.randrange(index + 1)} for index in range(size)]
    return Coverage(sets, weights={point: rng.randint(1, 2**point) for point in range(size)})


def cut(rng: Random, size: int) -> Cut:
    return Cut(size, [(*rng.sample(range(size), 2), rng.randint(1, 9)) for _ in range(2 * size)])


def partition(rng: Random, size: int) -> Partition:
    sides = [rng.randrange(2) for _ in range(size)]
    parts = [[element for element in range(size) if sides[element] == side] for side in range(2)]
    return Partition(parts, [1, rng.randint(1, 2)])


def graphic(rng: Random, size: int) -> Graphic:
    return Graphic([(rng.randrange(4), rng.randrange(4)) for _ in range(size)])


def instances(name: str) -> list[Instance]:
    rng, short = Random(name), name.partition(".")[2]
    if short == "assignment":
        matroids = [(graphic(rng, 6), Uniform(6, 4)), (Uniform(6, 4), Uniform(6, 5)), (Uniform(6, 1),) * 3]
        return [Assignment(tuple(Disposal(coverage(rng, 6), m) for m in each)) for each in matroids]
    if short == "uniform":
        return [U, *(Disposal(coverage(rng, 10), Uniform(10, k)) for k in (4, 4, 5))]
    if short == "partition":
        return [P, Disposal(Additive([1] * 6), Uniform(6, 1)), Disposal(coverage(rng, 7), partition(rng, 7))]
    if short == "nonmonotone-uniform":
        return [Disposal(make(rng, 7), Uniform(7, k)) for make in (cut, coverage) for k in (1, 2)]
    if short in ("nonmonotone-general", "best-singleton"):
        return [Disposal(make(rng, 6), graphic(rng, 6)) for make in (cut, cut, coverage)]
    return [U, P, *(Disposal(coverage(rng, 8), make(rng, 8)) for make in (graphic, partition))]
