"""Secretary's side of `game`."""

import os
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from adversaries.games.equilibrium import Formulation, solve_sequence_form
from adversaries.games.solver import GameRequest, GameSolver, SolvedGame
from lps.budget import seconds_left
from lps.errors import InputError, quoted
from lps.fields import Json, count, listing
from lps.functions.base import Matroid
from lps.functions.bases import Bases
from lps.functions.table import tabulate
from lps.functions.uniform import Uniform
from verifier.loading import load_matroid_with_notes
from verifier.problems.secretary.checker.uniform import is_counted
from verifier.problems.secretary.game.ordinal import HardRanking, SecretaryFormulation
from verifier.problems.secretary.game.representatives import MAX_SIZE, Representatives
from verifier.problems.secretary.game.strategy import (
    SavedSecretary,
    SavedUniformSecretary,
    SecretaryPlan,
    UniformPlan,
)
from verifier.problems.secretary.game.uniform import UniformFormulation

MAX_ORDERS = 360
SMALL, MAX_ORDERS_IF_SMALL = 8, 630  # each further element doubles the work for one order
MAX_ORDERS_WITH_A_DEADLINE = 5040  # the game then still gives an enclosure
MAX_UNIFORM_SIZE, MAX_SIZE_TIMES_RANK = 500, 2_000
_UTILITY = "the worst utility over all weights is the ordinal measure, so that game was solved"


class SecretarySolver(GameSolver):
    """The arena is a matroid."""

    def solve(self, request: GameRequest) -> SolvedGame:
        if request.settings:
            first = next(iter(request.settings))
            raise InputError(f"the secretary game has no parameter {quoted(first)}; it takes none")
        matroid, notes = load_matroid_with_notes(request.arena, format=request.format)
        if (measure := str(request.measure)) == "utility":
            measure, notes = "ordinal", (*notes, _UTILITY)
        formulate: Callable[[], Formulation]
        # Smaller ones keep the general form, so that the resume folders of earlier versions still serve.
        if isinstance(matroid, Uniform) and matroid.size > MAX_SIZE:
            form: Json = {"size": matroid.size, "rank": matroid.capacity, "measure": measure}
            formulate = partial(_counted_formulation, matroid.size, matroid.capacity, measure)
        else:
            form = {"matroid": matroid.to_json(), "measure": measure}
            formulate = partial(_formulation, matroid, measure)
        value = solve_sequence_form(formulate, request.workers, request.question(form))
        if isinstance(request.arena, str | os.PathLike):
            name = str(request.arena)
        else:
            name = f"a matroid of rank {matroid.rank()} on {matroid.size} elements"
        return SolvedGame(arena=name, form=form, randomised=True, value=value, notes=notes)

    def algorithms(self, result: Any) -> str:
        return f"randomised and ordinal, told the matroid; {result.measure} measure"

    def read_case(self, given: Json, where: str, chance: Fraction, opt: Fraction) -> HardRanking:
        ranking, counted = (
            listing(given.get(key), f"{where}.{key}", count) for key in ("ranking", "counted")
        )
        return HardRanking(chance, ranking, counted, opt)

    def player(self, digest: str, form: object, rows: object, ratio: object) -> type[Any]:
        if is_counted(form):
            return type("Saved", (SavedUniformSecretary,), {"plan": UniformPlan(digest, form, rows)})
        return type("Saved", (SavedSecretary,), {"plan": SecretaryPlan(digest, form, rows)})


def _counted_formulation(size: int, rank: int, measure: str) -> UniformFormulation:
    """The game on a uniform matroid, if it is within reach."""
    if size > MAX_UNIFORM_SIZE or size * rank > MAX_SIZE_TIMES_RANK:
        raise InputError(
            f"game: uniform:{size},{rank} is too large; uniform:N,K may have N up to {MAX_UNIFORM_SIZE}, "
            f"and N times K up to {MAX_SIZE_TIMES_RANK:,}"
        )
    return UniformFormulation(size, rank, measure)


def _formulation(matroid: Matroid, measure: str) -> SecretaryFormulation:
    """The game, if it is within reach."""
    if matroid.size > MAX_SIZE:
        raise InputError(
            f"game: the matroid has {matroid.size:,} elements, and may have at most {MAX_SIZE} "
            "unless it is given as uniform:N,K"
        )
    representatives = Representatives(Bases.of_ranks(tabulate(matroid)))
    usual = MAX_ORDERS_IF_SMALL if matroid.size <= SMALL else MAX_ORDERS
    most = usual if seconds_left() is None else MAX_ORDERS_WITH_A_DEADLINE
    if (orders := representatives.orders()) > most:
        raise InputError(
            f"game: the matroid has {orders:,} orders of values up to its automorphisms, and may have "
            f"{usual}; with --seconds, up to {MAX_ORDERS_WITH_A_DEADLINE:,} give an enclosure"
        )
    return SecretaryFormulation(representatives, measure)
