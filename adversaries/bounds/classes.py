"""The classes of set functions that `bound` ranges over, each a cone cut out by named inequalities."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import TypeAlias

from adversaries.bounds.comparisons import ONE
from lps.exact.cone import Cone
from lps.exact.forms import Form, Point, combined
from lps.exact.rays import Rays
from lps.functions.base import Matroid
from lps.masks import members, submasks

Axiom: TypeAlias = tuple[str, int] | tuple[str, int, int]  # a rule's name and its masks
_Rows: TypeAlias = Iterator[tuple[Axiom, list[tuple[int, int]]]]


@dataclass(frozen=True)
class FunctionClass:
    """All of its members are non-negative. The monotone ones also have f(∅) = 0."""

    description: str
    rows: Callable[[int], _Rows]
    monotone: bool = True
    overlapping: bool = True  # whether it holds every coverage function

    def form(self, terms: list[tuple[int, int]] | Form) -> Form:
        """A sum of values of f, given as masks with coefficients."""
        return combined([(1, tuple((mask, c) for mask, c in terms if mask or not self.monotone))])

    def coordinates(self, size: int) -> list[int]:
        return [ONE, *range(int(self.monotone), 1 << size)]

    def cone(self, size: int) -> Cone:
        return Cone(self.coordinates(size), *self.named_rows(size))

    def named_rows(self, size: int) -> tuple[dict[Axiom, Form], dict[Axiom, Form]]:
        return _named_rows(self, size)

    def rays(self, size: int) -> Rays:
        return _rays(self, size)

    def rivals(self, matroid: Matroid) -> list[int]:
        """The independent sets among which an optimum lies."""
        independent = filter(matroid.independent_mask, range(int(self.monotone), 1 << matroid.size))
        return [mask for mask in independent if not self.monotone or mask.bit_count() == matroid.rank()]

    def sample(self, size: int, generator: Random, spread: int = 1) -> Point:
        """A weighted coverage function of the class. A weight may be multiplied or divided by `spread`."""
        holders = [1 << element for element in range(size)]
        if self.overlapping:
            holders += [generator.getrandbits(size) for _ in range(generator.randint(0, size))]
        weights = [
            (mask, generator.randint(0, 2 ** generator.randint(1, 6)) * spread ** generator.randint(0, 2))
            for mask in holders
        ]
        values = {mask: sum(w for held, w in weights if held & mask) for mask in self.coordinates(size)}
        return {**values, ONE: generator.choice((1, 1, 10)) * spread}


@lru_cache(maxsize=2**16)
def sum_of(axioms: tuple[Axiom, ...], monotone: bool) -> Form:
    """The form that these "submodular" and "monotone" axioms, on any sets, show to be at least 0."""
    total: dict[int, int] = {}
    for axiom in axioms:
        a, b = axiom[1], axiom[-1]
        terms = ((b, 1), (a, -1)) if axiom[0] == "monotone" else ((a, 1), (b, 1), (a | b, -1), (a & b, -1))
        for mask, sign in terms:
            total[mask] = total.get(mask, 0) + sign
    return tuple(sorted((mask, c) for mask, c in total.items() if c and (mask or not monotone)))


@lru_cache(maxsize=8)
def _named_rows(over: FunctionClass, size: int) -> tuple[dict[Axiom, Form], dict[Axiom, Form]]:
    """The rows that define a class, and the other steps of monotonicity."""
    rows = {name: over.form(terms) for name, terms in over.rows(size)}
    steps = itertools.chain.from_iterable(map(_steps_up_to, range(1 << size) if over.monotone else ()))
    return rows, {name: over.form(terms) for name, terms in steps if name not in rows}


@lru_cache(maxsize=8)
def _rays(over: FunctionClass, size: int) -> Rays:
    """The constant 1, and the coverage functions of a single point. Their sums reach nearly every branch."""
    coordinates = over.coordinates(size)
    covered = [[int(j != ONE and j & holders > 0) for j in coordinates] for holders in range(1, 1 << size)]
    one = [int(j == ONE) for j in coordinates]
    return Rays(coordinates, _named_rows(over, size)[0].values(), [one, *covered])


def _submodular(size: int) -> _Rows:
    for a, b in itertools.combinations([1 << element for element in range(size)], 2):
        for rest in submasks((1 << size) - 1 - a - b):
            terms = [(rest | a, 1), (rest | b, 1), (rest | a | b, -1), (rest, -1)]
            yield ("submodular", rest | a, rest | b), terms


def _monotone(size: int) -> _Rows:
    yield from _submodular(size)
    yield from _steps_up_to((1 << size) - 1)


def _steps_up_to(mask: int) -> _Rows:
    for element in members(mask):
        if smaller := mask ^ 1 << element:
            yield ("monotone", smaller, mask), [(mask, 1), (smaller, -1)]


def _coverage(size: int) -> _Rows:
    """By inclusion and exclusion, the weight of the points that lie in exactly these sets."""
    for mask in range(1, 1 << size):
        others = (1 << size) - 1 - mask
        yield ("coverage", mask), [(others | part, part.bit_count() % 2 * 2 - 1) for part in submasks(mask)]


def _additive(size: int) -> _Rows:
    for mask in range(1 << size):
        if mask.bit_count() > 1:
            terms = [(mask, -1), *((1 << element, 1) for element in members(mask))]
            yield ("subadditive", mask), terms
            yield ("superadditive", mask), [(part, -coefficient) for part, coefficient in terms]


CLASSES = {
    "monotone": FunctionClass("monotone submodular functions with f(∅) = 0", _monotone),
    "coverage": FunctionClass("weighted coverage functions", _coverage),
    "additive": FunctionClass("non-negative additive functions", _additive, overlapping=False),
    "submodular": FunctionClass("non-negative submodular functions", _submodular, monotone=False),
}
