"""Quotients and strength decompositions straight from their definitions, with every choice among ties."""

from collections.abc import Iterator
from fractions import Fraction

from lps.masks import submasks
from verifier import SetFunction
from verifier.toolkit import members


def quotients(f: SetFunction, ground: int) -> list[int]:
    """Definition 1, for f restricted to `ground`."""
    value = f.evaluate
    return [
        q for q in submasks(ground) if all(value(ground - q | 1 << e) > value(ground - q) for e in members(q))
    ]


def smallest_quotients(f: SetFunction, ground: int, element: int) -> list[int]:
    """All that attain formula (1)."""
    holding = [q for q in quotients(f, ground) if q >> element & 1]
    least = min(map(int.bit_count, holding))
    return [q for q in holding if q.bit_count() == least]


def phi(f: SetFunction, inner: int, outer: int) -> Fraction:
    """The strength ratio φ(inner | outer), where it is finite."""
    return Fraction((outer - inner).bit_count(), f.evaluate(outer) - f.evaluate(inner))


def minimisers(f: SetFunction, top: int) -> list[int]:
    """All subsets S of `top` with the least φ(S | top), where x / 0 = +∞."""

    def ratio(inner: int) -> tuple[bool, Fraction]:
        infinite = f.evaluate(inner) == f.evaluate(top)
        return infinite, Fraction(0) if infinite else phi(f, inner, top)

    ratios = {inner: ratio(inner) for inner in submasks(top)}
    least = min(ratios.values())
    return [inner for inner in ratios if ratios[inner] == least]


def chains(f: SetFunction, top: int) -> Iterator[tuple[int, ...]]:
    """Every sequence from `top` with conditions (1) to (3) of Definition 2."""
    if not top:
        yield (0,)
        return
    for below in minimisers(f, top):
        yield from ((top, *rest) for rest in chains(f, below))


def layer(chain: tuple[int, ...], element: int) -> tuple[int, int]:
    """S_(i−1) and S_i, where the element lies in the first and not in the second."""
    index = next(index for index, remaining in enumerate(chain) if not remaining >> element & 1)
    return chain[index - 1], chain[index]


def shown(chain: tuple[int, ...]) -> list[list[int]]:
    """A chain, for a counterexample."""
    return list(map(members, chain))
