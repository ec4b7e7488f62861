"""LP1, LP2(α) and OPT_α for a sum of ranks.

Buchbinder, Naor, Ravi and Singh, "Approximation Algorithms for Online Weighted Rank Function Maximization
under Matroid Constraints", Figures 1 and 2.
"""

from fractions import Fraction
from functools import partial

from lps.certificates.functions import Function
from lps.certificates.solve.agents import Selection
from lps.certificates.solve.program import BlockProgram, program_of
from lps.certificates.solve.tree import dual_leaf, rule_of, tree_bound
from lps.certificates.verdicts import entries, number, record, require, subset
from lps.masks import members
from lps.numbers import Rational


def restricted_program(instance: Selection, alpha: int, *, integral: bool) -> BlockProgram:
    """LP2(α): a chosen element serves from α/2 to α rounds."""
    program, rounds = program_of(instance), range(len(instance.agents[0].payoffs))
    least: Rational = (alpha + 1) // 2 if integral else Fraction(alpha, 2)
    for e in range(instance.size):
        program.rows[f"most_{e}"] = ({f"x0_{e}": -alpha, **{f"z{t}_{e}": 1 for t in rounds}}, 0)
        program.rows[f"least_{e}"] = ({f"x0_{e}": least, **{f"z{t}_{e}": -1 for t in rounds}}, 0)
    return program


def value(program: BlockProgram, solution: object, where: str, *, integral: bool) -> Rational:
    """The objective at a feasible point. Each block is an independent set, or a mixture of them."""
    given = record(solution, where, ["x", "z"])
    listed = [(given["x"], f"{where}.x"), *entries(given["z"], f"{where}.z", len(program.blocks) - 1)]
    point: dict[str, Rational] = dict.fromkeys(program.objective, 0)
    for (matroid, names), (block, place) in zip(program.blocks, listed, strict=True):
        for share, mask in _mixture(matroid, len(names), [[1, block]] if integral else block, place):
            for element in members(mask):
                point[names[element]] += share
    for name, (terms, limit) in program.rows.items():
        activity = sum(coefficient * point[variable] for variable, coefficient in terms.items())
        require(activity <= limit, f"{where}: the point breaks the row {name}")
    return sum(weight * point[variable] for variable, weight in program.objective.items())


def _mixture(matroid: Function | None, size: int, mixture: object, where: str) -> list[tuple[Rational, int]]:
    parts = []
    for part, place in entries(mixture, where):
        share, (elements, _) = entries(part, place, 2)
        mask = subset(elements, where, size)
        require(matroid is None or matroid.independent(mask), f"{where}: a set is not independent")
        parts.append((number(*share, least=0), mask))
    require(sum(share for share, _ in parts) <= 1, f"{where}: the shares add up to more than 1")
    return parts


def upper_bound(program: BlockProgram, bound: object, where: str, *, integral: bool) -> Rational:
    """A tree for the 0-1 program. The linear program allows neither branching nor rounding."""
    if bound is None:
        return program.dual_bound({}, where, {})
    if integral:
        return tree_bound(bound, where, {}, partial(dual_leaf, program))
    rule_of(bound, where, ["dual"])
    multipliers = record(bound, where, ["rule", "multipliers"])["multipliers"]
    return program.dual_bound(multipliers, f"{where}.multipliers", {})
