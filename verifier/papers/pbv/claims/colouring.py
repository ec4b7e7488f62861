"""Section IV-B: a uniform colouring, its derandomisation PolyOff, and RandColour."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from math import prod

from verifier import Erratum, Scope, assume, at_least, at_most, claim, exp, holds, log
from verifier.functions import Coverage
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.claims._allocations import covers_among
from verifier.papers.pbv.claims._plays import (
    colouring,
    completions,
    covers,
    hyperedges,
    lacks,
    ln_n,
    over_ln_n,
    started,
    whole_ell,
)
from verifier.papers.pbv.claims._scopes import (
    FROM_THREE_POINTS,
    MANY_FROM_THREE_POINTS,
    SMALL,
    TINY,
    singletons,
    structured,
)
from verifier.toolkit import Scalar

_PALETTES = range(1, 4)
_ALL = "every colouring with 1 to 3 colours"
_ROUNDED = "ℓ is rounded down, and must be at least 1"


def _prove(statement: str, *ranges: str) -> object:
    from verifier.verbs.prove import prove

    return prove(statement, ranges)


def _colourings(sets: Coverage) -> Iterator[tuple[int, tuple[int, ...]]]:
    return ((palette, colours) for palette in _PALETTES for colours in completions((), sets.size, palette))


def _invalid(sets: Coverage, colours: Sequence[int], palette: int) -> int:
    """L: the colours that are no covers."""
    return palette - covers_among(sets, colours)


def _mean_covers(sets: Coverage, palette: int) -> Fraction:
    """Of a uniform colouring, by inclusion and exclusion over the points that one colour misses."""
    miss = Fraction(palette - 1, palette)
    if all(len(points) == 1 for points in sets.sets):  # the points are then independent
        mean = Fraction(palette)
        for frequency in sets.frequencies.values():
            mean *= 1 - miss**frequency
        return mean
    assume(len(sets.universe) <= 8)
    meeting = (sum(bool(mask & part) for mask in sets.point_masks) for part in range(2 ** len(sets.universe)))
    terms = ((-1) ** part.bit_count() * miss**number for part, number in enumerate(meeting))
    return palette * Fraction(sum(terms))


def _bound_14(sets: Coverage) -> Scalar:
    loss = (log(ln_n(sets)) + 1) * (Fraction(1) / log(len(sets.universe) * ln_n(sets)))
    return over_ln_n(sets.min_frequency, sets) * (1 - loss)


@claim(TINY, full=SMALL, id="pbv.eq-8", scope=_ALL)
def invalid_colours(sets: Coverage) -> Iterator[Condition]:
    """L, the number of colours that are no covers, is the sum of X_c: whether some edge lacks c."""
    edges = hyperedges(sets).values()
    for palette, colours in _colourings(sets):
        total = sum(any(lacks(edge, colours, colour) for edge in edges) for colour in range(palette))
        yield holds(_invalid(sets, colours, palette) == total, colours=colours)


@claim(TINY, full=SMALL, id="pbv.eq-9", scope=_ALL)
def one_colour(sets: Coverage) -> Iterator[Condition]:
    """X_c is at most the sum over the edges e of Y_ec: whether e lacks c."""
    edges = hyperedges(sets).values()
    for palette, colours in _colourings(sets):
        for colour in range(palette):
            invalid = sets.value(v for v in sets.elements if colours[v] == colour) < sets.full_value
            yield at_most(int(invalid), sum(lacks(edge, colours, colour) for edge in edges), colours=colours)


@claim(TINY, full=SMALL, id="pbv.eq-10", scope=_ALL)
def all_colours(sets: Coverage) -> Iterator[Condition]:
    """L is at most the sum of Y_ec over all colours and edges."""
    edges = hyperedges(sets).values()
    for palette, colours in _colourings(sets):
        total = sum(lacks(edge, colours, colour) for edge in edges for colour in range(palette))
        yield at_most(_invalid(sets, colours, palette), total, colours=colours)


@claim(
    SMALL + structured(8, 16),
    full=SMALL + structured(24, 30),
    id="pbv.eq-11",
    scope=f"e is a smallest edge; {_ROUNDED}; beyond 8 points, singletons only",
)
def mean_invalid_colours(sets: Coverage) -> Iterator[Condition]:
    """With ℓ = F_min / ln(n ln n) uniform colours, E[L] ≤ nℓ(1 - 1/ℓ)^|e| ≤ nℓ exp(-|e|/ℓ) ≤ ℓ / ln n."""
    n, size = len(sets.universe), sets.min_frequency
    assume(n >= 2 and (palette := whole_ell(sets)) >= 1)
    union_bound = n * palette * Fraction(palette - 1, palette) ** size
    yield at_most(palette - _mean_covers(sets, palette), union_bound)
    yield at_most(union_bound, smooth := n * palette * exp(Fraction(-size, palette)))
    yield at_most(smooth, over_ln_n(palette, sets))


def _prefixes(sets: Coverage, longest: int) -> Iterator[tuple[int, tuple[int, ...]]]:
    for palette in _PALETTES:
        for length in range(longest + 1):
            yield from ((palette, prefix) for prefix in completions((), length, palette))


@claim(TINY, full=SMALL, id="pbv.eq-12", scope="every partial colouring with 1 to 3 colours")
def chance_to_lack(sets: Coverage) -> Iterator[Condition]:
    """Given the first colours, an edge ends without c with chance 0 if it has c, and otherwise (1 - 1/ℓ)^u,
    where u of its vertices are yet to be coloured."""
    edges = hyperedges(sets).values()
    for palette, prefix in _prefixes(sets, sets.size):
        ends = completions(prefix, sets.size, palette)
        for edge in edges:  # colour 0 stands for all, since the prefixes include every renaming
            chance = Fraction(sum(lacks(edge, colours, 0) for colours in ends), len(ends))
            waiting = sum(vertex >= len(prefix) for vertex in edge)
            formula = lacks(edge, prefix, 0) * Fraction(palette - 1, palette) ** waiting
            yield holds(chance == formula, colours=prefix, palette=palette, edge=edge)


@claim(
    TINY.in_every_order(),
    full=SMALL.in_every_order(),
    id="pbv.eq-13",
    scope="2 and 3 colours, along PolyOff's run, whose own choice must not raise the bound (10) on E[L]",
)
def some_colour_does_no_harm(sets: Coverage) -> Iterator[Condition]:
    """E[L] given the first colours is the mean over the next colour, so some colour does not raise it."""
    edges = hyperedges(sets).values()
    for palette in 2, 3:
        ends = completions((), sets.size, palette)
        invalid = {end: _invalid(sets, end, palette) for end in ends}
        lacking = {end: sum(lacks(edge, end, c) for edge in edges for c in range(palette)) for end in ends}
        for vertex, chosen in enumerate(colouring("pbv.poly-off", sets, colours=palette)):
            after = [[end for end in ends if end[vertex] == colour] for colour in range(palette)]
            yield at_most(min(_mean(invalid, some) for some in after), _mean(invalid, ends), vertex=vertex)
            yield at_most(_mean(lacking, after[chosen]), _mean(lacking, ends), vertex=vertex, palette=palette)
            ends = after[chosen]


def _mean(values: dict[tuple[int, ...], int], ends: list[tuple[int, ...]]) -> Fraction:
    return Fraction(sum(values[end] for end in ends), len(ends))


@claim(
    FROM_THREE_POINTS,
    full=MANY_FROM_THREE_POINTS,
    id="pbv.eq-14",
    scope="PolyOff has ⌊ℓ⌋ colours, and at least 1",
    erratum=Erratum(
        "missing hypothesis",
        "The count treats ℓ as a whole number, and the paper does not say how to round it. Rounded down, as "
        "(11) needs, ℓ can fall below the bound.",
        "Rounding costs less than one cover, so the asymptotic count survives where F_min / ln n grows.",
    ),
)
def poly_off_count(sets: Coverage) -> Condition:
    """PolyOff ends with at least ℓ - ℓ / ln n = (F_min / ln n)(1 - (ln ln n + 1) / ln(n ln n)) covers."""
    return at_least(covers("pbv.poly-off", sets), _bound_14(sets))


@poly_off_count.corrected(FROM_THREE_POINTS, full=MANY_FROM_THREE_POINTS, scope="the identity for all n ≥ 2")
def poly_off_count_rounded(sets: Coverage) -> Iterator[object]:
    """The two sides of (14) are equal, and PolyOff ends with at least ⌊ℓ⌋ - ⌊ℓ⌋ / ln n covers."""
    yield _identity_14()
    palette = whole_ell(sets)
    yield at_least(covers("pbv.poly-off", sets), palette - over_ln_n(palette, sets))


@cache
def _identity_14() -> object:
    """Both sides are divided by F_min."""
    return _prove(
        "(1 - 1/log(n))/log(n*log(n)) == (1 - (log(log(n)) + 1)/log(n*log(n)))/log(n)", "n in 2..oo"
    )


_LOSS = "(log(log(n)) + 1)/log(n*log(n))"


@claim(
    id="pbv.text-iv-b-little-o",
    scope="all n ≥ 2",
    erratum=Erratum(
        "missing hypothesis",
        "The term is below 1/2 only from n = 24 on.",
        "It does tend to 0, which is all that is used.",
    ),
)
def little_o() -> object:
    """The o(1) term of (14), (ln ln n + 1) / ln(n ln n), is below 1/2 and tends to 0."""
    return _prove(f"{_LOSS} < 1/2", "n in 2..oo")


@little_o.corrected(scope="all n ≥ 24")
def little_o_from_24() -> Iterator[object]:
    """From n = 24 on the term is below 1/2, and it lies between 0 and 2 / √(ln n), which tends to 0."""
    for statement in f"{_LOSS} < 1/2", f"{_LOSS} > 0", f"{_LOSS} <= 2/sqrt(log(n))":
        yield _prove(statement, "n in 24..oo")


def _rand_colour_mean(sets: Coverage, variant: str) -> Fraction:
    """By the engine on a few sets. Beyond its reach, by formula from the algorithm's number of colours."""
    if sets.size <= 5:
        return covers("pbv.rand-colour", sets, variant=variant)
    return _mean_covers(sets, started("pbv.rand-colour", sets, variant=variant).player.colours)


