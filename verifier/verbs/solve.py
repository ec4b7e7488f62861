"""`solve`: the offline optimum of an instance."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from adversaries.instance import Instance
from lps.budget import exhausted, limits
from lps.errors import InputError
from lps.fields import Json
from lps.numbers import Certain
from lps.optima.answer import Proof, Solution
from lps.plain_values import USERS_VALUES, shown
from verifier.loading import load_instance
from verifier.problems import named, of
from verifier.problems.ranksum.instance import GuessValues
from verifier.results import Result, Row, show_list, show_value, trust_rows
from verifier.tables.decorator import tabulated

_Path = str | os.PathLike[str]
_MAX_SETS_SHOWN = 20
_PROOFS = {
    "certificate": "certificate (`recheck` can confirm the solution and the bound)",
    "solver": "solver (the solution is worth this exactly; that none is better has no certificate)",
    "none": "none (the value is still open)",
}


@dataclass(frozen=True, kw_only=True)
class SolveResult(Result):
    """The answer of `solve`. Fields that belong to another problem are None.

    Attributes
    ----------
    problem, instance
        The problem's name, and the instance in JSON form, unless it is a callable too large to list.
    opt, solution
        The optimum, and a solution that attains it, or its lower end while it is open.
    proof : {"certificate", "solver", "none"}
        Who vouches that no solution is better.
    rank, min_frequency, k_star, k_star_witness
        For packing: the value of a base, F_min, k*, and a set at which the minimum in k* is attained.
    lp1, by_alpha
        For ranksum: the value of LP1, and OPT_α and LP2(α) for each guess α.
    trusted : tuple of str, or None
        For your own problem, whose `solution` lists the answers: `("opt",)` if no play attains the class's.

    Examples
    --------
    >>> result = verifier.solve([{1}, {2}, {1, 2}])
    >>> sorted(result.solution), result.proof
    ([(0, 1), (2,)], 'certificate')
    """

    verb = "solve"
    problem: str
    opt: Certain
    solution: Solution | tuple[Any, ...] = field(metadata=USERS_VALUES)
    proof: Proof
    rank: Fraction | None = None  # packing: the value of a base
    k_star: Certain | None = None
    k_star_witness: tuple[int, ...] | None = None  # a set at which the minimum in k* is attained
    min_frequency: Fraction | None = None
    lp1: Certain | None = None
    by_alpha: Mapping[int, GuessValues] | None = None
    instance: Json | None = None  # left out for a callable that is too large to list
    trusted: tuple[str, ...] | None = None  # only for a user's own problem

    def rows(self) -> list[Row]:
        rows = [("problem", self.problem), ("opt", show_value(self.opt)), ("solution", self._solution())]
        numbers = {"rank": self.rank, "k*": self.k_star, "min frequency": self.min_frequency, "LP1": self.lp1}
        rows += [(label, show_value(value)) for label, value in numbers.items() if value is not None]
        if self.k_star_witness is not None:
            rows.append(("k* witness", _braced(self.k_star_witness)))
        for alpha, guess in (self.by_alpha or {}).items():
            rows.append((f"α = {alpha}", f"OPT_α {show_value(guess.opt)}, LP2 {show_value(guess.lp)}"))
        return [
            *rows,
            *trust_rows(self.trusted),
            ("proof", "the class" if self.trusted else _PROOFS[self.proof]),
        ]

    def _solution(self) -> str:
        if self.trusted is not None:
            return show_list(map(shown, self.solution)) or "none"
        if (label := named(self.problem).part_label) is None:
            return _braced(self.solution)
        lines = [
            label.format(index) + _braced(part) for index, part in enumerate(self.solution[:_MAX_SETS_SHOWN])
        ]
        if len(self.solution) > len(lines):
            lines.append(f"... ({len(self.solution):,} in all; --json lists them)")
        return "\n".join(lines) or "no base"


def _braced(elements: Any) -> str:
    return "{" + show_list(elements) + "}"


@tabulated
def solve(
    instance: object,
    *,
    problem: object = None,
    with_: Mapping[str, object] | None = None,
    as_: str | None = None,
    format: str | None = None,
    certificate: _Path | None = None,
    export: _Path | None = None,
    seconds: float | None = None,
    memory: int | None = None,
) -> SolveResult:
    """The offline optimum of an instance.

    Parameters
    ----------
    instance, as_, format
        The instance and how to read it, as in `load`. For your own problem, a list of requests or a JSON
        file.
    problem, with_ : optional
        Your own problem's object, class or "FILE.py:Class", and the parameters for a class.
    certificate : path, optional
        A file for a proof that `recheck` confirms.
    export : path, optional
        An .lp or .mps file for the 0-1 program.
    seconds, memory : optional
        Limits, in seconds and bytes. At one, values that are still open are enclosures and `stopped` is set.
    for_ : str or list of str, optional
        Ranges such as "n in 3..8" or "p in 1/4, 1/2", to ask once for each value. A value fills `{n}` in the
        arguments, or else sets the parameter of that name. The result is then a `TableResult`.
    jobs : int
        The number of local processes that share the rows.

    Returns
    -------
    SolveResult

    Examples
    --------
    >>> verifier.solve("complete:4").opt  # disjoint spanning trees
    Fraction(2, 1)
    """
    with limits(seconds, memory):
        if problem is not None or with_ or (isinstance(instance, Instance) and of(instance).user_defined):
            for flag, value in {
                "as": as_,
                "format": format,
                "certificate": certificate,
                "export": export,
            }.items():
                if value is not None:
                    raise InputError(f"--{flag}: `solve` has it only for the built-in problems")
            return _own(instance, problem, with_)
        return _built_in(instance, as_, format, certificate, export)


def _own(source: object, problem: object, with_: Mapping[str, object] | None) -> SolveResult:
    from verifier.own_problems import playing, reading

    instance, note = reading.instance_at(source, problem, with_)
    fields = playing.solve(instance)
    fields["notes"] = note, *fields["notes"]
    return SolveResult(problem=instance.problem, **fields)


def _built_in(
    instance: object, as_: str | None, format: str | None, certificate: _Path | None, export: _Path | None
) -> SolveResult:
    loaded = load_instance(instance, as_=as_, format=format)
    given, notes, problem = loaded.instance, list(loaded.notes), of(loaded.instance)
    if certify := certificate is not None:
        from verifier.checker.discovery import require_checker

        require_checker(problem.name, "solve")
    form = _json_form(given, needed=certify)
    if export is not None:
        if os.path.splitext(export)[1].lower() not in (".lp", ".mps"):
            raise InputError(f"cannot export to {os.fspath(export)}: the name must end in .lp or .mps")
        notes += problem.export(given, export)
    best = problem.optimum(given, certify=certify or problem.certifies_unasked(given))
    more = problem.details(given, best, certify=certify)
    result = SolveResult(
        problem=problem.name,
        opt=best.value,
        solution=best.solution,
        proof=best.proof,
        instance=form,
        **more.fields,
    )
    stopped = exhausted() if more.open or best.proof == "none" else None
    if best.proof == "none":
        stopped = stopped or "stopped at a limit on size"
    if form is None and result.proof == "certificate":  # the checker starts from the JSON form
        result = replace(result, proof="solver")
    if certificate is not None:
        from verifier.certify import claim, write_solve_certificate

        statement = write_solve_certificate(certificate, {"instance": form, **claim(best), **more.claims})
        if statement and (stopped or result.proof != "certificate"):
            notes.append(f"the certificate proves only this: {statement}")
    return replace(result, notes=(*notes, *more.notes), stopped=stopped)


def _json_form(instance: Instance, *, needed: bool) -> Json | None:
    try:
        return instance.to_json()
    except InputError:
        if needed:
            raise
        return None
