"""`game` on a built-in problem's arena that is written as a request-answer game."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from adversaries.games.solver import GameRequest, GameSolver, GameValue, HardCase, SolvedGame
from adversaries.request_answer.oblivious import HardInput
from adversaries.request_answer.ratios import ratio_at, shortfall
from adversaries.request_answer.rules import Rules
from adversaries.request_answer.saved import SavedPlan
from adversaries.request_answer.solving import solve_game
from lps.certificates.verdicts import number
from lps.errors import InputError, quoted, suggestion
from lps.fields import Json
from lps.numbers import parameter_value
from lps.plain_values import from_plain


def split_settings(settings: Mapping[str, object]) -> tuple[bool, dict[str, object]]:
    """Whether `--with` allows coins, and its other settings."""
    others = dict(settings)
    randomised = parameter_value(
        others.pop("randomised", others.pop("randomized", False)), "--with randomised"
    )
    if not isinstance(randomised, bool):
        raise InputError(f"--with randomised: expected true or false, got {quoted(randomised)}")
    return randomised, others


def arena_sizes(
    arena: object, kind: str, most: Mapping[int, tuple[int, int]], randomised: bool
) -> tuple[int, int]:
    """N and M of an arena's name. `most` gives the greatest M for each N, without coins and with them."""
    pattern = rf"{kind}: *(-?[0-9]{{1,40}}) *, *(-?[0-9]{{1,40}})"
    if not isinstance(arena, str) or not (match := re.fullmatch(pattern, arena)):
        raise InputError(f"expected the arena {kind}:N,M, got {quoted(arena)}")
    n, m = int(match[1]), int(match[2])
    if n not in most or not 1 <= m <= most[n][randomised]:
        reach = ", ".join(str(pair[randomised]) for pair in most.values())
        raise InputError(
            f"{arena}: N must be from {min(most)} to {max(most)}, and M from 1 to {reach} in turn"
            + " for randomised algorithms" * randomised
        )
    return n, m


def read_hard_input(given: Json, where: str, chance: Fraction, opt: Fraction) -> HardInput:
    """A case of a distribution, from its fields in a saved result."""
    if not isinstance(given.get("requests"), list):
        raise InputError(f"{where}.requests: expected a list")
    return HardInput(chance, from_plain(given["requests"]), opt)


class ClassSolver(GameSolver):
    """The score is a gain that is never negative."""

    settings: tuple[str, ...] = ()  # those of `--with`, beside "randomised"
    saved: type[Any]  # the algorithm that plays its attribute `plan`

    @abstractmethod
    def form(self, arena: object, settings: Mapping[str, object], randomised: bool) -> Json:
        """The arena's JSON form, if the game is within reach."""

    @abstractmethod
    def subject(self, form: object) -> Any:
        """The request-answer game of a JSON form, which nobody has checked. It has a `name`."""

    def solve(self, request: GameRequest) -> SolvedGame:
        if request.format is not None:
            raise InputError("--format is for the file of a matroid, and this game reads none")
        randomised, settings = split_settings(request.settings)
        for key in settings.keys() - self.settings:
            known = (*self.settings, "randomised")
            raise InputError(f"the game has no parameter {quoted(key)}{suggestion(str(key), known)}")
        subject = self.subject(form := self.form(request.arena, settings, randomised))
        solved = solve_game(
            Rules(subject),
            request.workers,
            request.question(form),
            randomised=randomised,
            strategies=request.strategies,
        )
        lower, upper = (
            ratio_at("max", s, s) if 2 * s < 1 else Fraction(0) for s in (solved.upper, solved.lower)
        )
        value = GameValue(
            lower=lower,
            upper=upper,
            stopped=solved.stopped,
            algorithm=solved.algorithm and solved.algorithm.rows,
            adversary=solved.adversary,
            distribution=solved.distribution,
        )
        return SolvedGame(arena=subject.name, form=form, randomised=randomised, value=value)

    def algorithms(self, result: Any) -> str:
        return "randomised, against an oblivious adversary" if result.randomised else "deterministic"

    def read_case(self, given: Json, where: str, chance: Fraction, opt: Fraction) -> HardCase:
        return read_hard_input(given, where, chance, opt)

    def player(self, digest: str, form: object, rows: object, ratio: object) -> type[Any]:
        kept = shortfall("max", number(ratio, "ratio", 0), 1)
        return type(
            "Saved", (self.saved,), {"plan": SavedPlan(digest, Rules(self.subject(form)), rows, kept)}
        )
