"""A whole problem in one file. Its score is a cost."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from adversaries.attack.arena import Arena
from adversaries.instance import Instance
from adversaries.problem import Problem
from adversaries.referees.base import Referee, Step
from adversaries.referees.game import Game
from adversaries.referees.handles import IllegalMove
from lps.optima.answer import Optimum
from verifier.functions import Coverage


@dataclass
class Bins(Instance):
    problem = "bins"
    capacity: int
    sizes: list

    @property
    def size(self):
        return len(self.sizes)

    def select(self, arrivals):
        return Bins(self.capacity, [self.sizes[item] for item in arrivals])

    def parallel_key(self, arrival):
        return self.sizes[arrival]

    def json_fields(self):
        return {"capacity": self.capacity, "sizes": self.sizes}


class BinsGame(Game):
    __slots__ = ("_instance",)

    def __init__(self, position, instance):
        super().__init__(position, None, {"capacity": instance.capacity})
        self._instance = instance

    def size_of(self, item):
        return self._instance.sizes[self._index(item)]


class BinsReferee(Referee):
    """The state is the bins' loads, and a move is the number of a bin."""

    empty = ()

    def game(self, position, knows):
        return BinsGame(position, self.instance)

    def read(self, reply):
        if type(reply) is not int:
            raise IllegalMove("returned no bin")
        return reply

    def apply(self, state, arrival, move):
        loads = [*state, 0]
        if not 0 <= move < len(loads) or loads[move] + self.instance.sizes[arrival] > self.instance.capacity:
            raise IllegalMove(f"chose bin {move}, which has no room")
        loads[move] += self.instance.sizes[arrival]
        return tuple(filter(None, loads))

    def score(self, state):
        return len(state)

    def ceiling(self):
        return self.instance.size

    def step(self, arrival, move, before, after, name):
        return Step(element=name(arrival), colour=move)


class BinsArena(Arena):
    def begin(self, capacity):
        self.items = Bins(capacity, [])
        self._begin(self.items, {})

    def send(self, size):
        self.items.sizes.append(size)
        self._play()
        return self.moves[-1]

    def instance(self, length):
        return self.items.select(range(length))


class BinPacking(Problem):
    name, goal, required, part_label = "bins", "min", ("capacity", "sizes"), "bin {}: "
    needs = "a set system"

    def from_fields(self, given):
        return Bins(given["capacity"], given["sizes"])

    def referee(self, instance, announced=None):
        return BinsReferee(instance, announced)

    def optimum(self, instance, *, certify=False):
        items = range(instance.size)
        packings = (
            tuple(tuple(item for item in items if places[item] == place) for place in set(places))
            for places in product(*(range(item + 1) for item in items))
        )
        fitting = (
            p for p in packings if all(sum(instance.sizes[i] for i in b) <= instance.capacity for b in p)
        )
        best = min(fitting, key=len)
        return Optimum(Fraction(len(best)), Fraction(len(best)), best)

    def from_structure(self, structure, as_):
        """Each set of a set system is an item, as large as it has points."""
        if not isinstance(structure, Coverage):
            return None
        return Bins(len(structure.universe), [len(points) for points in structure.sets])

    def arena(self, make_opponent):
        return BinsArena(make_opponent)


PROBLEM = BinPacking()
