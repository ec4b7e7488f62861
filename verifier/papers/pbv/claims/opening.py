"""Section V up to the lemmas: the opening S_com, what its bins lack, and the frequencies afterwards."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, combinations, product

from verifier import Scope, assume, at_least, claim, holds
from verifier.functions import Coverage
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.claims._bits import (
    SEQUELS,
    VARIANTS,
    Sequel,
    Shape,
    answer,
    every_placement,
    every_shape,
    in_turn,
    sent,
    sorted_bins,
)
from verifier.papers.pbv.claims._errata import INDICES
from verifier.papers.pbv.claims._plays import opt
from verifier.toolkit import mask_of, members

_PLACEMENTS, _MORE_PLACEMENTS = every_placement(6), every_placement(8)


@cache
def _opening(q: int) -> Coverage:
    return sent("a", "printed", [0] * q).select(range(q))


def _missing(q: int, bin_: Sequence[int]) -> list[int]:
    """E_j: the points that a bin lacks."""
    return members((1 << 2**q) - 1 & ~_opening(q).covered(mask_of(bin_)))


def _lacks_zeros_on(colours: Sequence[int], j: int, first: int, last: int) -> Condition:
    """Whether E_j is the set of points with the bits first..last zero, once bits are renamed bin by bin."""
    q, bins = len(colours), sorted_bins(colours)
    zeros = mask_of([bit for bin_ in bins for bit in bin_][first : last + 1])
    return holds(_missing(q, bins[j - 1]) == [point for point in range(2**q) if not point & zeros], j=j)


def _ends(colours: Sequence[int]) -> list[int]:
    """r(0), r(1), ..., so that d_j = r(j) - r(j - 1)."""
    return list(accumulate(map(len, sorted_bins(colours)), initial=-1))


@claim(range(1, 9), full=range(1, 12), id="pbv.text-v-scom", scope="the number of bits, q")
def opening(q: int) -> Iterator[Condition]:
    """Each of the q sets of S_com has 2^(q-1) points, a point's frequency is its number of ones, and there
    is no cover."""
    sets = _opening(q)
    yield holds([len(points) for points in sets.sets] == [2 ** (q - 1)] * q)
    yield holds(sets.frequencies == {point: point.bit_count() for point in range(2**q)})
    yield holds(opt(sets) == 0)


@claim(_PLACEMENTS, full=_MORE_PLACEMENTS, id="pbv.eq-15")
def first_bin(colours: Sequence[int]) -> Condition:
    """After renaming bits, a first bin of r(1) + 1 sets lacks the points whose bits 0..r(1) are zero."""
    return _lacks_zeros_on(colours, 1, 0, _ends(colours)[1])


@claim(_PLACEMENTS, full=_MORE_PLACEMENTS, id="pbv.eq-16")
def second_bin(colours: Sequence[int]) -> Condition:
    """The second bin lacks the points whose bits r(1) + 1..r(2) are zero."""
    r = _ends(colours)
    assume(len(r) > 2)
    return _lacks_zeros_on(colours, 2, r[1] + 1, r[2])


@claim(Scope("bins of 1, 2 and 3 sets", lambda: [in_turn((1, 2, 3))]), id="pbv.eq-17", erratum=INDICES)
def later_bins(colours: Sequence[int]) -> Iterator[Condition]:
    """Bin j, which holds r(j) - r(j-1) sets, lacks the points whose bits r(j) + 1..r(j+1) are zero."""
    r = _ends(colours)
    for j in range(2, len(r) - 1):
        yield _lacks_zeros_on(colours, j, r[j] + 1, r[j + 1])


@later_bins.corrected(_PLACEMENTS, full=_MORE_PLACEMENTS)
def later_bins_shifted(colours: Sequence[int]) -> Iterator[Condition]:
    """Bin j lacks the points whose bits r(j-1) + 1..r(j) are zero."""
    r = _ends(colours)
    for j in range(1, len(r)):
        yield _lacks_zeros_on(colours, j, r[j - 1] + 1, r[j])


def _bottlenecks(shape: Shape) -> list[list[int]]:
    """For each bin, the points with the fewest zeros among those that it lacks."""
    lacked = [_missing(sum(shape), bin_) for bin_ in sorted_bins(in_turn(shape))]
    most = [max(map(int.bit_count, points)) for points in lacked]
    return [
        [point for point in points if point.bit_count() == n] for points, n in zip(lacked, most, strict=True)
    ]


@claim(every_shape(8), full=every_shape(11), id="pbv.example-v-bottleneck")
def bottleneck(shape: Shape) -> Iterator[Condition]:
    """Each bin has one bottleneck, of frequency q - d_j in S_com. For d_1 = 1 and d_2 = 2 they are 011...1
    and 10011...1."""
    q, found = sum(shape), _bottlenecks(shape)
    yield holds(found == [[point] for point in answer("a", "repaired", shape).points], bottlenecks=found)
    yield holds([_opening(q).frequencies[point] for [point] in found] == [q - size for size in shape])
    if shape[:2] == (1, 2):
        written = [f"{point:0{q}b}"[::-1] for [point] in found[:2]]
        yield holds(written == ["0".ljust(q, "1"), "100".ljust(q, "1")], bottlenecks=written)


@claim(every_shape(8), full=every_shape(11), id="pbv.proposition-v.4")
def two_bins_hold_all_bottlenecks(shape: Shape) -> Iterator[Condition]:
    """Two sets of S_com from different bins together hold every bottleneck."""
    sets, colours = _opening(sum(shape)).sets, in_turn(shape)
    bottlenecks = {point for points in _bottlenecks(shape) for point in points}
    for x, y in combinations(range(len(sets)), 2):
        if colours[x] != colours[y]:
            yield holds(bottlenecks <= {*sets[x], *sets[y]}, sets=(x, y))


@claim(every_shape(6), full=every_shape(10), id="pbv.text-v-fmin", scope="both variants, on all 2^q points")
def min_frequency_is_q(shape: Shape) -> Iterator[Condition]:
    """S_1 and S_2 both have F_min = q, and every bottleneck attains it."""
    for sequel, variant in product(SEQUELS, VARIANTS):
        sets = sent(sequel, variant, in_turn(shape))
        yield at_least(sets.min_frequency, sum(shape), sequel=sequel, variant=variant)
        attained = {sets.frequencies[point] for point in answer(sequel, variant, shape).points}
        yield holds(attained == {sum(shape)}, sequel=sequel, variant=variant)


def _sizes_add_up(sequel: Sequel, colours: Sequence[int]) -> Condition:
    """Each |D_l| is read from what is sent next: the bottleneck of a bin of size l has l zeros."""
    q = len(colours)
    following = len(answer(sequel, "repaired", tuple(map(len, sorted_bins(colours)))).later)
    sets = sent(sequel, "repaired", colours).select(range(q, q + following))
    bins = Counter(q - point.bit_count() for point in range(2**q) if sets.frequencies[point])
    return holds(sum(size * number for size, number in bins.items()) == q, bins=bins)


@claim(every_placement(5), full=every_placement(7), id="pbv.eq-19")
def sizes_add_up_for_a(colours: Sequence[int]) -> Condition:
    """In S_1, the sum of l |D_l| is q, where D_l holds the bins with l sets of S_com."""
    return _sizes_add_up("a", colours)


@claim(every_placement(5), full=every_placement(7), id="pbv.eq-24")
def sizes_add_up_for_b(colours: Sequence[int]) -> Condition:
    """In S_2, the sum of l |D_l| is q."""
    return _sizes_add_up("b", colours)
