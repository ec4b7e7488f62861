"""An instance as the checker sees it."""

from collections.abc import Sequence
from dataclasses import dataclass

from lps.certificates.functions import Function, read_function, read_matroid
from lps.certificates.verdicts import choice, entries, integer, mapping, record, require, subset
from lps.fields import Json
from lps.numbers import Rational

_FIELDS = {
    "packing": ["function"],
    "secretary": ["matroid"],
    "disposal": ["function", "matroid"],
    "assignment": ["agents"],
    "ranksum": ["matroid", "rounds"],
}


@dataclass(frozen=True)
class Agent:
    """Takes a set that is independent in `matroid`, and earns the sum of `payoffs` on it."""

    matroid: Function
    payoffs: Sequence[Function]

    def earns(self, mask: int) -> Rational:
        return sum(payoff(mask) for payoff in self.payoffs)


@dataclass(frozen=True)
class Selection:
    """One or more agents, who take disjoint independent sets."""

    problem: str
    agents: Sequence[Agent]

    @property
    def size(self) -> int:
        return self.agents[0].matroid.size

    def value(self, solution: object, where: str) -> Rational:
        """What a solution is worth, if it is feasible."""
        listed = [(solution, where)]
        if self.problem == "assignment":
            listed = entries(solution, where, len(self.agents))
        taken = 0
        total: Rational = 0
        for agent, (elements, place) in zip(self.agents, listed, strict=True):
            mask = subset(elements, place, self.size)
            require(agent.matroid.independent(mask), f"{place}: the set is not independent")
            require(not mask & taken, f"{place}: an element is given to two agents")
            taken, total = taken | mask, total + agent.earns(mask)
        return total


def read_instance(form: object, where: str) -> Function | Selection:
    """The function whose disjoint bases are counted, or else the agents."""
    problem = choice(mapping(form, where).get("problem"), f"{where}.problem", _FIELDS)
    optional = ["format", "weights"] if problem == "secretary" else ["format"]
    given = record(form, where, ["problem", *_FIELDS[problem]], optional)
    integer(given.get("format", 1), f"{where}.format", 1, 1)
    if problem == "packing":
        return _packed_function(given["function"], f"{where}.function")
    if problem == "assignment":
        listed = entries(given["agents"], f"{where}.agents")
        agents = [_agent(record(agent, at, ["function", "matroid"]), at) for agent, at in listed]
    else:
        agents = [_agent(given, where)]
    sizes = {function.size for agent in agents for function in [agent.matroid, *agent.payoffs]}
    require(len(sizes) == 1, f"{where}: expected functions and matroids on one number of elements")
    return Selection(problem, agents)


def _packed_function(form: object, where: str) -> Function:
    function = read_function(form, where)
    require(function.is_polymatroid, f"{where}: packing needs a monotone function with f(∅) = 0")
    require(function.full > 0, f"{where}: the rank is 0, so opt is unbounded")
    require(all(weight > 0 for weight, _ in function.points), f"{where}: a point has weight 0")
    return function


def _agent(given: Json, where: str) -> Agent:
    matroid = read_matroid(given["matroid"], f"{where}.matroid")
    if "function" in given:
        return Agent(matroid, [read_function(given["function"], f"{where}.function")])
    if "rounds" in given:
        rounds = [read_function(*entry) for entry in entries(given["rounds"], f"{where}.rounds")]
        ranks = all(payoff.is_matroid or payoff.type == "weighted_rank" for payoff in rounds)
        require(ranks, f"{where}.rounds: each must be a matroid or a weighted_rank")
        return Agent(matroid, rounds)
    weights = given.get("weights", range(matroid.size, 0, -1))
    return Agent(matroid, [read_function({"type": "additive", "weights": weights}, where)])
