"""The adversaries of Pananjady et al., Theorems V.1 and V.5, against every deterministic algorithm.

Renaming bits changes nothing, so a reply to the q opening sets is a shape: the sizes of its bins, which
take the sets in turn. Wasting a set is no better than a bin that is never used again. The bottleneck of a bin
lies in the opening sets of all other bins. As printed, a bin of over q/2 sets has one for each half instead,
and so lacks neither. Every other point comes in q singletons, except that the repair withholds the point
that lies in all opening sets. `shapes` gives each shape disjoint covers of the points without singletons.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from lps.budget import checkpoint
from lps.certificates.verdicts import choice, entries, integer, record, require, subset
from lps.fields import Json
from lps.numbers import exact_text

MAX_BITS = 30
_THEOREMS = {"by_size": "V.1", "nested": "V.5"}


def bound(argument: Json) -> tuple[Fraction, str]:
    """The best ratio over all shapes."""
    record(argument, "argument", ["rule", "q", "grouping", "variant", "shapes"])
    q = integer(argument["q"], "argument.q", 1, MAX_BITS)
    grouping = choice(argument["grouping"], "argument.grouping", _THEOREMS)
    variant = choice(argument["variant"], "argument.variant", ("printed", "repaired"))
    nested, printed = grouping == "nested", variant == "printed"
    open_shapes, best = set(_shapes(q, q)), Fraction(0)
    for entry, place in entries(argument["shapes"], "argument.shapes"):
        checkpoint()
        given = record(entry, place, ["shape", "covers"])
        shape = tuple(integer(*size) for size in entries(given["shape"], f"{place}.shape"))
        require(shape in open_shapes, f"{place}.shape: expected a new list of rising sizes with the sum {q}")
        open_shapes.remove(shape)
        whole, halves = list(shape), []
        if printed and 2 * shape[-1] > q > 1:
            halves = [whole[-1] // 2, (whole.pop() + 1) // 2]
        offline = _offline(given["covers"], f"{place}.covers", whole + halves, nested, printed)
        best = max(best, Fraction(_online(whole, halves, nested, printed), offline))
    require(not open_shapes, f"argument.shapes: {list(min(open_shapes, default=()))} is left out")
    return best, (
        f"Against the adversary of Pananjady et al., Theorem {_THEOREMS[grouping]} ({variant}, q = {q}), "
        f"no deterministic algorithm has a ratio above {exact_text(best)}."
    )


def _shapes(total: int, most: int) -> Iterator[tuple[int, ...]]:
    if not total:
        yield ()
    for last in range(1, min(total, most) + 1):
        yield from ((*rest, last) for rest in _shapes(total - last, last))


def _online(whole: list[int], halves: list[int], nested: bool, printed: bool) -> int:
    """The most bins that become covers. A new bin needs every bottleneck, and the repair rules it out."""
    bins, sizes = Counter(whole), set(whole + halves)
    if nested:  # only the first l later sets serve a bin of size l, and a new bin counts as the smallest
        bins[min(sizes)] += min(sizes) if printed else 0
        most = min(cut + sum(n for size, n in bins.items() if size > cut) for cut in range(max(sizes) + 1))
    else:  # l later sets serve the bins of size l, and each new bin takes one of them
        news = range(min(sizes) + 1 if printed else 1)
        most = max(new + sum(min(bins[size], size - new) for size in sizes) for new in news)
    return most + bool(halves)


def _offline(covers: object, where: str, sizes: list[int], nested: bool, printed: bool) -> int:
    """How many covers are listed. Sets are numbered as they are sent."""
    q, distinct = sum(sizes), sorted(set(sizes))
    opening = (1 << q) - 1
    holders, start = [] if printed else [opening], 0
    for size in sizes:
        first = q if nested else q + sum(smaller for smaller in distinct if smaller < size)
        run = (1 << size) - 1
        holders.append(opening ^ run << start | run << first)
        start += size
    used, listed = 0, entries(covers, where)
    require(0 < len(listed) <= q, f"{where}: expected from 1 to {q} covers")
    for cover, place in listed:
        mask = subset(cover, place, max(holders).bit_length())
        require(not mask & used, f"{place}: it shares a set with an earlier cover")
        require(all(mask & sets for sets in holders), f"{place}: it misses a point")
        used |= mask
    return len(listed)
