"""Families whose elements are sets of points: covers, weighted coverage, graphs and hypergraphs."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator
from functools import cached_property, reduce
from itertools import accumulate, combinations
from math import comb
from operator import or_
from random import Random

from adversaries.family import Family
from lps.budget import checkpoint
from lps.errors import InputError
from lps.functions.base import SetFunction
from lps.functions.components import merges
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.graphic import Graphic
from lps.masks import mask_of, members
from verifier.families.multisets import Kind, System, class_counts, systems

MAX_LISTED_POINTS = 10
MAX_LISTED_SETS = 60
MAX_CLASSES = 250_000  # generated on the way, with those that do not cover or connect; about a minute
_TRIES = 50


class SetSystems(Family):
    """Systems of one kind, with a number of sets in `sizes`, that span their points."""

    def __init__(self, name: str, kind: Kind, sizes: range) -> None:
        super().__init__(name)
        self.kind, self.sizes = kind, sizes

    @abstractmethod
    def _spans(self, sets: tuple[int, ...]) -> bool: ...

    @abstractmethod
    def _function(self, system: System) -> SetFunction: ...

    @abstractmethod
    def _system(self, member: SetFunction) -> System: ...

    @cached_property
    def _most_listed(self) -> int:
        """The largest number of sets up to which the family can be listed."""
        counts = accumulate(class_counts(self.kind, min(self.sizes[-1], MAX_LISTED_SETS)))
        return sum(count <= MAX_CLASSES for count in counts) - 1

    def _listable_range(self) -> str | None:
        if self.kind.points > MAX_LISTED_POINTS:
            return f"N may be at most {MAX_LISTED_POINTS}"
        if self._most_listed >= self.sizes[-1]:
            return None
        if self._most_listed < self.sizes[0]:
            return "no M is small enough; lower the other parameters"
        return f"for N = {self.kind.points}, M may be at most {self._most_listed}"

    def _members(self) -> Iterator[SetFunction]:
        return map(self._function, self._systems())

    @cached_property
    def _counts(self) -> Counter[int]:
        self.require_listable()
        return Counter(len(system.sets) for system in self._systems())

    def _systems(self) -> Iterator[System]:
        for size in self.sizes:
            for system in systems(self.kind, size):
                checkpoint()
                if self._spans(system.sets):
                    yield system

    def holds(self, function: SetFunction) -> bool:
        try:
            system = self._system(function)
        except InputError:
            return False
        return self._allows(system.sets) and all(
            1 <= weight <= self.kind.heaviest for weight in system.weights
        )

    def _random_set(self, rng: Random) -> int:
        size = min(rng.choice(self.kind.set_sizes), rng.choice(self.kind.set_sizes))
        return mask_of(rng.sample(range(self.kind.points), size))

    def neighbour(self, member: SetFunction, rng: Random, *, resize: bool = True) -> SetFunction:
        system = self._system(member)
        if not system.sets:
            return member
        for _ in range(_TRIES):
            changed = self._change(system, rng, resize)
            if changed != system and self._allows(changed.sets):
                return self._function(changed)
        return member

    def _change(self, system: System, rng: Random, resize: bool) -> System:
        sets, weights = list(system.sets), list(system.weights)
        index, point = rng.randrange(len(sets)), rng.randrange(self.kind.points)
        moves = ["toggle", "toggle", "move", "replace", "copy"]
        moves += ["add", "repeat", "drop"] * resize + ["weigh", "nudge"] * (self.kind.heaviest > 1)
        match rng.choice(moves):
            case "toggle":
                sets[index] ^= 1 << point
            case "move":
                sets[index] ^= 1 << point | 1 << rng.choice(members(sets[index]))
            case "replace":
                sets[index] = self._random_set(rng)
            case "copy":
                sets[index] = rng.choice(sets)
            case "add":
                sets.insert(rng.randint(0, len(sets)), self._random_set(rng))
            case "repeat":
                sets.insert(rng.randint(0, len(sets)), sets[index])
            case "drop":
                del sets[index]
            case "weigh":
                weights[point] = self._random_weight(rng)
            case _:
                step = rng.choice([-1, 1]) * rng.randint(1, 1 + weights[point] // 4)
                weights[point] = min(max(weights[point] + step, 1), self.kind.heaviest)
        return System(tuple(sets), tuple(weights))

    def _random_weight(self, rng: Random) -> int:
        """Spread on a log scale, since bad instances tend to have weights that grow geometrically."""
        return min(int((self.kind.heaviest + 1) ** rng.random()), self.kind.heaviest)

    def _allows(self, sets: tuple[int, ...]) -> bool:
        return (
            len(sets) in self.sizes
            and all(mask.bit_count() in self.kind.set_sizes for mask in sets)
            and (self.kind.repeats or len(set(sets)) == len(sets))
            and self._spans(sets)
        )


class Covers(SetSystems):
    """At most `most` non-empty sets, repeats allowed, that cover the points, which weigh 1 to `heaviest`."""

    def __init__(self, name: str, points: int, most: int, heaviest: int = 1) -> None:
        super().__init__(name, Kind(points, range(1, points + 1), heaviest=heaviest), range(1, most + 1))
        self.problems = ("packing", "disposal") if heaviest == 1 else ("disposal", "packing")

    def _spans(self, sets: tuple[int, ...]) -> bool:
        return reduce(or_, sets, 0).bit_count() == self.kind.points

    def _function(self, system: System) -> Coverage:
        weights: dict[int | str, int] = dict(enumerate(system.weights)) if self.kind.heaviest > 1 else {}
        return Coverage(map(members, system.sets), weights=weights)

    def _system(self, member: SetFunction) -> System:
        if not isinstance(member, Coverage) or len(member.universe) != self.kind.points:
            raise InputError(f"{member!r} is not a member of {self.name}")
        if any(weight.denominator != 1 for weight in member.weights.values()):
            raise InputError(f"{member!r} is not a member of {self.name}: a weight is not whole")
        return System(tuple(member.point_masks), tuple(map(int, member.weights.values())))

    def _random_member(self, rng: Random, size: int) -> Coverage:
        sets = [self._random_set(rng) for _ in range(size)]
        for point in members((1 << self.kind.points) - 1 & ~reduce(or_, sets)):
            sets[rng.randrange(size)] |= 1 << point
        return self._function(
            System(tuple(sets), tuple(self._random_weight(rng) for _ in range(self.kind.points)))
        )


class Connected(SetSystems):
    """Edges that connect the vertices."""

    def _spans(self, sets: tuple[int, ...]) -> bool:
        return merges(map(members, sets)) == self.kind.points - 1

    def _function(self, system: System) -> Connectivity:
        return Connectivity(map(members, system.sets), range(self.kind.points))

    def _system(self, member: SetFunction) -> System:
        if isinstance(member, Graphic):  # as a matroid problem poses a graph
            member = Connectivity(member.edges)
        if not isinstance(member, Connectivity) or len(member.vertices) != self.kind.points:
            raise InputError(f"{member!r} is not a member of {self.name}")
        return System(tuple(map(mask_of, member.ends)), (1,) * self.kind.points)


class Hypergraphs(Connected):
    """Connected hypergraphs with at most `most` edges, repeats allowed, each on two or more vertices."""

    problems = ("packing", "disposal")

    def __init__(self, name: str, vertices: int, most: int) -> None:
        super().__init__(name, Kind(vertices, range(2, vertices + 1)), range(1, most + 1))

    def _random_member(self, rng: Random, size: int) -> Connectivity:
        edges = [self._random_set(rng) for _ in range(size)]
        reached = edges[0]
        for index, edge in enumerate(edges):
            if not edge & reached:
                edges[index] |= 1 << rng.choice(members(reached))
            reached |= edge
        for vertex in members((1 << self.kind.points) - 1 & ~reached):
            edges[rng.randrange(size)] |= 1 << vertex
        rng.shuffle(edges)
        return self._function(System(tuple(edges), ()))


class Multigraphs(Connected):
    """Connected graphs with at most `most` edges and no loops. Edges may be parallel if `repeats` is set."""

    problems = ("packing", "secretary", "disposal", "ranksum")

    def __init__(self, name: str, vertices: int, most: int, *, repeats: bool = True) -> None:
        if most < vertices - 1:
            raise InputError(f"{name}: M must be at least {vertices - 1} to connect {vertices} vertices")
        super().__init__(name, Kind(vertices, range(2, 3), repeats), range(vertices - 1, most + 1))

    def _random_member(self, rng: Random, size: int) -> Connectivity:
        order = rng.sample(range(self.kind.points), self.kind.points)
        edges = [1 << order[index] | 1 << order[rng.randrange(index)] for index in range(1, len(order))]
        if self.kind.repeats:
            edges += [self._random_set(rng) for _ in range(size - len(edges))]
        else:
            unused = sorted(set(map(mask_of, combinations(order, 2))) - set(edges))
            edges += rng.sample(unused, size - len(edges))
        rng.shuffle(edges)
        return self._function(System(tuple(edges), ()))


class Graphs(Multigraphs):
    """Connected simple graphs."""

    def __init__(self, name: str, vertices: int) -> None:
        super().__init__(name, vertices, comb(vertices, 2), repeats=False)

    def _listable_range(self) -> str | None:
        return None if self.kind.points <= 8 else "N may be from 1 to 8; give larger graphs as a graph6 file"
