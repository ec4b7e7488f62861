"""Cuts: sets of elements that every base must meet. A set that meets all of them is a base."""

from collections.abc import Iterable

from lps.budget import checkpoint
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.masks import mask_of, members
from lps.optima.bases.hypergraphs import components


class Cuts:
    """The cuts known so far. A coverage function has one for each point; others gain them as needed."""

    def __init__(self, function: SetFunction) -> None:
        self.function = function
        self.listed: list[tuple[int, ...]] = []
        self.holding: list[set[int]] = [set() for _ in range(function.size)]  # places in `listed`
        self._known: set[tuple[int, ...]] = set()
        if isinstance(function, Coverage):
            self._add(sets for point, sets in function.holders().items() if function.weights[point])
        elif isinstance(function, Connectivity):
            self.learn([])

    def learn(self, elements: Iterable[int]) -> bool:
        """Add cuts that these elements miss, and tell whether they are short of a base.

        For a coverage function the elements must meet the listed cuts, which are all there are.
        """
        function = self.function
        if isinstance(function, Coverage):
            return False
        if isinstance(function, Connectivity):
            part = components(len(function.vertices), (function.ends[element] for element in elements))
            if len(set(part)) == 1:
                return False
            leaving: dict[int, list[int]] = {name: [] for name in part}
            for element, edge in enumerate(function.ends):
                if len(names := {part[vertex] for vertex in edge}) > 1:
                    for name in names:
                        leaving[name].append(element)
            self._add(leaving.values())
            return True
        mask = mask_of(elements)
        if function.evaluate(mask) == function.full_value:
            return False
        for element in members(function.ground & ~mask):
            checkpoint()
            if function.evaluate(mask | 1 << element) < function.full_value:
                mask |= 1 << element
        self._add([members(function.ground & ~mask)])
        return True

    def _add(self, cuts: Iterable[list[int]]) -> None:
        for cut in map(tuple, cuts):
            if cut not in self._known:
                self._known.add(cut)
                for element in cut:
                    self.holding[element].add(len(self.listed))
                self.listed.append(cut)
