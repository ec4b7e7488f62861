"""Solve a `SelectionProgram` in 0-1 variables: by exact branch and cut, with a proof, or by CP-SAT."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias

from lps.budget import checkpoint, exhausted, progress
from lps.errors import LimitReached
from lps.exact.integer import solve_integer
from lps.exact.lp import Basis, Optimal, Unbounded, solve_lp
from lps.fields import Json
from lps.numbers import Rational
from lps.optima.program import SelectionProgram

Point: TypeAlias = Mapping[str, Rational]

_FIRST_NODES = 40  # tried before CP-SAT; they also find the rank rows that matter
_CERTIFYING_NODES = 20_000
_SMALL_PROGRAM = 600  # variables, up to which the first nodes cost less than loading CP-SAT
# CP-SAT starts afresh after each batch of rank rows, and refuses weights past 64 bits. So it takes turns
# with the exact search: this many batches, and then this many nodes.
_TURNS = ((6, 500), (24, 5_000), (96, None))
_ROUNDING_PERIOD = 16  # nodes


@dataclass(frozen=True)
class Incumbent:
    """A value that is attained, a bound, and the proof of the bound where there is one."""

    lower: Rational
    upper: Rational
    bound: Json | None
    point: Point | None = None  # None until the value that the search was given is beaten

    @property
    def closed(self) -> bool:
        return self.lower == self.upper


@dataclass(frozen=True)
class _Subproblem:
    fixed: dict[str, int]
    upper: Rational
    bound: Json | None  # what proves `upper`, inherited from the parent
    basis: Basis | None = None


def solve_program(program: SelectionProgram, known: Incumbent, *, certify: bool) -> Incumbent:
    """Improve on what is known until the value is settled or a limit is reached."""
    if program.lazy or len(program.model.variables) <= _SMALL_PROGRAM:
        known = branch_and_cut(program, known, _FIRST_NODES)
    best = known
    for batches, nodes in _TURNS:
        if best.closed or exhausted():
            break
        best = _by_cp_sat(program, best, batches)
        if certify or not best.closed:
            start = replace(known, lower=best.lower, point=best.point)
            exact = branch_and_cut(program, start, _CERTIFYING_NODES if best.closed else nodes)
            keep_upper = exact.lower <= best.upper < exact.upper
            best = replace(best, lower=exact.lower, point=exact.point) if keep_upper else exact
    return best


def _by_cp_sat(program: SelectionProgram, known: Incumbent, batches: int) -> Incumbent:
    """Solve the relaxation, add the rank rows that its solution breaks, and repeat."""
    try:
        for _ in range(batches):
            outcome = solve_integer(program.model, workers=4)
            if outcome.solution is None or outcome.value is None or outcome.bound is None:
                break
            broken = list(program.separate(outcome.solution))
            if not broken and outcome.value > known.lower:
                known = replace(known, lower=outcome.value, point=outcome.solution)
            if known.lower <= outcome.bound < known.upper:
                known = replace(known, upper=outcome.bound, bound=None)
            if known.closed or not broken or outcome.status != "optimal":
                break
            for row in broken:
                program.model.add(row)
    except LimitReached:
        pass
    return known


def branch_and_cut(program: SelectionProgram, known: Incumbent, nodes: int | None = None) -> Incumbent:
    """Depth-first search with exact linear programs, for at most `nodes` nodes."""
    lower, point = known.lower, known.point
    stack = [_Subproblem({}, known.upper, None)]
    tree: list[Json | None] = []
    try:
        while stack and len(tree) != nodes:
            checkpoint()
            node = stack[-1]
            step, children = node.bound, []
            if node.upper > lower:
                step, answer = _relax(program, node)
                upper = program.rounded_down(answer.value) if answer else lower
                if answer and upper > lower:
                    name = _most_fractional(answer.primal)
                    due = name is not None and len(tree) % _ROUNDING_PERIOD == 0
                    found = _rounded(program, answer) if due else answer
                    if found and found.value > lower and _most_fractional(found.primal) is None:
                        lower, point = found.value, found.primal
                    if name is not None and upper > lower:
                        children = [
                            _Subproblem({**node.fixed, name: b}, upper, step, answer.basis) for b in (0, 1)
                        ]
                        step = {"rule": "branch", "on": name}
            stack[-1:] = children
            tree.append(step)
            progress("branch and cut", len(tree))
    except LimitReached:
        pass
    upper = max([lower, *(node.upper for node in stack)])
    if upper >= known.upper:
        return replace(known, lower=lower, point=point)
    tree += [node.bound for node in reversed(stack)]
    return Incumbent(lower, upper, {"rule": "tree", "nodes": tree}, point)


def _relax(program: SelectionProgram, node: _Subproblem) -> tuple[Json, Optimal | None]:
    """The rule that bounds this node, and its optimal point unless it has no point at all."""
    model = program.model
    try:
        for name, bit in node.fixed.items():
            model.set_bounds(name, bit, bit)
        answer = solve_lp(model, separate=program.separate, start=node.basis)
    finally:
        for name in node.fixed:
            model.set_bounds(name, 0, 1)
    if isinstance(answer, Unbounded):
        raise RuntimeError("a program in 0-1 variables was called unbounded")
    return program.proof(answer), answer if isinstance(answer, Optimal) else None


def _rounded(program: SelectionProgram, answer: Optimal) -> Optimal | None:
    """The best point whose choices x are made greedily, in the order of their fractional values."""
    fixed: dict[str, int] = {}
    taken: set[int] = set()
    for x in program.xs:
        share = {e: answer.primal[name] for e, name in x.names.items() if e not in taken}
        chosen = set(
            x.matroid.greedy(sorted((e for e in share if share[e]), key=share.__getitem__, reverse=True))
        )
        fixed |= {name: int(e in chosen) for e, name in x.names.items()}
        taken |= chosen
    return _relax(program, _Subproblem(fixed, answer.value, None, answer.basis))[1]


def _most_fractional(point: Mapping[str, Fraction]) -> str | None:
    """The choices x go first: once they are whole, the rest of a vertex is whole too."""
    fractional = [name for name, value in point.items() if value.denominator != 1]
    return min(fractional, key=lambda name: (name[0] != "x", abs(2 * point[name] - 1)), default=None)
