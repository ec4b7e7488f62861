"""Packing in the game tree of an adaptive adversary."""

from lps.certificates.functions import Function, read_function
from lps.certificates.solve import disjoint_bases
from lps.certificates.verdicts import record, require
from lps.fields import Json
from verifier.checker.interface import TREE_FIELDS, Sent, TreeRules

_SETS, _EDGES = ("coverage", "sets", "universe"), ("connectivity", "edges", "vertices")


class PackingTree(TreeRules):
    """There is a `universe` or there are `vertices`. An element is a list of points.

    A state has a mask for each colour. The answers are each used colour, a new colour, and waste. Other names
    for the colours would change nothing, since the tree does not see them.
    """

    empty = ()

    def __init__(self, argument: Json) -> None:
        self.kind, self.listed, self.ground = _EDGES if "vertices" in argument else _SETS
        self.argument = record(argument, "argument", [*TREE_FIELDS, self.ground])

    def answers(self, sent: Sent, state: tuple[int, ...]) -> list[tuple[int, ...]]:
        new = 1 << len(sent) - 1
        joined = [(*state[:i], mask | new, *state[i + 1 :]) for i, mask in enumerate(state)]
        return [*joined, (*state, new), state]

    def function(self, sent: Sent) -> Function:
        elements = [self.argument["elements"][index] for index in sent]
        form = {"type": self.kind, self.listed: elements, self.ground: self.argument[self.ground]}
        f = read_function(form, "argument")
        require(f.full > 0, "argument: the rank is 0, so opt is unbounded")
        return f

    def online(self, f: Function, state: tuple[int, ...]) -> int:
        return sum(f(mask) == f.full for mask in state)

    def offline(self, f: Function, sent: Sent, solution: object, where: str) -> int:
        return disjoint_bases.value(f, solution, where)
