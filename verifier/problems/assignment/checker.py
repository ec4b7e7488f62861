"""The checker's rules for assignment. It imports no solver and no engine."""

from lps.certificates.solve.agents import read_agent
from lps.certificates.verdicts import entries, record
from lps.fields import Json
from lps.numbers import Rational
from verifier.checker.interface import Checker, elements
from verifier.checker.selection import SelectionRules


class AssignmentRules(SelectionRules):
    """A solution lists a set for each agent."""

    required = ("agents",)

    def __init__(self, given: Json, where: str) -> None:
        listed = entries(given["agents"], f"{where}.agents")
        agents = [read_agent(record(agent, at, ["function", "matroid"]), at) for agent, at in listed]
        super().__init__(agents, where)

    def __str__(self) -> str:
        return f"{elements(self.selection.size)}, agents: {len(self.selection.agents)}"

    def value(self, solution: object, where: str) -> Rational:
        return self.selection.value(entries(solution, where, len(self.selection.agents)))


CHECKER = Checker(offline=AssignmentRules)
