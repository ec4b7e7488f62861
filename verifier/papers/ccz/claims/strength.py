"""Strength decompositions, and η_t as a stand-in for q_t (Sections 4.1 and 4.3)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product
from typing import Any

from verifier import Erratum, ProofStep, SetFunction, at_least, at_most, claim, holds, prove
from verifier.ledger.conditions import Condition
from verifier.papers.ccz.claims._chains import chains, layer, phi, shown, smallest_quotients
from verifier.papers.ccz.claims._scopes import LARGE, MORE_LARGE, MORE_ORDERED, MORE_SMALL, ORDERED, SMALL
from verifier.papers.ccz.claims._stream import Stream
from verifier.toolkit import mask_of, members, strength_decomposition

_TIES = "every choice among tied minimisers"


def _ratios(f: SetFunction, chain: tuple[int, ...]) -> list[Fraction]:
    return [phi(f, inner, outer) for outer, inner in pairwise(chain)]


@claim(
    id="ccz.definition-2",
    scope="three consecutive sets have the values x, y and z, and lose p and then q elements, at least one "
    "each by Lemma 8. The formula compares 1/φ, and assumes that the third set does not beat the second",
)
def strength_ratios_never_fall() -> object:
    """Along any chain from N to ∅ in which each S_i minimises φ(S | S_(i−1)), these ratios never fall."""
    ranges = ["p, q in 1..oo", "x, y, z in [0, oo)"]
    return prove("(x - y)/p >= (y - z)/q", ranges, "(x - y)/p >= (x - z)/(p + q)")


@claim(
    SMALL,
    id="ccz.theorem-5",
    full=MORE_SMALL,
    scope="the computed chain is compared with Definition 2; the paper's polynomial time is left out",
)
def a_decomposition_can_be_computed(stream: Stream) -> Iterator[Condition]:
    """Every polymatroid has a strength decomposition, which can be computed from its oracle."""
    f = stream.function
    found = tuple(map(mask_of, strength_decomposition(f).chain))
    yield holds(found in chains(f, f.ground), chain=shown(found))
    yield holds(_ratios(f, found) == sorted(_ratios(f, found)), chain=shown(found))


@claim(
    SMALL,
    id="ccz.eq-12",
    steps=[
        ProofStep(
            "f(S) > 0",
            given=["subset(E, S)", "f(E) > 0"],
            role="the last link: S_(i−1) holds an element E, which is no loop",
        )
    ],
    full=MORE_SMALL,
)
def strength_ratios_are_finite(stream: Stream) -> Iterator[Condition]:
    """In a strength decomposition, φ(S_i | S_(i−1)) ≤ φ(∅ | S_(i−1)) = |S_(i−1)| / f(S_(i−1)) < ∞."""
    found = strength_decomposition(stream.function)
    for outer, ratio in zip(found.chain, found.ratios, strict=False):
        yield at_least(value := stream.function.value(outer), 0, strict=True, S=outer)
        yield at_most(ratio, len(outer) / value, S=outer)


@claim(
    id="ccz.lemma-8",
    scope="S_(i−1) has n elements and the value x, positive as there are no loops; S_i has p fewer and the "
    "value y. The hypothesis is that ∅ does not beat S_i, in terms of 1/φ, which is 0 where x = y",
)
def values_fall_along_the_chain() -> object:
    """The values f(S_i) of a strength decomposition strictly decrease."""
    ranges = ["n in 1..oo", "p in 0..n", "x in (0, oo)", "y in [0, oo)"]
    return prove("y < x", ranges, "(x - y)/max(p, 1) >= x/n")


@claim(
    id="ccz.lemma-9",
    scope="an element E outside C = S_i lies among the p that some S_(j−1) loses to B = S_j, with j ≤ i. "
    "x, y and z are the values of S_(j−1), B and B + E, and x > y by Lemma 8. The first hypothesis is that "
    "B + E does not beat B, cleared of divisors",
)
def the_chain_is_closed() -> Iterator[object]:
    """Every set of a strength decomposition is closed."""
    ranges = ["p in 1..oo", "y, z in [0, oo)", "x in (y, oo)"]
    yield prove("z > y", ranges, "p*(x - z) <= (p - 1)*(x - y)")
    yield prove("f(C,E) > f(C)", given=["subset(C, B)", "f(B,E) > f(B)"])


@claim(
    ORDERED + LARGE,
    id="ccz.lemma-10",
    steps=[
        ProofStep(
            "(a + b)/(c + d) <= x",
            ["x, c, d in (0, oo)", "a in [0, x*c]", "b in [0, x*d]"],
            role="η_t ≤ φ(S_i | S_(i−1)) = x, one layer at a time",
        )
    ],
    full=MORE_ORDERED + MORE_LARGE,
    scope=f"the estimates of Algorithms 1 and 2, and at the last arrival of the small cases {_TIES}",
)
def eta_approximates_q(stream: Stream) -> Iterator[Condition]:
    """At every arrival, q_t / r ≤ η_t ≤ q_t."""
    f, last = stream.function, stream.size - 1
    etas = list(enumerate(stream.probe("strength").estimates)) if stream.r > 1 else []
    if stream.size <= 8:
        etas += [(last, phi(f, layer(chain, last)[1], f.ground)) for chain in chains(f, f.ground)]
    for element, eta in dict.fromkeys(etas):
        yield at_least(eta, Fraction(stream.q[element], stream.r), element=element)
        yield at_most(eta, stream.q[element], element=element)


def _links(f: SetFunction, printed: bool) -> Iterator[Condition]:
    every_chain = list(chains(f, f.ground))
    for element in range(f.size):
        layers = {layer(chain, element): chain for chain in every_chain}
        for ((outer, inner), chain), quotient in product(
            layers.items(), smallest_quotients(f, f.ground, element)
        ):
            rest = outer & ~quotient
            where: dict[str, Any] = {"chain": shown(chain), "e_t": element, "Q": members(quotient)}
            drop = f.evaluate(outer) - f.evaluate(rest)
            gain = f.evaluate(rest | (quotient if printed else 1 << element)) - f.evaluate(rest)
            yield holds(
                (drop == gain if printed else drop >= gain) and gain >= 1, left=drop, right=gain, **where
            )
            yield at_most(phi(f, inner, f.ground), phi(f, inner, outer), **where)
            yield at_most(phi(f, inner, outer), phi(f, rest, outer), **where)


@claim(
    SMALL,
    id="ccz.lemma-10-display",
    full=MORE_SMALL,
    scope=f"each case is N_t, with any element last; {_TIES}",
    erratum=Erratum(
        "typo",
        "The proof of Lemma 10 equates f(S_(i−1)) − f(S_(i−1) − Q) with the marginal value of all of Q, "
        "but Q need not lie inside S_(i−1).",
        "The difference is still at least 1.",
        repair="Write ≥ the marginal value of e_t.",
    ),
)
def eta_is_bounded_link_by_link(stream: Stream) -> Iterator[Condition]:
    """For a smallest quotient Q that holds e_t, and R = S_(i−1) − Q:
    η_t ≤ φ(S_i | S_(i−1)) ≤ φ(R | S_(i−1)), and f(S_(i−1)) − f(R) = f_R(Q) ≥ 1.
    """
    return _links(stream.function, printed=True)


@eta_is_bounded_link_by_link.corrected(
    steps=[
        ProofStep(
            "f(S) - f(S - Q) >= f(E|S - Q) >= 1",
            given=["subset(S, N)", "subset(E, S&Q)", "f(E|N - Q) >= 1"],
            role="the corrected links, with S = S_(i−1) and E = e_t",
        )
    ]
)
def eta_is_bounded_through_the_arrival(stream: Stream) -> Iterator[Condition]:
    """The same chain holds, with f(S_(i−1)) − f(R) ≥ f_R(e_t) ≥ 1."""
    return _links(stream.function, printed=False)
