"""k*, the upper bound on opt.

Formula (2) of Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases":
the floor of the least ratio Σ_e (f(A + e) − f(A)) / (f(N) − f(A)) over sets A that are no bases.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from lps.budget import grace
from lps.errors import LimitReached
from lps.fields import Json
from lps.functions.base import SetFunction
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.masks import mask_of, members
from lps.numbers import Certain, between
from lps.optima.answer import Optimum
from lps.optima.bases.bounds import missing_the_rarest
from lps.optima.bases.domain import require_bases
from lps.optima.bases.flats import flats_with_generators, parallel_classes
from lps.optima.bases.hypergraphs import partition_ratio, weakest_partition
from lps.optima.bases.opt import packing_optimum
from lps.optima.bases.union import is_known_matroid
from lps.optima.bases.witnesses import k_star_ratio, likely_witness

__all__ = ["KStar", "k_star", "k_star_ratio"]

_WORK = 1_100_000  # closed sets times classes of parallel elements; enough for any 16 classes
_FEW_CLASSES = 10


@dataclass(frozen=True)
class KStar:
    """k* lies in [lower, upper], and `upper` is the floor of the ratio at the set `attained_by`."""

    lower: Fraction
    upper: Fraction
    attained_by: tuple[int, ...]

    @property
    def value(self) -> Certain:
        """k*, or an enclosure where it was not settled."""
        return between(self.lower, self.upper)

    def to_json(self) -> Json:
        """The claim that a certificate makes."""
        return {"lower": str(self.lower), "upper": str(self.upper), "set": list(self.attained_by)}


def k_star(function: SetFunction, optimum: Optimum | None = None) -> KStar:
    """k*, with a set that attains it. An `optimum` of the same function saves work.

    It is F_min for a coverage function and opt for a matroid. Otherwise closed sets are tried until one
    meets a lower bound or none is left; at a limit, or where they are too many, an enclosure remains.
    """
    require_bases(function)
    if isinstance(function, Coverage):
        # The ratio is a weighted mean of the frequencies of the points that A leaves uncovered.
        least = Fraction(function.min_frequency)
        return KStar(least, least, tuple(members(missing_the_rarest(function)[0])))
    if is_known_matroid(function):
        optimum = optimum or packing_optimum(function)
        if optimum.proof == "certificate" and optimum.bound and optimum.bound["rule"] == "outside":
            return KStar(optimum.lower, optimum.upper, tuple(optimum.bound["set"]))
    try:
        best, upper = _first_finding(function)
    except LimitReached:
        with grace(5):  # even an enclosure needs one set
            best, upper = _first_finding(function)
    if not upper:
        return KStar(Fraction(0), Fraction(0), tuple(members(best)))
    lower = max(1, int(optimum.lower) if optimum else 0)
    with suppress(LimitReached):
        for mask, ceiling, floor in _findings(function, optimum):
            lower = max(lower, floor)
            if ceiling < upper:
                best, upper = mask, ceiling
            if lower >= upper:
                break
    return KStar(Fraction(lower), Fraction(upper), tuple(members(best)))


def _first_finding(function: SetFunction) -> tuple[int, int]:
    if function.evaluate(function.ground) < function.full_value:
        return function.ground, 0
    return 0, k_star_ratio(function, 0) // 1


def _findings(function: SetFunction, optimum: Optimum | None) -> Iterator[tuple[int, int, int]]:
    """Sets with their rounded ratios, cheap ones first, each with a lower bound on k* (0 for none)."""

    def finding(mask: int, floor: int = 0) -> tuple[int, int, int]:
        return mask, k_star_ratio(function, mask) // 1, floor

    known = [mask_of(optimum.bound["set"])] if optimum and optimum.bound and "set" in optimum.bound else []
    yield from map(finding, (0, *known, *missing_the_rarest(function)))
    if isinstance(function, Connectivity) and len(set(function.ends)) > _FEW_CLASSES:
        # Formula (2) ranges over the partitions whose parts are connected, so all partitions bound it below.
        part = weakest_partition(function)
        inside = (e for e, edge in enumerate(function.ends) if len({part[vertex] for vertex in edge}) <= 1)
        yield finding(mask_of(inside), partition_ratio(function, part) // 1)
    classes = parallel_classes(function)
    copies = [(group & -group, group.bit_count()) for group in classes]
    if len(classes) > _FEW_CLASSES and not isinstance(function, Connectivity):
        yield finding(likely_witness(function)[0])
    least = None
    for seen, (flat, generator) in enumerate(flats_with_generators(function, classes)):
        if seen * len(classes) > _WORK:
            return
        if lacking := function.full_value - (value := function.evaluate(generator)):
            gains = sum(
                n * (function.evaluate(generator | bit) - value) for bit, n in copies if not bit & flat
            )
            if least is None or gains // lacking < least[1]:
                least = flat, gains // lacking
                yield *least, 0
    if least:
        yield *least, least[1]
