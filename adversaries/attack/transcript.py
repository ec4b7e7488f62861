"""What an adversary has sent, in a form that can be compared between plays and written into a game tree."""

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from adversaries.attack.arena import DisposalArena
from adversaries.attack.growing import GrowingConnectivity, GrowingPartition
from lps.fields import Json, Label
from lps.numbers import Rational, exact_text


class _WeightedSet(NamedTuple):
    part: Hashable
    points: tuple[Label, ...]
    weights: tuple[Rational, ...]


class Numbering(dict[Hashable, int]):
    """Numbers distinct things in the order in which they are met."""

    def number(self, thing: Hashable) -> int:
        """The number of a thing, old or new."""
        return self.setdefault(thing, len(self))


def setting(arena: Any) -> Json:
    """What `begin` has fixed. A uniform matroid is one part."""
    if isinstance(arena, DisposalArena):
        matroid = arena.matroid
        return {
            "capacity": matroid.capacity[0] if isinstance(matroid, GrowingPartition) else matroid.capacity
        }
    if isinstance(arena.function, GrowingConnectivity):
        return {"vertices": arena.function.vertices}
    return {"universe": arena.function.universe}


def transcript(arena: Any) -> Sequence[Hashable]:
    """The elements sent."""
    function: Any = arena.function
    if isinstance(arena, DisposalArena):
        return [
            _WeightedSet(
                arena.matroid.describe(element) or 0, points, tuple(function.weights[p] for p in points)
            )
            for element, points in enumerate(function.sets)
        ]
    sent: Sequence[Hashable] = function.edges if isinstance(function, GrowingConnectivity) else function.sets
    return sent


def element_json(element: Hashable) -> object:
    """One entry of a transcript, as the checker reads it."""
    if isinstance(element, _WeightedSet):
        return {**element._asdict(), "weights": list(map(exact_text, element.weights))}
    return element
