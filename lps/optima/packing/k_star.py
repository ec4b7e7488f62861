"""k*, formula (2) of Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases"."""

from dataclasses import dataclass
from fractions import Fraction

from lps.fields import Json
from lps.functions.base import SetFunction
from lps.masks import members
from lps.numbers import Certain, between
from lps.optima.answer import Optimum
from lps.optima.packing.flats import closed_sets


@dataclass(frozen=True)
class KStar:
    lower: Fraction
    upper: Fraction
    attained_by: tuple[int, ...]

    @property
    def value(self) -> Certain:
        return between(self.lower, self.upper)

    def to_json(self) -> Json:
        return {"lower": str(self.lower), "upper": str(self.upper), "set": list(self.attained_by)}


def k_star_ratio(function: SetFunction, mask: int) -> Fraction:
    value = function.evaluate(mask)
    gains = sum(function.evaluate(mask | 1 << e) - value for e in members(function.ground & ~mask))
    return Fraction(gains, function.full_value - value)


def k_star(function: SetFunction, optimum: Optimum | None = None) -> KStar:
    sets = (flat for flat in closed_sets(function) if function.evaluate(flat) < function.full_value)
    best = min(sets, key=lambda flat: k_star_ratio(function, flat))
    value = Fraction(k_star_ratio(function, best) // 1)
    return KStar(value, value, tuple(members(best)))
