"""The checker's rules for disposal. It imports no solver and no engine."""

from collections import Counter

from lps import fields
from lps.certificates.functions import Function, read_function
from lps.certificates.solve.agents import read_agent
from lps.certificates.verdicts import entries, integer, number, record, require, subset
from lps.fields import Json
from lps.masks import members, submasks
from lps.numbers import Rational
from verifier.checker.interface import TREE_FIELDS, Checker, ClassGame, Sent, TreeRules
from verifier.checker.selection import SelectionRules
from verifier.problems.disposal.cover_game import read_game


class DisposalRules(SelectionRules):
    """One agent, with one function."""

    required = ("function", "matroid")

    def __init__(self, given: Json, where: str) -> None:
        super().__init__([read_agent(given, where)], where)

    def moves_value(self, moves: object) -> Rational:
        """What is held in the end. A move lists the held set, or is null if that stays."""
        [function], held = self.payoffs, 0
        for element, (move, place) in enumerate(entries(moves, "moves", function.size)):
            if move is not None:
                chosen = subset(move, place, function.size)
                require(
                    not chosen & ~(held | 1 << element),
                    f"{place}: it takes an element that is gone or yet to come",
                )
                require(self.matroid.independent(chosen), f"{place}: the set is not independent")
                held = chosen
        return function(held)


class DisposalTree(TreeRules):
    """Every part has one `capacity`. An element is {"part", "points", "weights"}.

    A state is the mask of the held set. The answers are the independent subsets of what is held and the new
    element, by falling bit mask.
    """

    empty = 0

    def __init__(self, argument: Json) -> None:
        record(argument, "argument", [*TREE_FIELDS, "capacity"])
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

    def answers(self, sent: Sent, state: int) -> list[int]:
        require(state.bit_count() < 24, "argument.tree: an element has more replies than can be listed")
        return [m for m in submasks(state | 1 << len(sent) - 1) if self._independent(sent, m)][::-1]

    def function(self, sent: Sent) -> Function:
        pairs = {pair for index in sent for pair in self.points[index].items()}
        weights = {str(point): weight for point, weight in pairs}
        require(len(weights) == len(pairs), "argument.tree: a point changes its weight during a play")
        sets = [list(self.points[index]) for index in sent]
        return read_function({"type": "coverage", "sets": sets, "weights": weights}, "argument")

    def online(self, f: Function, state: int) -> Rational:
        return f(state)

    def offline(self, f: Function, sent: Sent, solution: object, where: str) -> Rational:
        mask = subset(solution, where, len(sent))
        require(self._independent(sent, mask), f"{where}: the set is not independent")
        return f(mask)


CHECKER = Checker(
    offline=DisposalRules,
    moves=DisposalRules.moves_value,
    tree=DisposalTree,
    game=lambda form: ClassGame(*read_game(form)),
)
