"""Saved strategies as tables that an algorithm can consult, whatever the points and elements are called."""

from collections.abc import Hashable, Sequence

from lps.functions.bases import Bases
from lps.functions.labelling import mask_images
from lps.masks import mask_of, members
from lps.numbers import Rational
from lps.reals import Keyed
from verifier.problems.packing.checker import adaptive, oblivious
from verifier.problems.packing.checker.covers import read_arena
from verifier.problems.packing.game.covers import Sets, sensible_bins
from verifier.problems.packing.game.piles import all_renamings
from verifier.problems.secretary.checker.game import CheckedMatroid
from verifier.problems.secretary.game.folding import Identities, Ranking


class Plan(Keyed):
    """A table that never changes, so the engine need neither copy nor compare it."""

    def __init__(self, digest: str) -> None:
        self._digest = digest

    def key(self) -> Hashable:
        return self._digest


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


class SecretaryPlan(Plan):
    """Elements have the names that `game.identify` gives."""

    def __init__(self, digest: str, arena: object, rows: object) -> None:
        super().__init__(digest)
        contest = CheckedMatroid(arena)
        identities = Identities(Bases.of_ranks([contest.matroid(mask) for mask in range(1 << contest.size)]))
        self.matroid = identities.matroid
        self._chances = {}
        for (ranking, arrival, kept), chance in contest.read_algorithm(rows).items():
            name = dict(zip(ranking, least := identities.identify(ranking), strict=True))
            self._chances[least, name[arrival], mask_of(name[e] for e in members(kept))] = chance

    def chance(self, ranking: Ranking, arrival: int, kept: int) -> Rational:
        """The chance to keep the arrival, given the arrived elements, best first, and the kept ones."""
        return self._chances.get((ranking, arrival, kept), 0)
