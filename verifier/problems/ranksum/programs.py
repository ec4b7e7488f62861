"""LP1, LP2(α) and OPT_α of a ranksum instance.

Buchbinder, Naor, Ravi and Singh, "Approximation Algorithms for Online Weighted Rank Function Maximization
under Matroid Constraints", Figures 1 and 2 and Lemma 3.2. In a weighted round, z counts with its weight
in the objective, and with weight 1 in the load of its element.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import cast

from lps.budget import grace
from lps.errors import LimitReached
from lps.exact.lp import optimum_of
from lps.exact.model import dot
from lps.fields import Json, count
from lps.functions.base import Matroid, SetFunction
from lps.functions.weighted_rank import WeightedRank
from lps.masks import members
from lps.numbers import Certain, between, exact_text
from lps.optima import polytope
from lps.optima.branch_and_cut import Incumbent, branch_and_cut, solve_program
from lps.optima.program import SelectionProgram
from lps.optima.selection import Chooser
from verifier.certify import claimed_value
from verifier.problems.ranksum.instance import RankSum

_ALWAYS_CERTIFIED = 10  # elements: a tree that branches on x alone has at most 2^10 leaves


@dataclass(frozen=True)
class ProgramOptimum:
    """A feasible point (x, z) worth `lower`, and the knowledge that none is worth more than `upper`."""

    instance: RankSum
    integral: bool
    lower: Fraction
    upper: Fraction
    bound: Json | None
    x: tuple[Fraction, ...]  # by element
    z: tuple[tuple[Fraction, ...], ...]  # by round, and then by element

    @property
    def value(self) -> Certain:
        return between(self.lower, self.upper)

    def claim(self) -> Json:
        """The value, the point and the bound, as a certificate holds them."""
        z = list(map(self._as_sets, self.instance.rounds, self.z))
        opt = claimed_value(self.lower, None if self.bound is None else self.upper)
        return {
            "opt": opt,
            "solution": {"x": self._as_sets(self.instance.matroid, self.x), "z": z},
            "bound": self.bound,
        }

    def _as_sets(self, rank: SetFunction, point: tuple[Fraction, ...]) -> list[object]:
        if self.integral or not any(point):
            return [element for element, value in enumerate(point) if value]
        mixture = polytope.decompose(
            cast(Matroid, rank.matroid if isinstance(rank, WeightedRank) else rank), point
        )
        return [[exact_text(share), members(mask)] for share, mask in mixture if mask]


def guesses(rounds: int) -> list[int]:
    """The powers of 2 up to the first that is at least the number of rounds."""
    return [1 << exponent for exponent in range(max(rounds - 1, 0).bit_length() + 1)]


def relaxation(instance: RankSum, alpha: int | None = None) -> ProgramOptimum:
    """LP1, or LP2(α) for a guess α. At a limit the answer is left open."""
    zero = _zero(instance, integral=False)
    try:
        program = _program(instance, alpha, integral=False)
        answer = optimum_of(program.model, separate=program.separate)
    except LimitReached:
        return zero
    return _confirmed(
        zero, program, Incumbent(answer.value, answer.value, program.proof(answer), answer.primal)
    )


def guess_optimum(instance: RankSum, alpha: int, *, certify: bool = False) -> ProgramOptimum:
    """OPT_α: the best point of LP2(α) with both x and z in {0, 1}. At a limit the answer is left open."""
    zero = _zero(instance, integral=True)
    try:
        program = _program(instance, alpha, integral=True)
    except LimitReached:
        return zero
    known = Incumbent(0, zero.upper, zero.bound)
    if instance.matroid.size <= _ALWAYS_CERTIFIED:
        return _confirmed(zero, program, branch_and_cut(program, known))
    return _confirmed(zero, program, solve_program(program, known, certify=certify))


def _zero(instance: RankSum, *, integral: bool) -> ProgramOptimum:
    """What is known at once: 0 is feasible, and no round pays more than its full value."""
    with grace(5):
        most = Fraction(sum(payoff.evaluate(payoff.ground) for payoff in instance.rounds))
    origin = (Fraction(0),) * instance.matroid.size
    return ProgramOptimum(
        instance,
        integral,
        Fraction(0),
        most,
        {"rule": "dual", "multipliers": {}},
        origin,
        (origin,) * instance.size,
    )


def _program(instance: RankSum, alpha: int | None, *, integral: bool) -> SelectionProgram:
    program = SelectionProgram([Chooser(instance.matroid, instance.rounds)])
    if alpha is not None:
        alpha = count(alpha, "alpha", least=1, most=None)
        least = (alpha + 1) // 2 if integral else Fraction(alpha, 2)
        for e, x in program.xs[0].names.items():
            load = [block.names[e] for block in program.zs if e in block.names]
            program.model.row(f"most_{e}", {x: -alpha, **dict.fromkeys(load, 1)}, "<=", 0)
            program.model.row(f"least_{e}", {x: least, **dict.fromkeys(load, -1)}, "<=", 0)
    return program


def _confirmed(zero: ProgramOptimum, program: SelectionProgram, known: Incumbent) -> ProgramOptimum:
    """Separation has already passed the point, so only the rows of the model are left to test."""
    point = known.point or dict.fromkeys(program.model.variables, 0)
    if program.model.violation(point) or dot(program.model.objective, point) != known.lower:
        raise RuntimeError("a solver proposed a point that is infeasible, or not worth what it said")
    x, *z = (tuple(map(Fraction, block.point(point))) for block in [*program.xs, *program.zs])
    return replace(
        zero, lower=Fraction(known.lower), upper=Fraction(known.upper), bound=known.bound, x=x, z=tuple(z)
    )
