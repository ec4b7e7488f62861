"""`game`: the best ratio that any algorithm can have."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, is_dataclass
from fractions import Fraction
from typing import Any

from adversaries.games.solver import GameRequest, GameSolver, HardCase
from adversaries.tasks.workers import Workers
from lps.budget import limits
from lps.certificates.verdicts import Rejected, entries, mapping, number
from lps.errors import InputError, quoted, suggestion
from lps.numbers import Certain, between, exact_text
from lps.optima.answer import Proof
from verifier import problems
from verifier.checker.certificates import write_certificate
from verifier.checker.discovery import can_check, require_checker
from verifier.results import Result, Row, show_ratio, show_value
from verifier.saved_strategy import write_strategy
from verifier.verbs.played import read_measure

_SHOWN_CASES = 12
_Path = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True)
class GameResult(Result):
    """The answer of `game`.

    Attributes
    ----------
    ratio, proof
        No algorithm of the kind asked about has a better worst case. `proof` is "certificate" or "none".
    problem, arena, randomised, measure, min_frequency
        The game that was solved. `min_frequency` is set where it is announced.
    sets_needed : int or None
        The fewest sets with which an adaptive adversary forces the ratio.
    distribution : tuple or None
        An oblivious adversary's cases, each with its `chance`. It is empty where the ratio is 1.

    Examples
    --------
    >>> result = verifier.game("packing", "covers:3,4")
    >>> result.ratio, result.sets_needed
    (Fraction(1, 2), 4)
    """

    verb = "game"
    ratio: Certain
    proof: Proof
    problem: str
    arena: str
    randomised: bool
    measure: str | None = None
    min_frequency: Fraction | None = None  # where it is announced
    sets_needed: int | None = None  # the fewest sets with which an adaptive adversary forces the ratio
    distribution: tuple[Any, ...] | None = None  # an oblivious adversary's; empty where the ratio is 1

    def __post_init__(self) -> None:
        """A saved result holds the cases as plain data, which only the problem can read."""
        solver = _solver(self.problem)
        if self.distribution and not all(map(is_dataclass, self.distribution)):
            cases = tuple(_read_case(solver, *entry) for entry in entries(self.distribution, "distribution"))
            object.__setattr__(self, "distribution", cases)
        super().__post_init__()

    def rows(self) -> list[Row]:
        solver = _solver(self.problem)
        rows = [("game", f"{self.problem} on {self.arena}"), ("algorithms", solver.algorithms(self))]
        rows.append(("ratio", show_ratio(self.ratio)))
        if adversary := _distribution_text(self.distribution or ()) or solver.adversary(self):
            rows.append(("adversary", adversary))
        return [*rows, ("proof", self.proof)]


def _read_case(solver: GameSolver, form: object, where: str) -> HardCase:
    try:
        given = mapping(form, where)
        chance, opt = (Fraction(number(given.get(key), f"{where}.{key}")) for key in ("chance", "opt"))
    except Rejected as flaw:
        raise InputError(str(flaw)) from None
    return solver.read_case(given, where, chance, opt)


def _distribution_text(cases: Sequence[HardCase]) -> str:
    lines = [
        f"{case} (opt {case.opt}) with chance {show_value(case.chance)}" for case in cases[:_SHOWN_CASES]
    ]
    if len(cases) > _SHOWN_CASES:
        lines.append(f"... ({len(cases):,} in all)")
    return "\n".join(lines)


def game(
    problem: str,
    arena: object,
    *,
    with_: Mapping[str, object] | None = None,
    measure: str | None = None,
    format: str | None = None,
    certificate: _Path | None = None,
    strategy: _Path | None = None,
    seconds: float | None = None,
    memory: int | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    resume: str | None = None,
) -> GameResult:
    """The best worst-case ratio that any algorithm can have, as the value of a zero-sum game.

    Parameters
    ----------
    problem : {"packing", "secretary"}
    arena, format
        "covers:N,M" for packing. For secretary a matroid, a file or a catalogue name, as in `load`.
    with_ : dict, optional
        For packing: "min-frequency" announces F_min, and "randomised" allows coins.
    measure : str, optional
        As in `worst_order`.
    certificate, strategy : path, optional
        A file for a proof that `recheck` confirms; and a .json file for the optimal algorithm, which the
        other verbs then take as `algorithm`.
    seconds, memory : optional
        Limits, in seconds and bytes. At one, the ratio is an enclosure.
    jobs, scheduler, resume
        As in `search`.

    Returns
    -------
    GameResult

    Examples
    --------
    >>> verifier.game("secretary", "uniform:4,1").ratio
    Fraction(11, 24)
    """
    solver = _solver(problem)
    if not isinstance(with_, Mapping | None):
        raise InputError(f"with_: expected a dictionary of settings, got {quoted(with_)}")
    measure = read_measure(measure, problems.named(problem), "probability")
    _check_targets(certificate, strategy)
    if certificate is not None:
        require_checker(problem, "game")
    request = GameRequest(
        problem=problem,
        arena=arena,
        settings=with_ or {},
        measure=measure,
        format=format,
        workers=Workers(jobs, scheduler, resume),
        strategies=certificate is not None or strategy is not None,
    )
    with limits(seconds, memory):
        solved = solver.solve(request)
    value, notes = solved.value, solved.notes
    if value.stopped and request.strategies:
        notes = (*notes, "no file was written, because the strategies are not finished")
    elif request.strategies:
        content = {
            "problem": problem,
            "arena": solved.form,
            "ratio": exact_text(value.upper),
            "algorithm": value.algorithm,
        }
        if certificate is not None:
            write_certificate(certificate, "game", {**content, "adversary": value.adversary})
        if strategy is not None:
            write_strategy(strategy, content)
    hard = value.distribution
    return GameResult(
        ratio=between(value.lower, value.upper),
        proof="none" if value.stopped else "certificate" if can_check(problem, "game") else "solver",
        problem=problem,
        arena=solved.arena,
        randomised=solved.randomised,
        measure=measure,
        distribution=None if hard is None else tuple(sorted(hard, key=lambda case: -case.chance)),
        notes=notes,
        stopped=value.stopped,
        **solved.fields,
        **value.fields,
    )


def _solver(problem: object) -> GameSolver:
    if problem in problems.names() and (solver := problems.named(problem).game_solver()):
        return solver
    having = [other.name for other in problems.every() if other.game_solver()]
    raise InputError(f"there is no game for {quoted(problem)}{suggestion(str(problem), having)}")


def _check_targets(certificate: _Path | None, strategy: _Path | None) -> None:
    """Refuse now what would otherwise fail after the work."""
    if strategy is not None and not os.fspath(strategy).endswith(".json"):
        raise InputError(
            f"--strategy {quoted(os.fspath(strategy))}: --algorithm needs a name ending in .json"
        )
    paths = [path for path in (certificate, strategy) if path is not None]
    for path in paths:
        if not os.path.isdir(os.path.dirname(os.path.realpath(path))):
            raise InputError(f"cannot write {os.fspath(path)}: its folder does not exist")
    if len(set(map(os.path.realpath, paths))) < len(paths):
        raise InputError("--certificate and --strategy name one file; the certificate alone can be played")
