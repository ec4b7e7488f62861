"""A seeded descent over members, their labels and weights, and the order. One descent is one task."""

from __future__ import annotations

from dataclasses import dataclass, replace
from random import Random

from adversaries.instance import Instance
from adversaries.search.findings import Finding, Scorer, worse
from adversaries.search.local_orders import moved
from adversaries.search.spaces import Space
from lps.budget import checkpoint
from lps.errors import InputError
from lps.fields import Json
from lps.functions.base import SetFunction

_SMALL_STARTS = 5


@dataclass(frozen=True)
class Candidate:
    """Where a descent stands. `order` is cut or padded to the number of arrivals."""

    members: tuple[SetFunction, ...]
    places: tuple[int, ...]
    order: tuple[int, ...]
    gaps: tuple[int, ...] = ()  # between weights, where the space `weighs`


def random_point(space: Space, generator: Random) -> Candidate:
    """Members of one size, laid out at random."""
    first = space.family.random_member(generator)
    members = first, *(space.family.random_member(generator, first.size) for _ in range(space.arity - 1))
    places, order = (
        tuple(generator.sample(range(n), n)) for n in (space.places, max(first.size, space.arity))
    )
    return Candidate(members, places, order)


def arranged(space: Space, point: Candidate) -> tuple[Instance, list[int]] | None:
    """The instance at a point, and the order of its arrivals."""
    instance = space.build(point.members, point.places)
    if instance is None:
        return None
    order = [arrival for arrival in point.order if arrival < instance.size]
    return instance, [*order, *range(len(order), instance.size)]


def descend(shared: tuple[Space, Scorer, int], task: list[int]) -> Json:
    """Descent number task[0], of task[1] moves. It accepts ties, which carry it across plateaus."""
    space, scorer, seed = shared
    generator = Random(f"{seed}:{task[0]}")
    point = random_point(space, generator)
    if task[0] < _SMALL_STARTS:  # so that even a short search has a finding to show
        others = (random_point(space, generator) for _ in range(2 ** (_SMALL_STARTS - task[0])))
        point = min(point, *others, key=lambda start: start.members[0].size)
    weighted = space.weighs(scorer.measure, scorer.algorithm.knows)
    current: Finding | None = None
    worst, cases, misfit = None, 0, None
    for _ in range(task[1]):
        checkpoint()
        tried = point if current is None else _neighbour(space, point, generator, weighted)
        try:
            found = _finding(space, scorer, tried)
        except InputError as error:
            found, misfit = None, misfit or str(error)
        if found is None and current is None:
            point = random_point(space, generator)
        elif found is not None:
            worst, cases = worse(worst, found), cases + 1
            if current is None or found.upper <= current.upper:
                point, current = tried, found
    return {"finding": worst.to_json() if worst else None, "cases": cases, "misfit": misfit}


def _finding(space: Space, scorer: Scorer, point: Candidate) -> Finding | None:
    if (pair := arranged(space, point)) is None:
        return None
    return scorer.finding(space.ordered(*pair, point.gaps))


def _neighbour(space: Space, point: Candidate, generator: Random, weighted: bool) -> Candidate:
    members, index = list(point.members), generator.randrange(space.arity)
    match generator.randrange(6):
        case 0 | 1:
            size = max(len(point.order), members[0].size)
            return replace(point, order=moved([*point.order, *range(len(point.order), size)], generator))
        case 2 if space.places:
            return replace(point, places=moved(point.places, generator))
        case 3 if space.arity > 1:
            members[index] = members[index].select(moved(range(members[index].size), generator))
        case 2 | 3 if weighted:
            gaps = [*point.gaps, *[1] * (members[0].size - len(point.gaps))] or [1]
            gaps[generator.randrange(len(gaps))] = 2 ** generator.randrange(11)
            return replace(point, gaps=tuple(gaps))
        case _:
            members[index] = space.family.neighbour(members[index], generator, resize=space.arity == 1)
    return replace(point, members=tuple(members))
