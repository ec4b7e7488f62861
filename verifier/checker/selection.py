"""What the checkers share where a solution is one independent set for each agent."""

from lps.certificates.solve import independent_sets
from lps.certificates.solve.agents import Agent, Selection
from lps.certificates.verdicts import require
from lps.numbers import Rational
from verifier.checker.interface import OfflineRules, elements


class SelectionRules(OfflineRules):
    """A subclass reads the agents. As they stand, `value` and `__str__` are for one agent."""

    def __init__(self, agents: list[Agent], where: str) -> None:
        sizes = {function.size for agent in agents for function in [agent.matroid, *agent.payoffs]}
        require(len(sizes) == 1, f"{where}: expected functions and matroids on one number of elements")
        self.selection, self.matroid, self.payoffs = Selection(agents), agents[0].matroid, agents[0].payoffs

    def __str__(self) -> str:
        matroid = f"{self.matroid.type} matroid on {elements(self.matroid.size)}"
        return f"{self.payoffs[0].type} function, {matroid}"

    def value(self, solution: object, where: str) -> Rational:
        return self.selection.value([(solution, where)])

    def upper_bound(self, bound: object, where: str) -> Rational:
        return independent_sets.upper_bound(self.selection, bound, where)
