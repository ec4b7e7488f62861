"""Linear programs, solved exactly. Floats propose a basis; rational pivots finish; the proof is checked."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from lps.budget import checkpoint
from lps.exact import glop
from lps.exact.answers import Answer, Basis, Infeasible, Optimal, Unbounded, proves
from lps.exact.model import Constraint, Model, dot
from lps.exact.refine import refined

if TYPE_CHECKING:
    from lps.exact.simplex import Simplex

__all__ = ["Answer", "Basis", "Infeasible", "Optimal", "Unbounded", "optimum_of", "solve_lp"]

Proposer: TypeAlias = Callable[[Model], Basis | None]
Separator: TypeAlias = Callable[[dict[Any, Fraction]], Iterable[Constraint]]

_TINY = 1_000  # variables times constraints, up to which exact pivots cost less than loading a float solver
_TINY_PIVOTS = 100
_REFINEMENTS = 8
_WARM_PIVOTS = 12  # about the cost of a float solve and a fresh factorisation


def solve_lp(
    model: Model,
    *,
    separate: Separator | None = None,
    start: Basis | None = None,
    proposer: Proposer | None = None,
) -> Answer:
    """Solve a program without its integrality conditions. At a limit it raises `LimitReached`.

    `separate` gets each optimal point and returns rows that the point violates, which are added to
    `model`, until it returns none. The rows present at the start must then bound the objective.
    `start` is the basis of a similar program. `proposer` replaces GLOP, and is then always asked first.
    """
    from lps.exact.simplex import Simplex

    simplex = Simplex(model, start)
    answer = _finish(model, simplex, proposer, warm=start is not None)
    while separate is not None and isinstance(answer, Optimal) and (rows := list(separate(answer.primal))):
        checkpoint()
        if not any(_violates(answer.primal, row) for row in rows):
            raise ValueError("separation returned only rows that the point satisfies")
        for row in rows:
            if model.rows.get(row.name) != row:
                model.add(row)
                simplex.add(model.rows[row.name])
        answer = _finish(model, simplex, proposer, warm=True)
    if separate is not None and isinstance(answer, Unbounded):
        raise ValueError("a program with lazy rows must be bounded without them")
    if not proves(model, answer):
        raise RuntimeError("the simplex method gave an answer that its own proof does not support")
    return answer


def optimum_of(
    model: Model, *, separate: Separator | None = None, proposer: Proposer | None = None
) -> Optimal:
    """Solve a program that is known to have an optimum."""
    answer = solve_lp(model, separate=separate, proposer=proposer)
    if not isinstance(answer, Optimal):
        raise ValueError(f"the program is {type(answer).__name__.lower()}")
    return answer


def _violates(point: dict[Any, Fraction], row: Constraint) -> bool:
    level, (lower, upper) = dot(row.terms, point), row.bounds
    return (lower is not None and level < lower) or (upper is not None and level > upper)


def _finish(model: Model, simplex: Simplex, proposer: Proposer | None, *, warm: bool) -> Answer:
    from lps.exact.simplex import OutOfPivots

    tiny = len(model.variables) * (len(model.variables) + len(model.rows)) <= _TINY
    if proposer is None and (tiny or warm):
        with suppress(OutOfPivots):
            return simplex.solve(_TINY_PIVOTS if tiny else _WARM_PIVOTS)
    propose = proposer or glop.propose
    return _guided(model, simplex, propose) or _without_optimum(model, propose) or simplex.solve()


def _guided(model: Model, simplex: Simplex, propose: Proposer) -> Answer | None:
    """Follow ever finer proposals. None where the proposer says that there is no optimum."""
    from lps.exact.simplex import OutOfPivots

    basis = propose(model)
    for _ in range(_REFINEMENTS):
        if basis is None:
            return None
        simplex.restart(basis)
        with suppress(OutOfPivots):
            return simplex.solve(_WARM_PIVOTS)
        basis = refined(model, simplex.vertex(), propose)
    return simplex.solve()


def _without_optimum(model: Model, propose: Proposer) -> Infeasible | Unbounded | None:
    """Test a proposer's claim that there is no optimum, on two programs that always have one."""
    from lps.exact.simplex import Simplex

    def solved(program: Model) -> Answer:
        simplex = Simplex(program, None)
        return _guided(program, simplex, propose) or simplex.solve()

    elastic, slack = Model("max"), object()
    elastic.variables = dict(model.variables)
    elastic.variable(slack, cost=-1)
    for name, row in model.rows.items():
        if row.sense != ">=":
            elastic.row((name, "<="), {**row.terms, slack: -1}, "<=", row.rhs)
        if row.sense != "<=":
            elastic.row((name, ">="), {**row.terms, slack: 1}, ">=", row.rhs)
    nearest = solved(elastic)
    if not isinstance(nearest, Optimal):
        return None
    if nearest.value < 0:
        farkas: dict[Any, Fraction] = {}
        for (name, _), multiplier in nearest.dual.items():
            farkas[name] = farkas.get(name, 0) + multiplier
        return Infeasible(farkas)

    directions = model.copy()
    directions.rows = {name: row._replace(rhs=0) for name, row in model.rows.items()}
    for name, (lower, upper, _) in model.variables.items():
        directions.set_bounds(name, -1 if lower is None else 0, 1 if upper is None else 0)
    steepest = solved(directions)
    if isinstance(steepest, Optimal) and steepest.value:
        return Unbounded({name: nearest.primal[name] for name in model.variables}, steepest.primal)
    return None
