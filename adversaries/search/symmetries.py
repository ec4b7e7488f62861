"""The ways to write one instance down. A search that plays only one assumes that all play alike."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import permutations, product
from math import factorial, prod
from operator import getitem
from random import Random
from typing import Any, ClassVar

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.play.habits import Habit
from adversaries.play.parallel import ParallelElements
from adversaries.problem import Problem
from adversaries.referees import trail
from lps.budget import checkpoint
from lps.fields import Json, Label
from lps.functions import renaming

Order = Sequence[int]
_MOST_NAMES = 7  # whose permutations are listed to count those that differ


class Symmetry(ABC):
    """A change of an instance that leaves the problem as it is."""

    what: ClassVar[str]  # what it changes, for a note

    @abstractmethod
    def count(self, instance: Instance) -> int:
        """At least the number of variants."""

    @abstractmethod
    def variants(self, instance: Instance) -> Iterator[Instance]:
        """Every variant, starting with the instance itself."""

    @abstractmethod
    def draw(self, instance: Instance, order: Order, generator: Random) -> tuple[Instance, Order]:
        """A seeded variant, and the same order of arrivals in it."""


@dataclass(frozen=True)
class Numbering(Symmetry):
    """The numbers of the arrivals, by which sets of them are ordered."""

    what = "the numbering of the elements"

    def count(self, instance: Instance) -> int:
        return self._parallel(instance).count_orders()

    def numberings(self, instance: Instance) -> Iterator[tuple[int, ...]]:
        """For each variant, the old numbers in their new order."""
        return self._parallel(instance).orders()

    def seeded(self, instance: Instance, generator: Random) -> tuple[int, ...]:
        """One of the `numberings`."""
        return tuple(self._parallel(instance).handles(generator.sample(range(instance.size), instance.size)))

    def variants(self, instance: Instance) -> Iterator[Instance]:
        return map(instance.select, self.numberings(instance))

    def draw(self, instance: Instance, order: Order, generator: Random) -> tuple[Instance, Order]:
        # Reversing turns every tie over, and code often takes a set to list its oldest member first.
        choices = range(instance.size)[::-1], order, generator.sample(order, len(order))
        numbering = self._parallel(instance).handles(generator.choice(choices))
        number = {old: new for new, old in enumerate(numbering)}
        return instance.select(numbering), [number[old] for old in order]

    def _parallel(self, instance: Instance) -> ParallelElements:
        return ParallelElements(instance, instance.numbering_key)


NUMBERING = Numbering()


@dataclass(frozen=True)
class _OfOneFunction(Symmetry):
    path: tuple[str | int, ...]  # to the function, in the JSON form of an instance
    problem: Problem[Any] = field(repr=False)

    def _form(self, instance: Instance) -> Json:
        form: Json = reduce(getitem, self.path, instance.to_json())  # type: ignore[arg-type]
        return form

    def _with(self, instance: Instance, function: Json) -> Instance:
        whole = instance.to_json()
        reduce(getitem, self.path[:-1], whole)[self.path[-1]] = function  # type: ignore[arg-type, index]
        renamed: Instance = self.problem.read(whole, "a renamed instance")
        return renamed


@dataclass(frozen=True)
class Names(_OfOneFunction):
    """The names of a function's points, vertices or parts.

    A search lays a member's elements out in every order, so a renaming that only reorders them is left out.
    """

    what = "the names of points, vertices or parts"
    _known: ClassVar[dict[Hashable, list[dict[Label, Label]]]] = {}

    def count(self, instance: Instance) -> int:
        form = self._form(instance)
        size = len(renaming.names(form))
        return len(self._renamings(form)) if size <= _MOST_NAMES else factorial(size)

    def variants(self, instance: Instance) -> Iterator[Instance]:
        form = self._form(instance)
        return (self._with(instance, renaming.renamed(form, new)) for new in self._renamings(form))

    def draw(self, instance: Instance, order: Order, generator: Random) -> tuple[Instance, Order]:
        form = self._form(instance)
        names = renaming.names(form)
        new = dict(zip(names, generator.sample(names, len(names)), strict=True))
        return self._with(instance, renaming.renamed(form, new)), order

    def _renamings(self, form: Json) -> list[dict[Label, Label]]:
        if (key := renaming.unordered(form)) not in self._known:
            names, distinct = renaming.names(form), dict[Hashable, dict[Label, Label]]()
            for image in permutations(names):
                checkpoint()
                new = dict(zip(names, image, strict=True))
                distinct.setdefault(renaming.unordered(renaming.renamed(form, new)), new)
            self._known.clear()  # the instances of one member come one after another
            self._known[key] = list(distinct.values())
        return self._known[key]


@dataclass(frozen=True)
class Ends(_OfOneFunction):
    """The order in which each edge lists its ends."""

    what = "the order of an edge's ends"

    def count(self, instance: Instance) -> int:
        return prod(factorial(len(edge)) for edge in self._edges(instance))

    def variants(self, instance: Instance) -> Iterator[Instance]:
        return (self._turned(instance, edges) for edges in product(*map(permutations, self._edges(instance))))

    def draw(self, instance: Instance, order: Order, generator: Random) -> tuple[Instance, Order]:
        return self._turned(instance, [generator.sample(e, len(e)) for e in self._edges(instance)]), order

    def _edges(self, instance: Instance) -> list[list[Label]]:
        form = self._form(instance)
        return form["edges"] if form["type"] in renaming.EDGE_TYPES else []

    def _turned(self, instance: Instance, edges: Sequence[Sequence[Label]]) -> Instance:
        return (
            self._with(instance, {**self._form(instance), "edges": list(map(list, edges))})
            if edges
            else instance
        )


def sees_numbering(algorithm: Algorithm, looked_at: int) -> bool:
    """Whether an algorithm listed one of the game's sets, or may have put elements into a set of its own."""
    return bool(looked_at & trail.ORDER or (looked_at & trail.HASH and Habit.SETS in algorithm.purity.habits))


def open_symmetries(instance: Instance, algorithm: Algorithm, looked_at: int) -> list[Symmetry]:
    """The symmetries that an algorithm could notice, given what it looked at. It is blind to all others."""
    problem, found = algorithm.problem, list[Symmetry]()
    if sees_numbering(algorithm, looked_at):
        found += [NUMBERING, *problem.numberings()]
    if looked_at & trail.NAMES:
        paths = problem.shown_functions(instance, algorithm.knows)
        found += [kind(path, problem) for path in paths for kind in (Names, Ends)]
    return found


def all_variants(instance: Instance, symmetries: Iterable[Symmetry]) -> Iterator[Instance]:
    """The instance under every combination of these symmetries."""
    variants: Iterable[Instance] = [instance]
    for symmetry in symmetries:
        variants = _each_variant(variants, symmetry)
    return iter(variants)


def _each_variant(instances: Iterable[Instance], symmetry: Symmetry) -> Iterator[Instance]:
    return (variant for instance in instances for variant in symmetry.variants(instance))
