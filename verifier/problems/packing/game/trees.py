"""`game` on multigraphs:N,M, and its saved strategies as ordinary algorithms."""

from collections.abc import Mapping
from typing import Any

from adversaries.request_answer.saved import SavedPlan
from adversaries.request_answer.solver import ClassSolver, arena_sizes
from lps.errors import InputError
from lps.fields import Json
from verifier.problems.packing.checker.multigraphs import Forest, SpanningTrees, joined, read_game

#: For each number of vertices, the most edges: for deterministic algorithms, then for randomised ones.
MOST_EDGES = {2: (40, 40), 3: (30, 7), 4: (14, 5), 5: (8, 4), 6: (5, 3)}


class SavedTrees:
    """Give each edge the colour whose forest the plan names."""

    problem = "packing"
    needs = ("connectivity", "graphic")
    knows = ("vertices",)
    plan: SavedPlan

    def __init__(self, game: Any) -> None:
        if len(game.vertices) != (wanted := self.plan.subject.vertices):
            raise InputError(f"the strategy is for {wanted} vertices, not {len(game.vertices)}")
        self.row: int | None = 0
        self.sent: tuple[Any, ...] = ()
        self.state = self.plan.subject.start()
        self.forests: list[Forest] = []  # by colour

    def arrive(self, game: Any, element: Any) -> int | None:
        rules: SpanningTrees = self.plan.subject
        ends = sorted({game.vertices.index(end) for end in game.describe(element)})
        if len(ends) < 2:
            return None
        if len(ends) > 2 or len(self.sent) == rules.edges:
            raise InputError(f"the strategy is for at most {rules.edges} edges, each with two ends")
        self.sent += (edge := (ends[0], ends[1]),)
        choices = self.plan.choices(self.row, self.state, self.sent)
        forest, self.row, _ = game.pick(choices, [chance for _, _, chance in choices])
        self.state = rules.step(self.state, edge, forest)
        if forest == rules.bare:
            self.forests.append(forest)
        self.forests[colour := self.forests.index(forest)] = joined(forest, edge)
        return colour


class TreeSolver(ClassSolver):
    """The arena is multigraphs:N,M."""

    saved = SavedTrees

    def form(self, arena: object, settings: Mapping[str, object], randomised: bool) -> Json:
        vertices, edges = arena_sizes(arena, "multigraphs", MOST_EDGES, randomised)
        return {"vertices": vertices, "edges": edges, "randomised": randomised}

    def subject(self, form: object) -> SpanningTrees:
        return read_game(form)[0]
