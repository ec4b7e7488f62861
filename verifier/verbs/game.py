"""`game`: the best ratio that any algorithm can have."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from adversaries.games.outcome import HardCase, Outcome
from adversaries.tasks.workers import Workers
from lps.budget import limits
from lps.errors import InputError, quoted, suggestion
from lps.fields import Json
from lps.numbers import Certain, between, exact_text
from lps.storage import write_text
from verifier.checker.certificates import write_certificate
from verifier.problems import named
from verifier.results import Result, Row, show_list, show_ratio, show_value
from verifier.saved_strategy import FORMAT as STRATEGY_FORMAT
from verifier.verbs.played import read_measure

PROBLEMS = ("packing", "secretary")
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
    proof: Literal["certificate", "none"]
    problem: str
    arena: str
    randomised: bool
    measure: str | None = None
    min_frequency: Fraction | None = None  # where it is announced
    sets_needed: int | None = None  # the fewest sets with which an adaptive adversary forces the ratio
    distribution: tuple[HardCase, ...] | None = None  # an oblivious adversary's; empty where the ratio is 1

    def rows(self) -> list[Row]:
        if self.problem == "secretary":
            rules = f"randomised and ordinal, told the matroid; {self.measure} measure"
        else:
            kind = "randomised, against an oblivious adversary" if self.randomised else "deterministic"
            told = "F_min hidden" if self.min_frequency is None else f"told F_min = {self.min_frequency}"
            rules = f"{kind}; {told}"
        rows = [("game", f"{self.problem} on {self.arena}"), ("algorithms", rules)]
        rows.append(("ratio", show_ratio(self.ratio)))
        if self.sets_needed is not None:
            rows.append(("adversary", f"needs {self.sets_needed} sets"))
        if self.distribution:
            lines = [_case_text(case) for case in self.distribution[:_SHOWN_CASES]]
            more = [f"... ({len(self.distribution):,} in all)"] * (len(self.distribution) > _SHOWN_CASES)
            rows.append(("adversary", "\n".join(lines + more)))
        return [*rows, ("proof", self.proof)]


def _case_text(case: HardCase) -> str:
    if case.sets is not None:
        shown = " ".join("{" + ",".join(map(str, points)) + "}" for points in case.sets)
    else:
        shown = f"best first {show_list(case.ranking or ())}, counting {show_list(case.counted or ())}"
    return f"{shown} (opt {case.opt}) with chance {show_value(case.chance)}"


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
    if not isinstance(problem, str) or problem not in PROBLEMS:
        raise InputError(f"there is no game for {quoted(problem)}{suggestion(str(problem), PROBLEMS)}")
    if not isinstance(with_, Mapping | None):
        raise InputError(f"with_: expected a dictionary of settings, got {quoted(with_)}")
    measure = read_measure(measure, named(problem), "probability")
    _check_targets(certificate, strategy)
    workers, wanted = Workers(jobs, scheduler, resume), certificate is not None or strategy is not None
    with limits(seconds, memory):
        if measure is None:
            outcome, form, fields = _packing(arena, with_ or {}, format, workers, wanted)
        else:
            outcome, form, fields = _secretary(arena, with_ or {}, format, workers, measure)
    notes = list(fields.pop("notes", ()))
    content: Json = {"problem": problem, "arena": form, "ratio": exact_text(outcome.upper)}
    if outcome.stopped and wanted:
        notes.append("no file was written, because the strategies are not finished")
    elif wanted:
        content["algorithm"] = outcome.algorithm
        if certificate is not None:
            write_certificate(certificate, "game", {**content, "adversary": outcome.adversary})
        if strategy is not None:
            write_text(
                strategy, json.dumps({"format": STRATEGY_FORMAT, "kind": "strategy", **content}) + "\n"
            )
    hard = outcome.distribution
    return GameResult(
        ratio=between(outcome.lower, outcome.upper),
        proof="none" if outcome.stopped else "certificate",
        problem=problem,
        measure=measure,
        sets_needed=outcome.sets_needed if outcome.lower == outcome.upper < 1 else None,
        distribution=None if hard is None else tuple(sorted(hard, key=lambda case: -case.chance)),
        notes=tuple(notes),
        stopped=outcome.stopped,
        **fields,
    )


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


def _packing(
    name: object, settings: Mapping[str, object], format: str | None, workers: Workers, strategies: bool
) -> tuple[Outcome, Json, dict[str, Any]]:
    from verifier.problems.packing.game.arenas import cover_arena
    from verifier.problems.packing.game.minimax import solve_deterministic
    from verifier.problems.packing.game.oblivious import solve_randomised

    if format is not None:
        raise InputError("--format is for the file of a matroid, and the packing game reads none")
    arena = cover_arena(name, settings)
    if arena.randomised:
        outcome = solve_randomised(arena, workers)
    else:
        outcome = solve_deterministic(arena, workers, strategies=strategies)
    fields = {
        "arena": f"covers:{arena.points},{arena.sets}",
        "randomised": arena.randomised,
        "min_frequency": None if arena.min_frequency is None else Fraction(arena.min_frequency),
    }
    return outcome, arena.to_json(), fields


def _secretary(
    source: object, settings: Mapping[str, object], format: str | None, workers: Workers, measure: str
) -> tuple[Outcome, Json, dict[str, Any]]:
    from verifier.loading import load_matroid_with_notes
    from verifier.problems.secretary.game.secretary import solve_secretary

    if settings:
        raise InputError(f"the secretary game has no parameter {quoted(next(iter(settings)))}; it takes none")
    matroid, notes = load_matroid_with_notes(source, format=format)
    if measure == "utility":
        measure = "ordinal"
        notes = (*notes, "the worst utility over all weights is the ordinal measure, so that game was solved")
    form = {"matroid": matroid.to_json(), "measure": measure}
    outcome = solve_secretary(
        matroid, measure, workers, {"verb": "game", "problem": "secretary", "arena": form}
    )
    named = isinstance(source, str | os.PathLike)
    name = str(source) if named else f"a matroid of rank {matroid.rank()} on {matroid.size} elements"
    return outcome, form, {"arena": name, "randomised": True, "notes": notes}
