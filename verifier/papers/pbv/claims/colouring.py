"""Section IV-B: a uniform colouring, its derandomisation PolyOff, and RandColour."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from verifier import ProofStep, Scope, assume, at_most, claim, earns, exp, holds, log
from verifier.functions import Coverage
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.algorithms._palette import printed_colours
from verifier.papers.pbv.claims._allocations import covers_among
from verifier.papers.pbv.claims._errata import HALF, PALETTE
from verifier.papers.pbv.claims._plays import (
    colouring,
    completions,
    covers,
    hyperedges,
    lacks,
    over_ln_n,
    proof,
    started,
    whole_ell,
)
from verifier.papers.pbv.claims._scopes import (
    FROM_THREE_POINTS,
    MANY_FROM_THREE_POINTS,
    SMALL,
    TINY,
    TINY_SEQUENCES,
    copies,
    singletons,
    structured,
)

_PALETTES = range(1, 4)
_ALL = "every colouring with 1 to 3 colours"
_LOSS = "(log(log(n)) + 1)/log(n*log(n))"
_PALETTE_SIZES = structured((3, 4, 6, 8), (2, 4, 7, 11, 16))
_MORE_PALETTE_SIZES = structured(range(3, 25), range(1, 31))
_MANY_POINTS = Scope(
    "8 copies of 16 points; 60 singletons of each of 30", lambda: [copies(16, 8), singletons(30, 60)]
)
_ROUNDED = "ℓ is rounded down, and must be at least 1"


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
    TINY + _PALETTE_SIZES,
    full=SMALL + _MORE_PALETTE_SIZES,
    id="pbv.eq-11",
    scope=f"e is a smallest edge; {_ROUNDED}; beyond 8 points, singletons only",
    steps=[
        ProofStep("(1 - 1/l)**F <= exp(-F/l)", ["l in (1, oo)", "F in [1, oo)"], role="the second line"),
        ProofStep(
            "n*l*exp(-F/l) <= l/log(n)",
            ["n in 2..oo", "F in [1, oo)", "l in (0, F/log(n*log(n))]"],
            role="the rest, also with ℓ rounded down",
        ),
    ],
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
    TINY_SEQUENCES,
    full=SMALL.in_every_order(),
    id="pbv.eq-13",
    scope="2 and 3 colours, along PolyOff's run, whose own choice must not raise the bound (10) on E[L]",
    steps=[
        ProofStep(
            "(1 - 1/l)**(u + 1) == (l - 1)*(1 - 1/l)**u/l",
            ["l in 2..oo", "u in 0..oo"],
            role="each term (12) is its own mean over the next colour",
        )
    ],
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
    id="pbv.eq-14",
    scope="all n ≥ 2 and F_min; that PolyOff reaches this count is pbv.text-iv-b-polyoff-count",
)
def count_of_valid_colours() -> object:
    """With ℓ = F_min / ln(n ln n), ℓ - ℓ / ln n = (F_min / ln n)(1 - (ln ln n + 1) / ln(n ln n))."""
    return proof(
        f"l - l/log(n) == F/log(n)*(1 - {_LOSS})", "n in 2..oo", "F in 1..oo", given=["l == F/log(n*log(n))"]
    )


@claim(
    FROM_THREE_POINTS,
    full=MANY_FROM_THREE_POINTS,
    id="pbv.text-iv-b-polyoff-count",
    scope=f"n ≥ 3; {_ROUNDED}",
)
def poly_off_count(sets: Coverage) -> Condition:
    """PolyOff ends with at least ℓ - ℓ / ln n covers."""
    assume(palette := whole_ell(sets))
    return earns(covers("pbv.poly-off", sets), palette - over_ln_n(palette, sets))


@claim(id="pbv.text-iv-b-little-o", scope="all n ≥ 16, to leave the smallest cases aside", erratum=HALF)
def little_o() -> object:
    """The o(1) term of (14), (ln ln n + 1) / ln(n ln n), is below 1/2."""
    return proof(f"{_LOSS} < 1/2", "n in 16..oo")


@little_o.corrected(scope="all n ≥ 24")
def little_o_from_24() -> Iterator[object]:
    """From n = 24 on the term is below 1/2, and it tends to 0."""
    yield proof(f"{_LOSS} < 1/2", "n in 24..oo")
    yield proof(f"Limit({_LOSS}, n, oo) == 0")


@claim(
    Scope("200 singletons of each of 100 points", lambda: [(100, 200)]),
    id="pbv.text-iv-c-randcolour",
    scope="o(1) is the term of (14)",
    erratum=PALETTE,
    steps=[
        ProofStep(
            "Limit((1 - log(n)/F)**F, F, oo) == 1/n",
            "n in 2..oo",
            role="why no o(1) helps: a colour misses a point with this chance, so (1 - 1/n)^n are covers",
        )
    ],
)
def rand_colour_count(n: int, frequency: int) -> Condition:
    """With F_min / ln n uniform colours, RandColour makes (F_min / ln n)(1 - o(1)) covers in expectation."""
    palette, ell = printed_colours(n, frequency), Fraction(frequency) / log(n * log(n))
    mean = palette * (1 - Fraction(palette - 1, palette) ** frequency) ** n
    return earns(mean, ell * (1 - Fraction(1) / log(n)), colours=palette)


@rand_colour_count.corrected(
    Scope.of("covers:3,4") + _MANY_POINTS + _PALETTE_SIZES,
    full=Scope.of("covers:3,6") + _MANY_POINTS + _MORE_PALETTE_SIZES,
    scope="beyond 8 sets, by formula from its number of colours; beyond 8 points, singletons only",
)
def rand_colour_count_with_ell(sets: Coverage) -> Condition:
    """With ⌊ℓ⌋ ≥ 1 uniform colours, RandColour makes at least ⌊ℓ⌋ - ⌊ℓ⌋ / ln n covers in expectation."""
    assume(palette := whole_ell(sets))
    if sets.size <= 8:
        mean = covers("pbv.rand-colour", sets)
    else:
        mean = _mean_covers(sets, started("pbv.rand-colour", sets).player.colours)
    return earns(mean, palette - over_ln_n(palette, sets))
