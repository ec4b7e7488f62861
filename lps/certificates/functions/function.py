"""A set function as the checker sees it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from lps.budget import checkpoint
from lps.fields import Json
from lps.masks import mask_of, members
from lps.numbers import Rational

_CACHE_BITS = 2**27


@dataclass(eq=False)
class Function:
    """A non-negative submodular function on the elements 0..size-1. Call it on a bit mask."""

    form: Json
    size: int
    evaluate: Callable[[int], Rational]
    is_matroid: bool = False
    is_polymatroid: bool = True  # monotone, with f(∅) = 0
    base_value: Rational | None = None  # set where a base must span a given universe or vertex set
    points: Sequence[tuple[Rational, int]] = ()  # coverage: each point's weight, and the sets that hold it
    arcs: Sequence[tuple[int, int, Rational]] = ()  # cut
    weights: Sequence[Rational] = ()  # additive and weighted_rank
    matroid: Function | None = None  # weighted_rank
    clone_class: Callable[[int], Hashable] = int  # swapping two elements of one class changes no value
    _values: dict[int, Rational] = field(default_factory=dict, repr=False)

    def __call__(self, mask: int) -> Rational:
        if mask not in self._values:
            checkpoint()
            if len(self._values) * (self.size + 64) > _CACHE_BITS:
                self._values.clear()
            self._values[mask] = self.evaluate(mask)
        return self._values[mask]

    @property
    def type(self) -> str:
        return str(self.form["type"])

    @property
    def ground(self) -> int:
        return (1 << self.size) - 1

    @cached_property
    def full(self) -> Rational:
        """The value of a base."""
        return self(self.ground) if self.base_value is None else self.base_value

    def independent(self, mask: int) -> bool:
        return self(mask) == mask.bit_count()

    def heaviest(self, weights: Mapping[int, Rational], forced: int = 0) -> Rational:
        """The greatest weight of an independent set that contains the independent set `forced`.

        Other elements may be used only if they have a weight. In a matroid, greedy is optimal.
        """
        order = sorted((element for element in weights if weights[element] > 0), key=lambda e: -weights[e])
        mask, runs = forced, [order]
        while runs:  # greedy, but a run of elements that are all taken or all spanned costs one look
            run = runs.pop()
            grown = mask | mask_of(run)
            if self.independent(grown):
                mask = grown
            elif len(run) > 1 and self(grown) > self(mask):
                runs += [run[len(run) // 2 :], run[: len(run) // 2]]
        return sum(weights.get(element, 0) for element in members(mask))
