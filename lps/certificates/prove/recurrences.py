"""Write terms that differ by a shift, such as n! and (n + 2)!, by means of one of them.

Each identity is used only between two subterms that are both present, and so both defined. It then holds
without further conditions.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction

from lps.certificates.prove import algebra, terms
from lps.certificates.prove.algebra import Box
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.terms import ONE, ZERO, Term, add, mul, number, whole

_FURTHEST = 24


def normal(term: Term, box: Box) -> Term:
    """As `tidy`, with shifts aligned, and with a**b as exp(b log a) where a is positive."""
    return normals([term], box)[0]


def normals(several: Iterable[Term], box: Box) -> list[Term]:
    """The same for several terms, at the points where all of them are defined."""
    found = [algebra.tidy(x, box) for x in several]
    for _ in range(4):  # one identity can bring up another
        present = list(dict.fromkeys(x for term in found for x in terms.subterms(term)))
        if not (changes := dict(_unfolded(present, box)) or dict(_aligned(present))):
            break
        found = [algebra.tidy(terms.replaced(x, changes), box) for x in found]
    return found


def _unfolded(present: list[Term], box: Box) -> Iterator[tuple[Term, Term]]:
    for x in present:
        if x.op == "power":
            base, exponent = x.args
            if enclosure(base, box).satisfies(">"):
                yield x, terms.exp(exponent * terms.log(base))
            elif base is ZERO and enclosure(exponent, box).satisfies(">"):
                yield x, ZERO


def _steps(larger: Term, smaller: Term) -> int | None:
    gap = whole(larger - smaller)
    return gap if gap is not None and 0 <= gap <= _FURTHEST else None


def _aligned(present: list[Term]) -> Iterator[tuple[Term, Term]]:
    for x in present:
        if (shift := _SHIFTS.get(x.op)) is not None:
            options = [found for y in present if y is not x and y.op == x.op and (found := shift(x, y))]
            if options:
                yield x, max(options, key=lambda option: option[0])[1]


# Each gives x by means of y, with the distance between them.


def _rfact(x: Term, y: Term) -> tuple[int, Term] | None:
    if not (gap := _steps(y.args[0], x.args[0])):
        return None
    return gap, mul(y, *(x.args[0] + number(i + 1) for i in range(gap)))


def _harmonic(x: Term, y: Term) -> tuple[int, Term] | None:
    if not (gap := _steps(x.args[0], y.args[0])):
        return None
    return gap, add(y, *(terms.raised(y.args[0] + number(i + 1), Fraction(-1)) for i in range(gap)))


def _power(x: Term, y: Term) -> tuple[int, Term] | None:
    if x.args[0] is not y.args[0] or not (gap := _steps(x.args[1], y.args[1])):
        return None
    return gap, y * terms.raised(x.args[0], gap)


def _longer(x: Term, y: Term) -> tuple[int, Term] | None:
    """A sum or a product with a few more terms at its ends."""
    before, after = _steps(y.args[0], x.args[0]), _steps(x.args[1], y.args[1])
    if x.body is not y.body or x.index != y.index or before is None or after is None:
        return None
    head = terms.written_out(x.op, x.body, x.index, x.args[0], before)
    tail = terms.written_out(x.op, x.body, x.index, y.args[1] + ONE, after)
    return before + after, (add if x.op == "sum" else mul)(head, y, tail)


_SHIFTS: dict[str, Callable[[Term, Term], tuple[int, Term] | None]] = {
    "rfact": _rfact,
    "harmonic": _harmonic,
    "power": _power,
    "sum": _longer,
    "product": _longer,
}
