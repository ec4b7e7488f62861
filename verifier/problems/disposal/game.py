"""`game` on covers:N,M, and its saved strategies as ordinary algorithms."""

from collections.abc import Mapping
from typing import Any

from adversaries.request_answer.saved import SavedPlan
from adversaries.request_answer.solver import ClassSolver, arena_sizes
from lps.errors import InputError
from lps.fields import Json, count
from lps.numbers import parameter_value
from lps.plain_values import in_order
from verifier.problems.disposal.cover_game import MOST_SETS, Coverage, Points, read_game

#: For each number of points, the most sets: for deterministic algorithms, then for randomised ones.
_MOST_SETS = {1: (40, 40), 2: (40, 7), 3: (40, 5), 4: (12, 3), 5: (5, 3), 6: (3, 2)}


class SavedCoverage:
    """Hold the sets that the plan names. Points are numbered as they first appear."""

    problem = "disposal"
    needs = ("uniform",)
    knows = ("rank", "size")
    plan: SavedPlan

    def __init__(self, game: Any) -> None:
        rules: Coverage = self.plan.subject
        if game.rank != min(rules.rank, game.size):
            raise InputError(f"the strategy is for rank {rules.rank}, not {game.rank}")
        self.row: int | None = 0
        self.points: list[Any] = []
        self.sent: tuple[Points, ...] = ()
        self.held: list[tuple[Points, Any]] = []  # each set with its element

    def arrive(self, game: Any, element: Any) -> list[Any] | None:
        rules: Coverage = self.plan.subject
        if not isinstance(described := game.describe(element), frozenset):
            raise InputError("the strategy is for a coverage function")
        if not described:
            return None
        self.points += in_order({point for point in described if point not in self.points})
        if len(self.points) > rules.points or len(self.sent) == rules.sets:
            raise InputError(f"the strategy is for at most {rules.sets} sets on {rules.points} points")
        self.sent += (arrival := tuple(sorted(map(self.points.index, described))),)
        choices = self.plan.choices(self.row, tuple(points for points, _ in self.held), self.sent)
        answer, self.row, _ = game.pick(choices, [chance for _, _, chance in choices])
        pool = [*self.held, (arrival, element)]
        self.held = [pool.pop([points for points, _ in pool].index(wanted)) for wanted in answer]
        return [each for _, each in self.held]


class DisposalSolver(ClassSolver):
    """The arena is covers:N,M, with a rank."""

    settings = ("rank",)
    saved = SavedCoverage

    def form(self, arena: object, settings: Mapping[str, object], randomised: bool) -> Json:
        points, sets = arena_sizes(arena, "covers", _MOST_SETS, randomised)
        if "rank" not in settings:
            raise InputError("say how many sets may be held, as in --with rank=2")
        rank = count(parameter_value(settings["rank"], "--with rank"), "--with rank", 1, MOST_SETS)
        return {"points": points, "sets": sets, "rank": rank, "randomised": randomised}

    def subject(self, form: object) -> Coverage:
        return read_game(form)[0]
