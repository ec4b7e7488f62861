"""Packing's side of `game`."""

import gc
from fractions import Fraction
from functools import partial
from math import comb
from typing import Any

from adversaries.games.equilibrium import solve_sequence_form
from adversaries.games.solver import GameRequest, GameSolver, HardCase, SolvedGame
from lps.budget import announce, roughly
from lps.errors import InputError
from lps.fields import Json, count, listing
from verifier.problems.packing.checker.multigraphs import is_multigraph_arena
from verifier.problems.packing.game.arenas import cover_arena
from verifier.problems.packing.game.minimax import solve_deterministic
from verifier.problems.packing.game.oblivious import HardSequence, PackingFormulation
from verifier.problems.packing.game.strategy import PackingPlan, SavedPacking

_WORTH_ANNOUNCING = 10**6


def _trees() -> GameSolver:
    from verifier.problems.packing.game.trees import TreeSolver  # it loads the engine of request-answer games

    return TreeSolver()


class PackingSolver(GameSolver):
    """The arena is covers:N,M, or multigraphs:N,M for `TreeSolver`."""

    def solve(self, request: GameRequest) -> SolvedGame:
        if str(request.arena).startswith("multigraphs"):
            return _trees().solve(request)
        if request.format is not None:
            raise InputError("--format is for the file of a matroid, and the packing game reads none")
        arena = cover_arena(request.arena, request.settings)
        question = request.question(form := arena.to_json())
        if (systems := comb(2**arena.points - 1 + arena.sets, arena.sets)) > _WORTH_ANNOUNCING:
            announce(f"the adversary can send {roughly(systems)} systems of sets, before renaming")
        if arena.randomised:
            value = solve_sequence_form(partial(PackingFormulation, arena), request.workers, question)
        else:
            # One set of processes serves every layer. Like this one, they need no collector of cycles.
            with request.workers.in_lanes(prepare=gc.disable) as workers:
                value = solve_deterministic(arena, workers, question, strategies=request.strategies)
        return SolvedGame(
            arena=f"covers:{arena.points},{arena.sets}",
            form=form,
            randomised=arena.randomised,
            value=value,
            fields={"min_frequency": None if arena.min_frequency is None else Fraction(arena.min_frequency)},
        )

    def algorithms(self, result: Any) -> str:
        if result.arena.startswith("multigraphs"):
            return _trees().algorithms(result)
        kind = "randomised, against an oblivious adversary" if result.randomised else "deterministic"
        told = "F_min hidden" if result.min_frequency is None else f"told F_min = {result.min_frequency}"
        return f"{kind}; {told}"

    def adversary(self, result: Any) -> str | None:
        return None if result.sets_needed is None else f"needs {result.sets_needed} sets"

    def read_case(self, given: Json, where: str, chance: Fraction, opt: Fraction) -> HardCase:
        if "requests" in given:
            return _trees().read_case(given, where, chance, opt)
        sets = listing(given.get("sets"), f"{where}.sets", partial(listing, item=count))
        return HardSequence(chance, sets, opt)

    def player(self, digest: str, form: object, rows: object, ratio: object) -> type[Any]:
        if is_multigraph_arena(form):
            return _trees().player(digest, form, rows, ratio)
        plan = PackingPlan(digest, form, rows)
        knows = ("universe",) if plan.arena.min_frequency is None else ("universe", "min_frequency")
        return type("Saved", (SavedPacking,), {"plan": plan, "knows": knows})
