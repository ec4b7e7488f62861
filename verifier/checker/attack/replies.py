"""Any adversary, written out as a game tree, against every deterministic algorithm.

`tree` lists its nodes, parents first. {"send": i} sends `elements[i]`, and is followed by a subtree for
every legal reply. {"stop": i} ends the input, on which `solutions[i]` is feasible offline.

- Packing has a `universe` or `vertices`. An element is a list of points. The replies are each used colour, a
  new colour, and waste. Other names for the colours would change nothing, since the tree does not see them.
- Disposal has the `capacity` of every part. An element is {"part", "points", "weights"}. The replies are the
  independent subsets of what is held and the new element, by falling bit mask.
"""

from abc import ABC, abstractmethod
from collections import Counter
from fractions import Fraction
from typing import Any

from lps import fields
from lps.budget import checkpoint
from lps.certificates.functions import Function, read_function
from lps.certificates.solve import packing
from lps.certificates.verdicts import choice, entries, integer, mapping, number, record, require, subset
from lps.fields import Json
from lps.masks import members, submasks
from lps.numbers import Rational, exact_text

Sent = tuple[int, ...]  # indices into `elements`
_FIELDS = ["rule", "problem", "elements", "solutions", "tree"]


class _Rules(ABC):
    """One problem's legal replies and scores."""

    empty: Any  # the position before the first element

    @abstractmethod
    def replies(self, sent: Sent, position: Any) -> list[Any]:
        """The positions that can follow the last element sent."""

    @abstractmethod
    def function(self, sent: Sent) -> Function:
        """The function on the elements sent."""

    @abstractmethod
    def online(self, f: Function, position: Any) -> Rational:
        """What the position is worth."""

    @abstractmethod
    def offline(self, f: Function, sent: Sent, solution: object, where: str) -> Rational:
        """What the solution is worth, if it is feasible."""


class _Packing(_Rules):
    """A position is a tuple of masks, one for each colour."""

    empty = ()

    def __init__(self, argument: Json) -> None:
        self.names = ("connectivity", "edges", "vertices") if "vertices" in argument else _SETS
        self.argument = record(argument, "argument", [*_FIELDS, self.names[2]])

    def replies(self, sent: Sent, position: tuple[int, ...]) -> list[Any]:
        new = 1 << len(sent) - 1
        joined = [(*position[:i], mask | new, *position[i + 1 :]) for i, mask in enumerate(position)]
        return [*joined, (*position, new), position]

    def function(self, sent: Sent) -> Function:
        kind, listed, ground = self.names
        elements = [self.argument["elements"][index] for index in sent]
        f = read_function({"type": kind, listed: elements, ground: self.argument[ground]}, "argument")
        require(f.full > 0, "argument: the rank is 0, so opt is unbounded")
        return f

    def online(self, f: Function, position: tuple[int, ...]) -> int:
        return sum(f(mask) == f.full for mask in position)

    def offline(self, f: Function, sent: Sent, solution: object, where: str) -> int:
        return packing.value(f, solution, where)


_SETS = ("coverage", "sets", "universe")


class _Disposal(_Rules):
    """A position is the mask of the held set."""

    empty = 0

    def __init__(self, argument: Json) -> None:
        record(argument, "argument", [*_FIELDS, "capacity"])
        self.capacity = integer(argument["capacity"], "argument.capacity")
        self.parts: list[int] = []
        self.points: list[dict[fields.Label, Rational]] = []
        for element, place in entries(argument["elements"], "argument.elements"):
            given = record(element, place, ["part", "points", "weights"])
            points = fields.labels(given["points"], f"{place}.points")
            weights = [
                number(*entry, 0) for entry in entries(given["weights"], f"{place}.weights", len(points))
            ]
            self.parts.append(integer(given["part"], f"{place}.part"))
            self.points.append(dict(zip(points, weights, strict=True)))

    def _independent(self, sent: Sent, mask: int) -> bool:
        return all(n <= self.capacity for n in Counter(self.parts[sent[e]] for e in members(mask)).values())

    def replies(self, sent: Sent, position: int) -> list[Any]:
        require(position.bit_count() < 24, "argument.tree: an element has more replies than can be listed")
        return [m for m in submasks(position | 1 << len(sent) - 1) if self._independent(sent, m)][::-1]

    def function(self, sent: Sent) -> Function:
        pairs = {pair for index in sent for pair in self.points[index].items()}
        weights = {str(point): weight for point, weight in pairs}
        require(len(weights) == len(pairs), "argument.tree: a point changes its weight during a play")
        sets = [list(self.points[index]) for index in sent]
        return read_function({"type": "coverage", "sets": sets, "weights": weights}, "argument")

    def online(self, f: Function, position: int) -> Rational:
        return f(position)

    def offline(self, f: Function, sent: Sent, solution: object, where: str) -> Rational:
        mask = subset(solution, where, len(sent))
        require(self._independent(sent, mask), f"{where}: the set is not independent")
        return f(mask)


def bound(argument: Json) -> tuple[Fraction, str]:
    """The best ratio at any end of the tree."""
    problem = choice(argument.get("problem"), "argument.problem", ("packing", "disposal"))
    rules = _Packing(argument) if problem == "packing" else _Disposal(argument)
    elements = len(entries(argument["elements"], "argument.elements"))
    solutions = entries(argument["solutions"], "argument.solutions")
    waiting: list[tuple[Sent, Any]] = [((), rules.empty)]
    known: dict[tuple[Sent, int], tuple[Function, Rational]] = {}
    best, ends = Fraction(0), 0
    for node, place in entries(argument["tree"], "argument.tree"):
        checkpoint()
        require(bool(waiting), f"{place}: the tree is complete before this node")
        sent, position = waiting.pop()
        if "send" in mapping(node, place):
            sent += (integer(record(node, place, ["send"])["send"], f"{place}.send", 0, elements - 1),)
            waiting += [(sent, after) for after in reversed(rules.replies(sent, position))]
            continue
        index = integer(record(node, place, ["stop"])["stop"], f"{place}.stop", 0, len(solutions) - 1)
        if (sent, index) not in known:
            f = rules.function(sent)
            known[sent, index] = f, rules.offline(f, sent, *solutions[index])
        f, offline = known[sent, index]
        online = rules.online(f, position)
        best, ends = max(best, Fraction(online) / offline if online < offline else Fraction(1)), ends + 1
    require(not waiting, "argument.tree: it leaves some replies out")
    if best == 1:
        return best, "No ratio is above 1."
    return best, (
        f"Against the adversary that the game tree describes ({ends:,} ends), "
        f"no deterministic algorithm has a ratio above {exact_text(best)}."
    )
