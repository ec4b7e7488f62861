"""Slow, obvious answers straight from the definitions, and seeded instances to ask them about."""

import random
from fractions import Fraction
from functools import cache
from itertools import combinations

from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphic import Graphic
from lps.functions.linear import Linear
from lps.functions.partition import Partition
from lps.functions.table import Table
from lps.functions.transversal import Transversal
from lps.masks import submasks


class Hidden(SetFunction):
    """A function with nothing but its values on show."""

    type_name = "hidden"

    def __init__(self, size, values):
        super().__init__(size)
        self.values = values

    def _evaluate(self, mask):
        return self.values(mask)

    def to_json(self):
        raise NotImplementedError

    def select(self, elements):
        raise NotImplementedError


def hidden(function):
    return Hidden(function.size, function.evaluate)


def words(text):
    return [[int(digit) for digit in word] for word in text.split()]


def graph(text):
    return Connectivity(words(text))


def sets(text):
    return Coverage(words(text))


def complete(order):
    return Connectivity(combinations(range(order), 2))


def opt(f):
    @cache
    def most(free):
        return max(
            (1 + most(free ^ base) for base in submasks(free) if f.evaluate(base) == f.full_value), default=0
        )

    return most(f.ground)


def ratio(f, mask):
    gains = sum(f.evaluate(mask | 1 << e) - f.evaluate(mask) for e in range(f.size))
    return Fraction(gains) / (f.full_value - f.evaluate(mask))


def k_star(f):
    return min(ratio(f, mask) for mask in submasks(f.ground) if f.evaluate(mask) < f.full_value) // 1


def flats(f):
    return {f.span(mask) for mask in submasks(f.ground)}


def partitions(items):
    if not items:
        yield []
        return
    for rest in partitions(items[1:]):
        yield [[items[0]], *rest]
        for index in range(len(rest)):
            yield [*rest[:index], [items[0], *rest[index]], *rest[index + 1 :]]


def _cover(rng, size):
    points = range(rng.randint(2, 6))
    chosen = [rng.sample(points, rng.randint(len(points) // 3, len(points) - 1)) for _ in range(size)]
    weights = {point: Fraction(rng.randint(1, 4), 2) for point in points} if rng.random() < 0.3 else None
    return Coverage(chosen, points, weights)


def _hypergraph(rng, size):
    vertices = range(rng.randint(4, 6))
    return Connectivity(
        [rng.sample(vertices, rng.choice([1, 2, 2, 3, 3, 3, 4])) for _ in range(size)], vertices
    )


def _graph(rng, size):
    order = rng.randint(2, 5)
    edges = [(int(order * rng.random() ** 2), rng.randrange(order)) for _ in range(size)]
    return rng.choice([Graphic, Connectivity])(edges)


def _linear(rng, size):
    dimension = rng.randint(1, 4)
    vectors = [[rng.choice([0, 0, 0, 1, 1, -1, 2]) for _ in range(dimension)] for _ in range(size)]
    return Linear(vectors, rng.choice([2, 3, None]))


def _transversal(rng, size):
    return Transversal([rng.sample(range(4 + size // 6), rng.randint(0, 2)) for _ in range(size)])


def _partition(rng, size):
    part_of = [rng.randrange(4) for _ in range(size)]
    parts = [[element for element in range(size) if part_of[element] == part] for part in range(3)]
    return Partition(parts, [rng.randint(0, 3) for _ in parts], size)


def _table(rng, size):
    """A truncated sum, which has no structure that a fast path knows."""
    cover, vectors = _cover(rng, size), _linear(rng, size)
    cap = Fraction(rng.randint(3, 14), 2)
    return Table.trusted(
        [min(cap, cover.evaluate(mask) + vectors.evaluate(mask)) for mask in range(1 << size)]
    )


KINDS = {
    "cover": _cover,
    "hypergraph": _hypergraph,
    "graph": _graph,
    "linear": _linear,
    "transversal": _transversal,
    "partition": _partition,
    "table": _table,
}


def seeded(kind, count, sizes):
    rng = random.Random(kind)
    while count:
        function = KINDS[kind](rng, rng.choice(sizes))
        if function.evaluate(function.ground):
            count -= 1
            yield function