def _singletons_by_size() -> list[tuple[int, int]]:
    return sorted(product(range(3, 13), range(1, 31)), key=prod)


@claim(
    Scope("F_min ≤ 30 singletons of each of n = 3..12 points", _singletons_by_size),
    id="pbv.text-iv-c-randcolour",
    scope="o(1) is the term of (14); only where ⌊ℓ⌋ colours reach (14), so that rounding is not to blame",
    erratum=Erratum(
        "typo",
        "(14) is about ℓ = F_min / ln(n ln n) colours. With F_min / ln n colours, on singletons, the share "
        "of covers tends to 1/e.",
        "The claim holds with ℓ colours.",
    ),
)
def rand_colour_count(n: int, frequency: int) -> Condition:
    """With F_min / ln n uniform colours, RandColour makes (F_min / ln n)(1 - o(1)) covers in expectation."""
    sets = singletons(n, frequency)
    assume(_rand_colour_mean(sets, "repaired") >= _bound_14(sets))
    return at_least(_rand_colour_mean(sets, "printed"), _bound_14(sets), n=n, singletons_of_each=frequency)


@rand_colour_count.corrected(
    Scope.of("covers:3,5") + structured(8, 16),
    full=Scope.of("covers:3,6") + structured(24, 30),
    scope="beyond 8 points, singletons only",
)
def rand_colour_count_with_ell(sets: Coverage) -> Condition:
    """With ⌊ℓ⌋ ≥ 1 uniform colours, RandColour makes at least ⌊ℓ⌋ - ⌊ℓ⌋ / ln n covers in expectation."""
    assume(palette := whole_ell(sets))
    return at_least(_rand_colour_mean(sets, "repaired"), palette - over_ln_n(palette, sets))
