"""The chance that independently sampled elements form a base, by counting on types."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TypeAlias

from adversaries.play.weights import expectation
from lps.numbers import Certain, between, ends
from lps.reals import PRECISION
from verifier import SetFunction
from verifier.papers._claims import subset_distribution
from verifier.papers.ccz.algorithms._mixture import NewColour, OneColour
from verifier.papers.ccz.claims._stream import Stream
from verifier.toolkit import Scalar, ball

#: For each type, its elements' chances to be sampled, each with the number of elements that have it.
Sampling: TypeAlias = Sequence[Sequence[tuple[Scalar, int]]]


def base_chance(types: SetFunction, sampling: Sampling) -> Certain:
    """A rigorous enclosure: exact fractions would have tens of thousands of digits."""
    from flint import ctx

    with ctx.workprec(PRECISION):
        missed = [ball(1)] * types.size
        for kind, groups in enumerate(sampling):
            for chance, copies in groups:
                missed[kind] *= (1 - ball(chance)) ** copies
        chances = enumerate(subset_distribution(missed))
        return expectation(
            (weight, 1) for mask, weight in chances if types.evaluate(mask) == types.full_value
        )


def colour_chances(stream: Stream, algorithm: str) -> dict[int, Certain]:
    """Each colour's chance to end as a base. Arrivals draw their colours independently."""
    probe = stream.probe(algorithm)
    groups = Counter(zip(stream.kinds, probe.levels, strict=True))
    by_column: dict[tuple[Fraction, ...], Certain] = {}
    chances = {}
    for colour in sorted(set().union(*probe.distributions.values())):
        shares = {level: each.get(colour, Fraction(0)) for level, each in probe.distributions.items()}
        if (column := tuple(shares.values())) not in by_column:
            sampling = [
                [(shares[level], copies) for (own, level), copies in groups.items() if own == kind]
                for kind in range(stream.types.size)
            ]
            by_column[column] = base_chance(stream.types, sampling)
        chances[colour] = by_column[column]
    return chances


def total(chances: Mapping[int, Certain]) -> Certain:
    """The sum of the chances."""
    return _weighted([(chance, Fraction(1)) for chance in chances.values()])


def mixture_value(stream: Stream, algorithm: str) -> Certain:
    """E[Alg*]. The real mixture draws its rule; Algorithm 1, 2 or 3 is then counted, and any other played."""
    probe = stream.probe(f"{algorithm}-mix")
    parts: list[tuple[Certain, Fraction]] = []
    for player, chance in probe.players():
        if not isinstance(player.rule, OneColour | NewColour):
            parts.append((total(colour_chances(stream, algorithm)), chance))
            continue
        held: dict[int | None, int] = defaultdict(int)
        for colour, kind in zip(probe.colours(player), stream.kinds, strict=True):
            held[colour] |= 1 << kind
        held.pop(None, None)
        parts.append((Fraction(sum(not stream.lack(kinds) for kinds in held.values())), chance))
    return _weighted(parts)


def _weighted(parts: Sequence[tuple[Certain, Fraction]]) -> Certain:
    lower, upper = (sum(ends(value)[side] * weight for value, weight in parts) for side in (0, 1))
    return between(Fraction(lower), Fraction(upper))
