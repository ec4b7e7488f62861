"""`solve`: the offline optimum of an instance."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from lps.budget import exhausted, grace, limits
from lps.errors import InputError
from lps.fields import Json
from lps.functions.coverage import Coverage
from lps.numbers import Certain, Enclosure
from lps.optima.answer import Optimum, Proof, Solution
from lps.optima.optimum import optimum
from lps.problems.instances import Assignment, Instance, Packing, RankSum
from verifier.files.load import load_instance
from verifier.results import Result, Row, show_list, show_value

_SMALL = 10  # elements, up to which a packing is certified without being asked
_MAX_SETS_SHOWN = 20
_WRITING_SECONDS = 600  # to write points that are already found as mixtures of independent sets
_PROOFS = {
    "certificate": "certificate (`recheck` can confirm the solution and the bound)",
    "solver": "solver (the solution is checked exactly; the bound has no certificate)",
    "none": "none (the value is still open)",
}


@dataclass(frozen=True)
class GuessValues:
    """OPT_α and the value of LP2(α), for one guess α."""

    opt: Certain
    lp: Certain


@dataclass(frozen=True, kw_only=True)
class SolveResult(Result):
    """The optimum, a solution that attains it, and who vouches that none is better."""

    verb = "solve"
    problem: str
    opt: Certain
    solution: Solution
    proof: Proof
    rank: Fraction | None = None  # packing: the value of a base
    k_star: Certain | None = None
    k_star_witness: tuple[int, ...] | None = None  # a set at which the minimum in k* is attained
    min_frequency: Fraction | None = None
    lp1: Certain | None = None
    by_alpha: Mapping[int, GuessValues] | None = None
    instance: Json | None = None  # left out for a callable that is too large to list

    def rows(self) -> list[Row]:
        rows = [("problem", self.problem), ("opt", show_value(self.opt)), ("solution", self._solution())]
        numbers = {"rank": self.rank, "k*": self.k_star, "min frequency": self.min_frequency, "LP1": self.lp1}
        rows += [(label, show_value(value)) for label, value in numbers.items() if value is not None]
        if self.k_star_witness is not None:
            rows.append(("k* witness", _braced(self.k_star_witness)))
        for alpha, guess in (self.by_alpha or {}).items():
            rows.append((f"α = {alpha}", f"OPT_α {show_value(guess.opt)}, LP2 {show_value(guess.lp)}"))
        return [*rows, ("proof", _PROOFS[self.proof])]

    def _solution(self) -> str:
        if self.problem not in (Packing.problem, Assignment.problem):
            return _braced(self.solution)
        lines = [_braced(part) for part in self.solution[:_MAX_SETS_SHOWN]]
        if self.problem == Assignment.problem:
            lines = [f"agent {index}: {line}" for index, line in enumerate(lines)]
        if len(self.solution) > len(lines):
            lines.append(f"... ({len(self.solution):,} in all; --json lists them)")
        return "\n".join(lines) or "no base"


def _braced(elements: Any) -> str:
    return "{" + show_list(elements) + "}"


def solve(
    instance: object,
    *,
    as_: str | None = None,
    format: str | None = None,
    certificate: str | os.PathLike[str] | None = None,
    export: str | os.PathLike[str] | None = None,
    seconds: float | None = None,
    memory: int | None = None,
) -> SolveResult:
    """The offline optimum of an instance, or of anything else that `load` accepts.

    `certificate` names a file for a proof that `recheck` confirms, and `export` an .lp or .mps file for
    the 0-1 program. At a limit, values that are still open are enclosures and `stopped` is set.
    """
    with limits(seconds, memory):
        loaded = load_instance(instance, as_=as_, format=format)
        problem, notes = loaded.instance, list(loaded.notes)
        form = _json_form(problem, needed=certificate is not None)
        if export is not None:
            from lps.optima.export import export_program

            notes += export_program(problem, export)
        certify = certificate is not None
        best = optimum(problem, certify=certify or (isinstance(problem, Packing) and problem.size <= _SMALL))
        result = SolveResult(
            problem=problem.problem, opt=best.value, solution=best.solution, proof=best.proof, instance=form
        )
        claims: Json = {}
        if isinstance(problem, Packing):
            result, claims = _with_k_star(result, problem, best)
        elif isinstance(problem, RankSum):
            result, claims = _with_programs(result, problem, certify=certify)
        stopped = exhausted() if _is_open(result) else None
        if best.proof == "none":
            stopped = stopped or "stopped at a limit on size"
        elif not stopped and isinstance(result.k_star, Enclosure):
            notes.append("k* is only enclosed: the closed sets are too many to try")
        if form is None and result.proof == "certificate":  # the checker starts from the JSON form
            result = replace(result, proof="solver")
        if certificate is not None:
            from lps.optima.certificate import claim, write_solve_certificate

            statement = write_solve_certificate(
                certificate, {"instance": form, **claim(problem, best), **claims}
            )
            if statement and (stopped or result.proof != "certificate"):
                notes.append(f"the certificate proves only this: {statement}")
        return replace(result, notes=(*notes, *result.notes), stopped=stopped)


def _json_form(instance: Instance, *, needed: bool) -> Json | None:
    try:
        return instance.to_json()
    except InputError:
        if needed:
            raise
        return None


def _with_k_star(result: SolveResult, instance: Packing, best: Optimum) -> tuple[SolveResult, Json]:
    from lps.optima.packing.k_star import k_star
    from lps.optima.packing.opt import why_no_base

    function = instance.function
    bound, obstacle = k_star(function, best), why_no_base(function)
    return replace(
        result,
        rank=Fraction(function.full_value),
        k_star=bound.value,
        k_star_witness=bound.attained_by,
        min_frequency=Fraction(function.min_frequency) if isinstance(function, Coverage) else None,
        notes=(obstacle,) if obstacle else (),
    ), {"k_star": bound.to_json()}


def _with_programs(result: SolveResult, instance: RankSum, *, certify: bool) -> tuple[SolveResult, Json]:
    from lps.optima.ranksum import guess_optimum, guesses, relaxation

    lp1 = relaxation(instance)
    lp2 = {alpha: relaxation(instance, alpha) for alpha in guesses(instance.size)}
    opts = {alpha: guess_optimum(instance, alpha, certify=certify) for alpha in lp2}
    by_alpha = {alpha: GuessValues(opts[alpha].value, lp2[alpha].value) for alpha in lp2}
    result = replace(result, lp1=lp1.value, by_alpha=by_alpha)
    if result.proof == "certificate" and any(answer.bound is None for answer in opts.values()):
        result = replace(result, notes=("some OPT_α have no certificate, and rest on CP-SAT's word",))
    if not certify:
        return result, {}
    with grace(_WRITING_SECONDS):
        guessed = {str(alpha): {"opt": opts[alpha].claim(), "lp": lp2[alpha].claim()} for alpha in lp2}
        return result, {"lp1": lp1.claim(), "by_alpha": guessed}


def _is_open(result: SolveResult) -> bool:
    guesses = [value for guess in (result.by_alpha or {}).values() for value in (guess.opt, guess.lp)]
    return any(isinstance(value, Enclosure) for value in [result.opt, result.k_star, result.lp1, *guesses])
