"""The worst ratio on one leaf of the decision tree, against each rival set.

A leaf is a non-empty convex set of functions, so an infimum on it is the minimum on its closure, which
is a linear program. Most leaves are no worse than the worst so far, and for those it is enough to find
a lemma that says so. A lemma serves again on every leaf that has its premises.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from adversaries.bounds.comparisons import ONE
from adversaries.bounds.lemmas import Lemma
from adversaries.bounds.paths import Path, show_distribution
from adversaries.bounds.shortlist import Shortlist
from lps.budget import checkpoint
from lps.exact.cone import Cone, Multipliers
from lps.exact.forms import Form, Inequality, Point, combined, negated
from lps.exact.model import whole
from lps.masks import members, show

_Derive: TypeAlias = Callable[[Form, int], Multipliers | None]  # of a target and its rival

NEAR = Fraction(1, 2000)  # how close a witness comes to an infimum that no function attains
_REMEMBERED = 200  # lemmas for each value; older ones seldom fit, because the tree is walked in depth
_GRUDGE = 16  # further leaves of the same value on which a set that had no lemma is not tried again
_CREDIT, _MISS = 30, 3  # the shortlist gains 1 for a lemma, loses _MISS for a miss, and is dropped at 0
_SHORT = 120  # ratios of at most this denominator keep the multipliers short


@dataclass(frozen=True)
class Worst:
    """The least infimum found. `limit` has that ratio, and lies in the closure of the leaf of `witness`."""

    ratio: Fraction
    attained: bool
    witness: Point
    limit: Point
    steps: tuple[str, ...] = ()
    tree: int = 0

    @property
    def rank(self) -> tuple[Fraction, bool]:
        """Smaller is worse."""
        return self.ratio, not self.attained


class LeafSolver:
    """Holds the worst case so far, and the lemmas that may serve again."""

    def __init__(self, cone: Cone, worst: Worst, size: int, monotone: bool) -> None:
        """For monotone functions, a lemma about a set covers its subsets."""
        self.worst = worst
        self.floor = Fraction(1), True  # the weakest lemma used: its ratio, and whether it is strict
        self._cone, self._size, self._monotone = cone, size, monotone
        self._whole_set = (1 << size) - 1 if monotone else None
        self._credit = _CREDIT
        self._recent: dict[Form, deque[tuple[int, Lemma]]] = {}
        self._failed: dict[Form, deque[list[int]]] = {}  # for each recent leaf, the sets that had no lemma

    def settle(self, path: Path, value: Form, rivals: Sequence[int], tree: int) -> list[tuple[int, Lemma]]:
        """Sets that cover the rivals, each with its lemma. `value` is what the algorithm gets here."""
        known, facts = set(path.decisions), [decision.necessary for decision in path.decisions]
        recent = self._recent.setdefault(value, deque(maxlen=_REMEMBERED))
        failed = self._failed.setdefault(value, deque(maxlen=_GRUDGE + 1))
        failed.append([])
        left: set[int] = set(rivals)
        cover: list[tuple[int, Lemma]] = []

        def use(mask: int, lemma: Lemma) -> None:
            if covered := {r for r in left if r == mask or (self._whole_set and r & mask == r)}:
                left.difference_update(covered)
                cover.append((mask, lemma))
                self.floor = min(self.floor, (lemma.ratio, lemma.strict))

        for mask, lemma in recent:
            if left and known.issuperset(lemma.premises) and self._enough(lemma):
                use(mask, lemma)
        reused = len(cover)
        if not left:
            return cover

        def thorough(target: Form, _rival: int) -> Multipliers | None:
            return self._cone.derive(target, facts)

        # Where the shortlist misses many lemmas, it also misses the wide ones, and costs more than it saves.
        hopeful = self._credit > 0
        first = Shortlist(facts, value, self._size, self._monotone).derive if hopeful else thorough
        if (
            self._whole_set
            and len(left) > 2
            and (found := self._derived(path, first, value, self._whole_set))
        ):
            use(self._whole_set, found)
        while left:
            checkpoint()
            mask, found = self._widened(path, first, value, left, failed)
            found = found or self._derived(path, first, value, mask)
            if hopeful and found:
                self._credit += 1
            elif hopeful and (found := self._derived(path, thorough, value, mask)):
                self._credit -= _MISS
            lemma = found or self._solved(path, facts, value, mask, tree)
            use(*lemma.lifted(mask))
        recent.extendleft(cover[reused:])
        return cover

    def _widened(
        self, path: Path, derive: _Derive, value: Form, left: set[int], failed: deque[list[int]]
    ) -> tuple[int, Lemma | None]:
        """A rival, grown while one lemma covers ever more of those left. None if it did not grow."""
        mask, lemma = max(left), None
        while True:
            larger = [mask | 1 << element for element in members((self._whole_set or 0) & ~mask)]
            hopeful = [x for x in larger if not any(x & y == y for sets in failed for y in sets)]
            covered = {x: sum(r & x == r for r in left) for x in (mask, *hopeful)}
            if (best := max(covered, key=covered.__getitem__)) in (mask, self._whole_set):
                return mask, lemma
            if (found := self._derived(path, derive, value, best)) is None:
                failed[-1].append(best)
                return mask, lemma
            mask, lemma = best, found

    def _enough(self, lemma: Lemma) -> bool:
        """Whether it rules out anything worse than the worst so far."""
        return (lemma.ratio, lemma.strict) >= self.worst.rank

    def _derived(self, path: Path, derive: _Derive, value: Form, rival: int) -> Lemma | None:
        ratio = self.worst.ratio
        above = Fraction(math.floor(ratio * _SHORT) + 1, _SHORT)
        for attempt in (ratio, above) if ratio.denominator <= _SHORT**2 else (above,):
            found = derive(_surplus(value, attempt, rival), rival)
            if found is None:
                break
            if self._enough(lemma := Lemma.of(found, path.decisions, attempt)):
                return lemma
        return None

    def _solved(self, path: Path, facts: list[Inequality], value: Form, rival: int, tree: int) -> Lemma:
        ratio, found, limit = self._cone.least_ratio(value, rival, facts)
        lemma = Lemma.of(found, path.decisions, ratio)
        if self._enough(lemma):
            return lemma
        lemma = self._sharpened(path, facts, value, rival, lemma)
        # Past an irrational threshold, a function is known to take the path only if it clears a margin.
        inner = [decision.sufficient for decision in path.decisions]
        if inner != facts:
            if isinstance(self._cone.decide(inner), Multipliers):
                return lemma
            ratio, _, limit = self._cone.least_ratio(value, rival, inner)
        if limit is None or (ratio, False) >= self.worst.rank:
            return lemma
        witness = self._at_most(inner, value, rival, ratio)
        attained = not isinstance(witness, Multipliers)
        if attained or ratio < self.worst.ratio:
            witness = witness if attained else self._at_most(inner, value, rival, ratio + NEAR)
            if isinstance(witness, Multipliers):
                raise RuntimeError("no function comes near the infimum of a leaf")
            heading = f"it holds {show_distribution(path.distribution)}, and the rival is {show(rival)}"
            steps = (heading, *lemma.steps(self._cone, self._monotone, value, rival))
            self.worst = Worst(ratio, attained, _tidied(witness, inner), limit, steps, tree)
        return lemma

    def _sharpened(self, path: Path, facts: list[Inequality], value: Form, rival: int, lemma: Lemma) -> Lemma:
        """A lemma for the leaf's infimum that is strict unless that is attained, and short if possible."""
        if (found := self._cone.derive(_surplus(value, lemma.ratio, rival), facts)) is not None:
            short = Lemma.of(found, path.decisions, lemma.ratio)
            lemma = short if short.strict >= lemma.strict else lemma
        if lemma.strict or isinstance(refutation := self._at_most(facts, value, rival, lemma.ratio), dict):
            return lemma
        # The leaf has functions with f(rival) > 0, so the refutation uses the last inequality. It cannot
        # use f(rival) > 0, or the infimum would be higher.
        unit = Fraction(refutation.further.pop(len(facts) + 1))
        scaled = Multipliers(
            {axiom: weight / unit for axiom, weight in refutation.rows.items()},
            {place: weight / unit for place, weight in refutation.further.items()},
        )
        return Lemma.of(scaled, path.decisions, lemma.ratio)

    def _at_most(
        self, facts: list[Inequality], value: Form, rival: int, ratio: Fraction
    ) -> Point | Multipliers:
        shortfall = negated(_surplus(value, ratio, rival))
        return self._cone.decide([*facts, Inequality(((rival, 1),), strict=True), Inequality(shortfall)])


def _surplus(value: Form, ratio: Fraction, rival: int) -> Form:
    return combined([(1, value), (-ratio, ((rival, 1),))])


def _tidied(point: Point, facts: Sequence[Inequality]) -> Point:
    """The function in coprime integers, unless the algorithm compares values with constants."""
    if any(j == ONE for form, _ in facts[1:] for j, _ in form):
        return point
    values = {j: entry for j, entry in point.items() if j != ONE}
    numerators = whole(values.values())[0]
    divisor = math.gcd(*numerators)
    return {ONE: 1, **{j: numerator // divisor for j, numerator in zip(values, numerators, strict=True)}}
