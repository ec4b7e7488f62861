from fractions import Fraction

from verifier import Assignment as AssignmentInstance
from verifier import AssignmentGame, DisposalGame, Element, Guarantee, InputError
from verifier.papers.chjkt import PAPER
from verifier.papers.chjkt.algorithms._alpha import alpha_of
from verifier.papers.chjkt.algorithms._swapping import Swapping
from verifier.papers.chjkt.algorithms.general import General
from verifier.papers.chjkt.algorithms.uniform import LEAST_RANK, Uniform
from verifier.toolkit import Scalar, one_of


def _ratio(instance: AssignmentInstance) -> Scalar | None:
    if not all(agent.function.is_polymatroid for agent in instance.agents):
        return None
    k = min(agent.matroid.rank() if agent.matroid.type_name == "uniform" else 0 for agent in instance.agents)
    return Fraction(1) / (alpha_of(k if k >= LEAST_RANK else 1) + 1)


class Assignment:
    """Every agent proposes a swap for the arrival, and the one who would gain most gets it.

    Each agent has a matroid and a monotone submodular function, and holds an independent set with free
    disposal. An arrival u goes to at most one agent, and the values add up. An agent with a uniform matroid
    of rank at least 4 runs chjkt.uniform, and any other runs chjkt.general. Among those whose rule would take
    u in place of some v, the one with the greatest w(u) - w_S(v) gets it, the first on a tie. Free room
    counts as a v of weight 0.

    Guarantee: 1/(α + 1) ≥ 1/5 of the optimum, where 1/α is the least of the agents' own ratios.

    Parameters. `rule`: best is as above, general gives all agents chjkt.general, and uniform gives
    chjkt.uniform to every uniform matroid. `alpha`: as in chjkt.uniform.
    Reference: Chan, Huang, Jiang, Kang and Tang, "Online Submodular Maximization with Free Disposal",
    Algorithm 4 and Theorem 8.1.
    """

    problem = "assignment"
    source = f"{PAPER}, Algorithm 4 and Theorem 8.1"
    guarantee = Guarantee("1/(α + 1) ≥ 1/5, where 1/α is the least of the agents' own ratios", _ratio)
    knows = ("rank", "uniform")

    def __init__(self, game: AssignmentGame, alpha: Scalar | None = None, rule: str = "best") -> None:
        one_of(rule, "rule", ("best", "general", "uniform"))

        def subroutine(agent: DisposalGame) -> Swapping:
            if agent.uniform and (rule == "uniform" or (rule == "best" and agent.rank >= LEAST_RANK)):
                return Uniform(agent, alpha)
            return General(agent)

        self.agents = tuple(map(subroutine, game.agents))
        if alpha is not None and not any(isinstance(agent, Uniform) for agent in self.agents):
            raise InputError("alpha has no effect here, since no agent runs Algorithm 1")

    def arrive(self, game: AssignmentGame, element: Element) -> tuple[int, tuple[Element, ...]] | None:
        swaps = {
            index: swap
            for index, agent in enumerate(self.agents)
            if (swap := agent.propose(game.agents[index], element)) is not None
        }
        if not swaps:
            return None
        winner = max(swaps, key=lambda index: swaps[index].advantage)
        return winner, self.agents[winner].accept(element, swaps[winner])
