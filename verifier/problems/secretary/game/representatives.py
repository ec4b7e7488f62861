"""Lists of a matroid's elements, up to its automorphisms. The group itself is never listed."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import factorial, prod
from typing import TypeAlias

from lps.functions.base import Matroid
from lps.functions.bases import Bases
from lps.functions.labelling import Permutation, canonical_labelling
from lps.functions.symmetry import table_labelling
from lps.functions.table import tabulate
from lps.functions.uniform import Uniform
from lps.limits import at_most

MAX_SIZE = 12
Ranking: TypeAlias = tuple[int, ...]  # distinct elements


class Representatives:
    """An orbit's representative is its lexicographically *least* list. Its prefixes are least too."""

    def __init__(self, matroid: Bases) -> None:
        self.matroid, self.size = matroid, matroid.size
        self._identity = tuple(range(self.size))
        self._known: dict[Ranking, dict[int, Permutation]] = {}
        self._rigid: set[Ranking] = set()  # only the identity fixes these
        self._maps: dict[Ranking, Permutation] = {(): self._identity}

    def least(self, elements: Ranking) -> Ranking:
        """The least image of a list."""
        return tuple(map(self._map(elements).__getitem__, elements))

    def extensions(self, prefix: Ranking) -> list[Ranking]:
        """The least lists that are one longer than this least one."""
        return [(*prefix, e) for e, g in sorted(self._minimisers(prefix).items()) if g[e] == e]

    def orders(self) -> int:
        """How many orders of all elements there are, up to automorphisms."""
        chain = (self._minimisers(self._identity[:length]) for length in range(self.size))
        orbits = (sum(g[e] == first for e, g in maps.items()) for first, maps in enumerate(chain))
        return factorial(self.size) // prod(orbits)

    def _map(self, elements: Ranking) -> Permutation:
        """An automorphism that takes a list to its least image."""
        if (found := self._maps.get(elements)) is None:
            before = self._map(elements[:-1])
            g = self._minimisers(tuple(before[e] for e in elements[:-1]))[before[elements[-1]]]
            found = self._maps[elements] = tuple(g[image] for image in before)
        return found

    def _minimisers(self, prefix: Ranking) -> dict[int, Permutation]:
        """For each other element, an automorphism that fixes `prefix` and takes it as low as it can go."""
        if prefix not in self._known:
            generators, found = self._stabiliser(prefix), {}
            for lowest in range(self.size):
                if lowest in prefix or lowest in found:
                    continue
                found[lowest], orbit = self._identity, [lowest]
                for element in orbit:
                    for generator in generators:
                        if (source := generator.index(element)) not in found:
                            found[source] = tuple(found[element][image] for image in generator)
                            orbit.append(source)
            self._known[prefix] = found
        return self._known[prefix]

    def _stabiliser(self, prefix: Ranking) -> list[Permutation]:
        generators = []
        if not prefix or prefix[:-1] not in self._rigid:
            colours = [prefix.index(e) if e in prefix else self.size for e in range(self.size)]
            generators = canonical_labelling(colours, [(b, 0) for b in self.matroid.base_masks]).generators
        if not generators:
            self._rigid.add(prefix)
        return generators


class Identities:
    """Names for a matroid's elements that do not depend on how they were numbered."""

    def __init__(self, matroid: Matroid) -> None:
        self.matroid: Matroid = matroid  # equal for isomorphic matroids
        self._representatives: Representatives | None = None
        if isinstance(matroid, Uniform) and matroid.size > MAX_SIZE:
            return  # it has one numbering, and all lists of one length are alike
        at_most(matroid.size, MAX_SIZE, "elements", "needs the whole matroid")
        ranks = tabulate(matroid)
        self._position = table_labelling(ranks).position
        order = sorted(range(matroid.size), key=self._position.__getitem__)
        self._representatives = _shared_representatives(Bases.of_ranks(ranks).select(order))
        self.matroid = self._representatives.matroid

    def identify(self, elements: Sequence[int]) -> Ranking:
        """The least list of elements of `self.matroid` that an isomorphism takes these to."""
        if self._representatives is None:
            return tuple(range(len(elements)))
        return self._representatives.least(tuple(self._position[element] for element in elements))


@lru_cache(maxsize=8)
def _shared_representatives(matroid: Bases) -> Representatives:
    """A search plays one matroid under many numberings."""
    return Representatives(matroid)
