"""A matroid given by the list of its bases."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property

from lps import fields
from lps.errors import InputError
from lps.fields import Json
from lps.functions import arguments
from lps.functions.axioms import bases_violation, holders
from lps.functions.base import GreedyMatroid, Matroid
from lps.functions.parallel import parallel_leaders
from lps.limits import at_most
from lps.masks import mask_of, members
from lps.numbers import Rational

MAX_BITS = 10**9  # of all the masks together


class Bases(GreedyMatroid):
    """The matroid with these bases, which are checked against the exchange axiom.

    Parameters
    ----------
    size : int
        The number of elements.
    bases : iterable of iterables of int
        A base that is listed twice counts once.

    Examples
    --------
    >>> verifier.functions.Bases(3, [[0, 1], [0, 2]]).independent([1, 2])
    False
    """

    type_name = "bases"

    def __init__(self, size: int, bases: Iterable[Iterable[int]]) -> None:
        super().__init__(fields.count(size, "size"))
        listed = fields.listing(
            bases, "bases", lambda base, where: arguments.elements(base, where, self.size)
        )
        at_most(len(listed) * self.size, MAX_BITS, "bases times elements", "bases")
        self.base_masks = tuple(sorted(set(map(mask_of, listed))))
        if violation := bases_violation(self.base_masks):
            raise InputError(f"bases: not a matroid: {violation}")

    @classmethod
    def trusted(cls, size: int, base_masks: Iterable[int]) -> Bases:
        """The matroid with these distinct bases, unchecked: for bases that the program itself derived."""
        matroid = cls.__new__(cls)
        Matroid.__init__(matroid, size)
        matroid.base_masks = tuple(sorted(base_masks))
        return matroid

    @classmethod
    def of_ranks(cls, ranks: Sequence[Rational]) -> Bases:
        """The matroid with this table of ranks, unchecked."""
        spanning = (mask for mask, rank in enumerate(ranks) if rank == ranks[-1] == mask.bit_count())
        return cls.trusted(len(ranks).bit_length() - 1, spanning)

    @cached_property
    def bases(self) -> tuple[tuple[int, ...], ...]:
        """The bases, in lexicographic order."""
        return tuple(sorted(tuple(members(base)) for base in self.base_masks))

    @cached_property
    def _holders(self) -> dict[int, int]:
        return holders(self.base_masks)

    def greedy(self, order: Iterable[int]) -> list[int]:
        chosen, around = [], -1  # the bases that hold all that is chosen
        for element in order:
            if still := around & self._holders.get(element, 0):
                around = still
                chosen.append(element)
        return chosen

    @cached_property
    def _parallel(self) -> list[int]:
        bases = set(self.base_masks)

        def interchangeable(a: int, b: int) -> bool:
            both = 1 << a | 1 << b
            return all(base ^ both in bases for base in bases if (base & both).bit_count() == 1)

        return parallel_leaders(self.size, interchangeable)

    def parallel_key(self, element: int) -> Hashable:
        return self._parallel[element]

    def select(self, elements: Sequence[int]) -> Bases:
        number, kept = arguments.numbering(elements), mask_of(elements)
        rank = self.evaluate(kept)
        traces = {base & kept for base in self.base_masks if (base & kept).bit_count() == rank}
        return Bases.trusted(len(elements), (mask_of(number[e] for e in members(base)) for base in traces))

    def to_json(self) -> Json:
        return {"type": self.type_name, "size": self.size, "bases": [list(base) for base in self.bases]}
