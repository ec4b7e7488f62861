"""The checker's rules for ranksum. It imports no solver and no engine."""

import re
from functools import partial

from lps.certificates.functions import read_function, read_matroid
from lps.certificates.solve.agents import Agent
from lps.certificates.solve.claims import Proved, check_claim
from lps.certificates.solve.program import BlockProgram, program_of
from lps.certificates.verdicts import entries, mapping, record, require
from lps.errors import quoted
from lps.fields import Json
from verifier.checker.interface import Checker, elements
from verifier.checker.selection import SelectionRules
from verifier.problems.ranksum.checker import programs


class RankSumRules(SelectionRules):
    """One agent, with a payoff for each round."""

    required = ("matroid", "rounds")
    other_claims = ("lp1", "by_alpha")

    def __init__(self, given: Json, where: str) -> None:
        matroid = read_matroid(given["matroid"], f"{where}.matroid")
        rounds = [read_function(*entry) for entry in entries(given["rounds"], f"{where}.rounds")]
        ranks = all(payoff.is_matroid or payoff.type == "weighted_rank" for payoff in rounds)
        require(ranks, f"{where}.rounds: each must be a matroid or a weighted_rank")
        super().__init__([Agent(matroid, rounds)], where)

    def __str__(self) -> str:
        return f"{self.matroid.type} matroid on {elements(self.matroid.size)}, rounds: {len(self.payoffs)}"

    def facts(self, certificate: Json, opt: Proved) -> dict[str, Proved]:
        facts = {"opt": opt}
        if "lp1" in certificate:
            facts["LP1"] = _proved(program_of(self.selection), certificate["lp1"], "lp1", integral=False)
        guesses = mapping(certificate.get("by_alpha", {}), "by_alpha")
        for key in sorted(guesses, key=lambda key: (len(key), key)):
            require(bool(re.fullmatch(r"[1-9][0-9]{0,8}", key)), f"by_alpha: {quoted(key)} is not a guess")
            claims = record(guesses[key], f"by_alpha.{key}", ["opt", "lp"])
            for field, name, integral in ("opt", f"OPT_{key}", True), ("lp", f"LP2({key})", False):
                program = programs.restricted_program(self.selection, int(key), integral=integral)
                facts[name] = _proved(program, claims[field], f"by_alpha.{key}.{field}", integral=integral)
        return facts


def _proved(program: BlockProgram, claim: object, where: str, *, integral: bool) -> Proved:
    value = partial(programs.value, program, integral=integral)
    return check_claim(claim, f"{where}.", value, partial(programs.upper_bound, program, integral=integral))


CHECKER = Checker(offline=RankSumRules)
