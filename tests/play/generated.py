"""Seeded instances of all five problems, and algorithms whose state depends on the order."""

import zlib
from collections import Counter, OrderedDict, defaultdict, deque, namedtuple
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random

from verifier.functions import Connectivity, Coverage, Graphic, Partition, Uniform
from verifier.problems.assignment.instance import Assignment
from verifier.problems.disposal.instance import Disposal
from verifier.problems.packing.instance import Packing
from verifier.problems.ranksum.instance import RankSum
from verifier.problems.secretary.instance import Secretary

PROBLEMS = ["packing", "secretary", "disposal", "assignment", "ranksum"]


def instance(problem, seed, size=4):
    rng = Random(f"{problem}{seed}")

    def coverage(weighted):
        sets = [rng.sample(range(3), rng.randint(1, 3)) for _ in range(size)]
        return Coverage(sets, range(3), {p: rng.randint(1, 5) for p in range(3)} if weighted else None)

    def matroid():
        edges = [rng.sample(range(4), 2) for _ in range(size)]
        parts = [list(range(0, size, 2)), list(range(1, size, 2))]
        return rng.choice([Uniform(size, rng.randint(1, 2)), Graphic(edges), Partition(parts)])

    if problem == "packing":
        edges = [sorted(rng.sample(range(3), 2)) for _ in range(size)]
        return Packing(rng.choice([coverage(False), Connectivity(edges)]))
    if problem == "secretary":
        return Secretary(matroid(), [rng.randint(1, 6) for _ in range(size)])
    if problem == "disposal":
        return Disposal(coverage(True), matroid())
    if problem == "assignment":
        return Assignment((Disposal(coverage(True), matroid()), Disposal(coverage(True), matroid())))
    return RankSum(matroid(), tuple(matroid() for _ in range(size)))


@dataclass
class Box:
    items: list = field(default_factory=list, compare=False)  # so == sees nothing of it


class Slotted:
    __slots__ = ("items",)

    def __init__(self):
        self.items = []


class Forgetful:
    def __init__(self):
        self.items = []

    def __getstate__(self):
        return {}


Pair = namedtuple("Pair", "items other")


def closure():
    items = []
    return lambda: items


def generator():
    items = []
    while True:
        yield items


def aliased():
    items = []
    return [items, {"same": items}]


def cyclic():
    box = Box()
    box.owner = box
    return box


# Each: make the store, add an arrival to it, and read arrivals back.
STORES = {
    "list": (list, list.append, list),
    "nested": (lambda: {"a": [[]]}, lambda s, e: s["a"][0].append(e), lambda s: s["a"][0]),
    "dict": (dict, lambda s, e: s.update({e: 0}), list),
    "ordered": (OrderedDict, lambda s, e: (s.update({e: 0}), s.move_to_end(e, last=False)), list),
    "counter": (Counter, lambda s, e: s.update([e]), list),
    "default": (lambda: defaultdict(lambda: deque()), lambda s, e: s[0].append(e), lambda s: s[0]),
    "deque": (lambda: deque(maxlen=2), deque.append, list),
    "set": (set, lambda s, e: s.add((len(s), e)), lambda s: [e for _, e in sorted(s, key=lambda p: p[0])]),
    "dataclass": (Box, lambda s, e: s.items.append(e), lambda s: s.items),
    "slots": (Slotted, lambda s, e: s.items.append(e), lambda s: s.items),
    "getstate": (Forgetful, lambda s, e: s.items.append(e), lambda s: s.items),
    "namedtuple": (lambda: Pair([], 0), lambda s, e: s.items.append(e), lambda s: s.items),
    "closure": (closure, lambda s, e: s().append(e), lambda s: s()),
    "generator": (generator, lambda s, e: next(s).append(e), next),
    "aliased": (aliased, lambda s, e: s[0].append(e), lambda s: s[1]["same"]),
    "cyclic": (cyclic, lambda s, e: s.owner.items.append(e), lambda s: s.items),
}


def algorithm(kind, store, seed, coins=True):
    """A class whose moves are a hash of what it can see of its stored history."""
    make, add, read = STORES[store]

    def noise(*seen):
        return zlib.crc32(repr((seed, *map(str, seen))).encode()) >> 4

    class Generated:
        problem = kind

        def __init__(self, game):
            self.history = make()
            self.mood = game.pick([0, 1], [1, 2]) if coins and seed % 2 else 0

        def arrive(self, game, element):
            add(self.history, element)
            past = list(read(self.history))
            if kind == "secretary":
                seen = [game.better(past[0], other) for other in past]
            elif kind == "ranksum":
                seen = [other.value(game.elements) for other in past]
            else:
                oracle = game.agents[0] if kind == "assignment" else game
                seen = [Fraction(oracle.value(past[: end + 1])) for end in range(len(past))]
            word = noise(self.mood, *seen)
            if coins and word % 3 == 0:
                word += game.coin(Fraction(1, 3))
            return self.move(game, element, past, word // 3 + word % 3)

        def move(self, game, element, past, word):
            if kind == "packing":
                return word % 2 if seed % 3 else len(game.colours[0]) % 2 if word % 2 else None
            if kind == "secretary":
                return word % 2 == 0 and game.independent(game.kept | {element})
            if kind == "ranksum":
                useful = [e for e in sorted(game.elements, key=hash) if game.independent(game.kept | {e})]
                return useful[word % 4 :][:1]
            agent = game.agents[word // 4 % 2] if kind == "assignment" else game
            held = agent.kept | {element}
            held = held if agent.independent(held) else {element} if word % 2 else agent.kept
            return (word // 4 % 2, held) if kind == "assignment" else held

    return Generated
