"""The strategies that `game` saves, as ordinary algorithms that see only `game`."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cmp_to_key
from typing import TYPE_CHECKING, Any

from lps.certificates.verdicts import Rejected, choice, record
from lps.errors import InputError, quoted
from lps.masks import mask_of
from verifier.checker.certificates import FORMAT as CERTIFICATE_FORMAT
from verifier.checker.certificates import read_certificate

if TYPE_CHECKING:
    from verifier.plans import PackingPlan, SecretaryPlan

FORMAT = 1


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


class SavedSecretary:
    """Keep each arrival with the chance that the plan names."""

    problem = "secretary"
    knows = ("matroid",)
    plan: SecretaryPlan

    def __init__(self, game: Any) -> None:
        mine = self.plan.matroid
        if (game.size, game.matroid.base_masks) != (mine.size, mine.base_masks):
            raise InputError(
                f"the strategy is for another matroid, of rank {mine.rank()} on {mine.size} elements, "
                f"with {len(mine.base_masks)} bases"
            )

    def arrive(self, game: Any, element: Any) -> bool:
        ranking = sorted(game.arrived, key=cmp_to_key(lambda a, b: -1 if game.better(a, b) else 1))
        names = game.identify(ranking)
        name = dict(zip(ranking, names, strict=True))
        return bool(game.coin(self.plan.chance(names, name[element], mask_of(name[e] for e in game.kept))))


def load_strategy(path: str) -> type[Any]:
    """The class that plays a saved strategy, or the algorithm in a certificate of `game`."""
    from hashlib import sha256

    from verifier.plans import PackingPlan, SecretaryPlan

    form = read_certificate(path)
    if not isinstance(form, Mapping) or form.get("kind") not in ("strategy", "game"):
        raise InputError(f"{path}: not a strategy; write one with `verifier game ... --strategy FILE.json`")
    known = FORMAT if form["kind"] == "strategy" else CERTIFICATE_FORMAT
    if type(version := form.get("format")) is not int or version != known:
        raise InputError(f"{path}: format {quoted(version)} is unknown; this version reads format {known}")
    try:
        record(form, "strategy", ["format", "kind", "problem", "arena", "algorithm"], ["ratio", "adversary"])
        content = form["arena"], form["algorithm"]
        digest = sha256(repr(content).encode()).hexdigest()  # lets a resume folder tell files apart
        if choice(form["problem"], "problem", ["packing", "secretary"]) == "secretary":
            return type(
                "Saved", (SavedSecretary,), {"plan": SecretaryPlan(digest, *content), "digest": digest}
            )
        plan = PackingPlan(digest, *content)
    except (Rejected, InputError) as error:
        raise InputError(f"{path}: {error}") from None
    knows = ("universe",) if plan.arena.min_frequency is None else ("universe", "min_frequency")
    return type("Saved", (SavedPacking,), {"plan": plan, "knows": knows, "digest": digest})
