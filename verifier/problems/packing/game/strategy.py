"""A saved packing strategy as an ordinary algorithm, whatever the points are called."""

from collections.abc import Sequence
from typing import Any

from adversaries.games.solver import Plan
from lps.errors import InputError
from lps.functions.labelling import mask_images
from lps.masks import mask_of
from lps.numbers import Rational
from verifier.problems.packing.checker import adaptive, oblivious
from verifier.problems.packing.checker.covers import read_arena
from verifier.problems.packing.game.canonical import all_renamings
from verifier.problems.packing.game.covers import Sets, sensible_bins


class PackingPlan(Plan):
    """Sets and bins are masks of points."""

    def __init__(self, digest: str, arena: object, rows: object) -> None:
        super().__init__(digest)
        self.arena = read_arena(arena)
        if self.arena.randomised:
            self._mixed = oblivious.read_algorithm(self.arena, rows)
        else:
            self._pure = adaptive.read_algorithm(self.arena, rows)
            self._renamings = all_renamings(self.arena.points)

    def choices(self, sent: Sets, bins: Sets, covers: int, arrival: int) -> list[tuple[int, Rational]]:
        """The bins that the arrival may go into, with their chances. 0 is a new bin."""

        def image(masks: Sets, images: Sequence[int]) -> Sets:
            return tuple(sorted([images[mask] for mask in masks]))

        if self.arena.randomised:
            sequence, points = (*sent, arrival), range(self.arena.points)
            order = sorted(points, key=lambda point: [-(mask >> point & 1) for mask in sequence])
            images: Sequence[int] = mask_images([order.index(point) for point in points])
            listed = self._mixed.get((tuple(images[mask] for mask in sequence), image(bins, images)))
        else:
            images = min(self._renamings, key=lambda images: (image(sent, images), image(bins, images)))
            target = self._pure.get(((image(sent, images), image(bins, images), covers), images[arrival]))
            listed = None if target is None else [(target, 1)]
        listed = listed or [(sensible_bins(image(bins, images), images[arrival])[0], 1)]
        return [(images.index(mask), chance) for mask, chance in listed]


class SavedPacking:
    """Put each set into the bin that the plan names."""

    problem = "packing"
    needs = ("coverage",)
    plan: PackingPlan

    def __init__(self, game: Any) -> None:
        arena = self.plan.arena
        if len(game.universe) != arena.points:
            raise InputError(f"the strategy is for {arena.points} points, not {len(game.universe)}")
        if arena.min_frequency is not None and game.min_frequency != arena.min_frequency:
            raise InputError(f"the strategy is for F_min = {arena.min_frequency}, not {game.min_frequency}")
        self.sent: tuple[int, ...] = ()

    def arrive(self, game: Any, element: Any) -> int:
        arena = self.plan.arena

        def points(elements: Any) -> int:
            return mask_of(game.universe.index(point) for each in elements for point in game.describe(each))

        if len(game.arrived) > arena.sets:
            raise InputError(f"the strategy is for at most {arena.sets} sets")
        if not (arrival := points([element])):
            raise InputError("the strategy is for sets that are not empty")
        unions = [points(game.colours[colour]) for colour in range(len(game.colours))]
        bins = tuple(union for union in unions if union != arena.full)
        targets, chances = zip(
            *self.plan.choices(self.sent, bins, len(unions) - len(bins), arrival), strict=True
        )
        self.sent = (*self.sent, arrival) if arena.randomised else tuple(sorted((*self.sent, arrival)))
        return [*unions, 0].index(game.pick(targets, chances))
