"""The checker's rules for secretary. It imports no solver and no engine."""

from lps.certificates.functions import read_function, read_matroid
from lps.certificates.solve.agents import Agent
from lps.fields import Json
from verifier.checker.interface import Checker
from verifier.checker.selection import SelectionRules
from verifier.problems.secretary.checker.game import read_game


class SecretaryRules(SelectionRules):
    """One agent, who earns the weights."""

    required, optional = ("matroid",), ("weights",)

    def __init__(self, given: Json, where: str) -> None:
        matroid = read_matroid(given["matroid"], f"{where}.matroid")
        weights = given.get("weights", range(matroid.size, 0, -1))
        payoff = read_function({"type": "additive", "weights": weights}, where)
        super().__init__([Agent(matroid, [payoff])], where)


CHECKER = Checker(offline=SecretaryRules, game=read_game)
