"""`game`: the best ratio that any algorithm can have."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, is_dataclass
from fractions import Fraction
from typing import Any, Literal

from adversaries.games.solver import GameRequest, GameSolver, HardCase
from adversaries.request_answer.strategies import PolicyLine
from adversaries.tasks.workers import Workers
from lps.budget import limits
from lps.certificates.verdicts import Rejected, entries, mapping, number
from lps.errors import InputError, quoted, suggestion
from lps.fields import Json
from lps.numbers import Certain, between, exact_text
from lps.optima.answer import Proof
from verifier import problems
from verifier.checker.certificates import write_certificate
from verifier.checker.discovery import can_check, require_checker
from verifier.results import Result, Row, show_ratio, show_value, trust_rows
from verifier.saved_strategy import write_strategy
from verifier.tables.decorator import tabulated
from verifier.user_code import is_problem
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
    goal, trusted
        For your own problem: "min" or "max", and the optional parts of its class that are taken on trust.
    value, opt : Fraction or None
        Where nature draws: the expectations of the best policy and of the optimum.
    policy, policy_size
        For your own problem, the optimal algorithm's first 500 lines, each with `history`, `state`, `answer`
        and `chance`, and the number of all. A large game has them only with `strategy` or `certificate`.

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
    goal: Literal["max", "min"] | None = None  # this and what follows: only for a user's own problem
    value: Fraction | None = None
    opt: Fraction | None = None
    trusted: tuple[str, ...] | None = None
    policy: tuple[PolicyLine, ...] | None = None
    policy_size: int | None = None

    def __post_init__(self) -> None:
        """A saved result holds the cases as plain data, which only the problem can read."""
        solver = self._words()
        if self.distribution and not all(map(is_dataclass, self.distribution)):
            cases = tuple(_read_case(solver, *entry) for entry in entries(self.distribution, "distribution"))
            object.__setattr__(self, "distribution", cases)
        super().__post_init__()

    def rows(self) -> list[Row]:
        solver = self._words()
        name = f"{self.problem} on {self.arena}"
        if self.goal:
            name = f"{self.problem}({self.arena}), with {'a cost' if self.goal == 'min' else 'a gain'}"
        rows = [("game", name), ("algorithms", solver.algorithms(self))]
        rows += [
            (key, show_value(n)) for key, n in (("value", self.value), ("opt", self.opt)) if n is not None
        ]
        rows.append(("ratio", show_ratio(self.ratio)))
        if adversary := _distribution_text(self.distribution or ()) or solver.adversary(self):
            rows.append(("adversary", adversary))
        if self.policy:
            rows.append(("policy", solver.policy(self.policy, self.policy_size or 0)))
        return [*rows, *trust_rows(self.trusted), ("proof", self.proof)]

    def _words(self) -> Any:
        if self.goal is None:
            return _solver(self.problem)
        from verifier.own_problems.words import Words

        return Words()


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


@tabulated
def game(
    problem: object,
    arena: object = None,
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
    problem : {"packing", "secretary", "disposal"}, or your own
        Your own is an object, a class or "FILE.py:Class".
    arena, format
        "covers:N,M" for packing and disposal, or "multigraphs:N,M" for packing. For secretary a matroid, a
        file or a catalogue name, as in `load`. Your own problem has none.
    with_ : dict, optional
        "randomised" allows coins. For packing covers, "min-frequency" announces F_min. Disposal needs "rank".
        For your own problem's class, its parameters.
    measure : str, optional
        As in `worst_order`.
    certificate, strategy : path, optional
        A file for a proof that `recheck` confirms; and a .json file for the optimal algorithm, which the
        other verbs then take as `algorithm`.
    seconds, memory : optional
        Limits, in seconds and bytes. At one, the ratio is an enclosure.
    jobs, scheduler, resume
        As in `search`.
    for_ : str or list of str, optional
        Ranges such as "n in 3..8" or "p in 1/4, 1/2", to ask once for each value. A value fills `{n}` in the
        arguments, or else sets the parameter of that name. The result is then a `TableResult`.

    Returns
    -------
    GameResult

    Examples
    --------
    >>> verifier.game("secretary", "uniform:4,1").ratio
    Fraction(11, 24)
    """
    if not isinstance(with_, Mapping | None):
        raise InputError(f"with_: expected a dictionary of settings, got {quoted(with_)}")
    _check_targets(certificate, strategy)
    strategies, workers = certificate is not None or strategy is not None, Workers(jobs, scheduler, resume)
    if is_problem(problem):
        from verifier.own_problems import games

        if not (arena is measure is format is None):
            raise InputError("your own problem takes no arena, --measure or --format; --with sets parameters")
        with limits(seconds, memory):
            fields, content = games.game(problem, with_ or {}, workers, strategies=strategies)
        fields["notes"] += _write(content, certificate, strategy, fields["stopped"])
        return GameResult(**fields)
    solver, problem = _solver(problem), str(problem)
    if arena is None:
        raise InputError(f"the game of {problem} needs an arena, such as covers:3,4 or a matroid")
    measure = read_measure(measure, problems.named(problem), "probability")
    if certificate is not None:
        require_checker(problem, "game")
    request = GameRequest(
        problem=problem,
        arena=arena,
        settings=with_ or {},
        measure=measure,
        format=format,
        workers=workers,
        strategies=strategies,
    )
    with limits(seconds, memory):
        solved = solver.solve(request)
    value = solved.value
    content = {"problem": problem, "arena": solved.form, "ratio": exact_text(value.upper)}
    content |= {"algorithm": value.algorithm, "adversary": value.adversary}
    notes = (*solved.notes, *_write(content, certificate, strategy, value.stopped))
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


def _write(
    content: Json, certificate: _Path | None, strategy: _Path | None, stopped: str | None
) -> tuple[str, ...]:
    """Write the files that were asked for, or return a note on why not."""
    if stopped and (certificate or strategy):
        return ("no file was written, because the strategies are not finished",)
    if certificate is not None:
        write_certificate(certificate, "game", content)
    if strategy is not None:
        write_strategy(strategy, {key: part for key, part in content.items() if key != "adversary"})
    return ()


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
