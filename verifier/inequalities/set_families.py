"""The sets whose values a linear program works with, and the axioms among them.

The lattice that a statement's sets generate decides it, because a function of the class on that lattice
extends to all sets (see `set_checks`). Where the lattice is too large, proofs are sought among some of its
sets, and counterexamples among the functions that ignore most regions.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import combinations
from operator import and_, or_
from random import Random
from typing import NamedTuple, TypeAlias

from lps.budget import checkpoint
from lps.certificates.prove.bernstein import near_part
from lps.certificates.prove.polymatroid import SetStatement
from lps.certificates.prove.set_parser import INSIDE
from lps.masks import members
from lps.numbers import Rational

MAX_SETS = 512
_MAX_AXIOMS = 6_000  # in a part of a lattice
_MODEL_SETS = (40, 260)  # the second has room for 8 disjoint letters, and for a region common to them all
_SHUFFLES = 8

Axiom: TypeAlias = tuple[
    tuple[int, ...], tuple[int, ...]
]  # f sums to no less on the first than on the second


class Family(NamedTuple):
    """Sets within `visible`. A function on them is one of the class on `support`, unless that is None."""

    sets: list[int]
    axioms: list[Axiom]
    visible: int
    support: int | None


def main_family(statement: SetStatement) -> Family:
    """The family in which proofs are sought. If it has a support, it decides the statement."""
    if (family := _unions_of_letters(statement)) is not None:
        return family
    return _restricted(statement, statement.regions, MAX_SETS) or _partial(statement)


def models(statement: SetStatement) -> Iterator[Family]:
    """Families for counterexamples alone. Each keeps as many regions as fit, in some order of preference."""
    regions, generator = sorted(members(statement.regions), key=int.bit_count), Random(0)
    small, large = _MODEL_SETS
    attempts = [(regions, small), (regions[::-1], small)]
    attempts += [(generator.sample(regions, len(regions)), small) for _ in range(_SHUFFLES)]
    attempts += [(regions, large), (regions[-1:] + regions[:-1], large), (regions[::-1], large)]
    for order, limit in attempts:
        support = 0
        for region in order:
            wider = support | 1 << region
            if _unions(_generators(statement, [mask & wider for mask in statement.sets]), limit):
                support = wider
        if family := _restricted(statement, support, limit):
            yield family


def _unions_of_letters(statement: SetStatement) -> Family | None:
    """On unions of letters a monotone submodular f is a polymatroid, whether or not the letters overlap."""
    letters = [INSIDE[statement.letters.index(x)] & statement.regions for x in sorted(statement.letters)]
    full = (1 << len(letters)) - 1
    sets = [reduce(or_, (letters[i] for i in members(mask)), 0) for mask in range(full + 1)]
    free = statement.private.bit_count() == len(letters)  # the letters may be disjoint and not empty
    if statement.over != "monotone" or not free or not set(statement.sets) <= set(sets):
        return None
    axioms: list[Axiom] = [((sets[full],), (sets[full ^ 1 << i],)) for i in range(len(letters))]
    for a, b in combinations([1 << i for i in range(len(letters))], 2):
        rests = (rest for rest in range(full + 1) if not rest & (a | b))
        axioms += [((sets[rest | a], sets[rest | b]), (sets[rest | a | b], sets[rest])) for rest in rests]
    return Family(sets, axioms, statement.regions, statement.private)


def _restricted(statement: SetStatement, support: int, limit: int) -> Family | None:
    generators = _generators(statement, [mask & support for mask in statement.sets])
    if not (sets := _unions(generators, limit)):
        return None
    return Family(sets, list(_axioms(statement, sets, generators)), support, support)


def _generators(statement: SetStatement, sets: Sequence[int]) -> list[int]:
    """Sets whose unions are all that the class needs: if submodular, the least one around each region."""
    if statement.over == "subadditive":
        return sorted(set(sets) - {0})
    regions = members(reduce(or_, sets, 0))
    return sorted({reduce(and_, (mask for mask in sets if mask >> region & 1)) for region in regions})


def _unions(generators: Iterable[int], limit: int) -> list[int]:
    """All unions, from the empty one up. The list is empty if there are too many."""
    sets = {0}
    for generator in generators:
        checkpoint()
        sets |= {mask | generator for mask in sets}
        if len(sets) > limit:
            return []
    return sorted(sets, key=lambda mask: (mask.bit_count(), mask))


def _axioms(statement: SetStatement, sets: list[int], generators: list[int]) -> Iterator[Axiom]:
    """Axioms that imply all others among the unions of the generators, if those of `_generators`."""
    below: dict[int, list[int]] = {mask: [] for mask in sets}
    for mask in sets:
        checkpoint()
        covers: list[int] = []
        for larger in sorted({mask | generator for generator in generators} - {mask}):
            if all(cover & ~larger for cover in covers):
                covers.append(larger)
                below[larger].append(mask)
        yield from (((cover,), (mask,)) for cover in covers) if statement.monotone else [((mask,), ())]
        if statement.over != "subadditive":
            yield from (((a, b), (a | b, mask)) for a, b in combinations(covers, 2))
    for a, b in combinations(sets[1:], 2) if statement.over == "subadditive" else ():
        checkpoint()
        if not any(x | b == a | b for x in below[a]) and not any(a | x == a | b for x in below[b]):
            yield (a, b), (a | b,)


def _partial(statement: SetStatement) -> Family:
    """The axioms of several small families, and for monotone classes those that tie them to the statement."""
    groups = [statement.sets] if statement.over == "monotone" else []
    groups += [_generators(statement, sets) for sets in _uncrossings(statement)]
    axioms: dict[Axiom, None] = {}
    for generators in groups:
        if len(axioms) < _MAX_AXIOMS:
            axioms |= dict.fromkeys(_axioms(statement, _unions(generators, MAX_SETS), generators))
    sets = sorted({0, *statement.sets, *(mask for left, right in axioms for mask in (*left, *right))})
    for mask in sets[statement.monotone :]:
        axioms[(mask,), ()] = None
        smaller = [x for x in statement.sets if x and x | mask == mask != x] if statement.monotone else []
        axioms |= {((mask,), (x,)): None for x in smaller if all(x == y or x & ~y for y in smaller)}
    return Family(sets, list(axioms), statement.regions, None)


def _uncrossings(statement: SetStatement) -> Iterator[list[int]]:
    """The usual proof by hand: the sets on a claim's larger side are merged, one by one, into a chain.

    Those of hypotheses, max and min may be on either side, so then all sets are merged too.
    """
    centre = [(low + high) / 2 for low, high in near_part(statement.box)]
    forms = [claim.at(centre).scales for claim in statement.claims]
    if statement.hypotheses or statement.choices:
        forms.append(dict.fromkeys(statement.sets, 1))
    for form in forms:
        heights: dict[int, Rational] = {}
        for mask, weight in form.items():
            if mask > 0 and weight > 0:
                levels = sorted(set(heights.values()))
                yield [mask, *(sum(1 << r for r, x in heights.items() if x >= level) for level in levels)]
                heights |= {region: heights.get(region, 0) + weight for region in members(mask)}
