"""The algorithms and the optimum on a set system, and the quantities of Section IV."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import floor

from adversaries.play.chance import NoCoins
from adversaries.play.session import Session
from adversaries.referees.choose import referee_for
from lps.numbers import Certain
from lps.optima.bases.opt import packing_optimum
from verifier import Estimate, LimitReached, Packing, log
from verifier.functions import Coverage
from verifier.papers._claims import expected
from verifier.registry import resolve
from verifier.toolkit import Label, Scalar


def proof(statement: str, *ranges: str, given: Sequence[str] = ()) -> object:
    """The result of `prove`, which is slow to import."""
    from verifier.verbs.prove import prove

    return prove(statement, ranges, given)


def exact(value: Certain | Estimate) -> Fraction:
    """A value that is not open."""
    if not isinstance(value, Fraction):
        raise LimitReached(f"a value is still open: {value}")
    return value


def opt(sets: Coverage) -> Fraction:
    """The most disjoint covers."""
    return exact(packing_optimum(sets).value)


def covers(name: str, sets: Coverage, **parameters: object) -> Fraction:
    """What an algorithm gets, in expectation, on the sets in their order."""
    return exact(expected(Packing(sets), name, **parameters))


def started(name: str, sets: Coverage, **parameters: object) -> Session:
    """A play before its first arrival."""
    algorithm = resolve(name, parameters)
    return Session(referee_for(Packing(sets), algorithm), algorithm, NoCoins())


def colouring(name: str, sets: Coverage, **parameters: object) -> tuple[int, ...]:
    """The colours that a deterministic algorithm gives."""
    return tuple(map(started(name, sets, **parameters).send, range(sets.size)))


def hyperedges(sets: Coverage) -> dict[Label, list[int]]:
    """Definition 3: for each point, the sets that hold it."""
    return {point: [v for v, held in enumerate(sets.sets) if point in held] for point in sets.universe}


def lacks(edge: Sequence[int], colours: Sequence[int], colour: int) -> bool:
    """Y of (9), over the vertices that have a colour so far."""
    return all(colours[vertex] != colour for vertex in edge if vertex < len(colours))


def completions(prefix: Sequence[int], size: int, palette: int) -> list[tuple[int, ...]]:
    """All colourings that begin with these colours. They are equally likely."""
    return [(*prefix, *rest) for rest in product(range(palette), repeat=size - len(prefix))]


def whole_ell(sets: Coverage) -> int:
    """⌊ℓ⌋ = ⌊F_min / ln(n ln n)⌋, worked out apart from the algorithms. It can be 0."""
    return _whole_ell(len(sets.universe), sets.min_frequency)


@cache
def _whole_ell(points: int, frequency: int) -> int:
    return floor(frequency / log(points * log(points)))


def ln_n(sets: Coverage) -> Scalar:
    """The logarithm of the number of points."""
    return log(len(sets.universe))


def over_ln_n(number: int, sets: Coverage) -> Scalar:
    """number / ln n."""
    return Fraction(number) / ln_n(sets)
