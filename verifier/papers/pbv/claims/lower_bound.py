"""Section V and the appendix: the lower bounds for algorithms that are told F_min."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from verifier import ProofStep, Scope, assume, at_least, at_most, claim, earns, holds, power, sqrt
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.adversaries._bit_vectors import MAX_BITS
from verifier.papers.pbv.claims._bits import (
    SEQUELS,
    Sequel,
    Shape,
    answer,
    every_shape,
    in_turn,
    one_shape,
    online,
    outcomes,
    sent,
)
from verifier.papers.pbv.claims._errata import EQUALITY, LARGE_BIN, NEW_BINS
from verifier.papers.pbv.claims._plays import exact, opt
from verifier.papers.pbv.programs import covers_18, covers_23, program_18, program_23

_SHAPES, _MORE_SHAPES = every_shape(10), every_shape(14)
_SCARCE = "from q = 5 on, opt is found on the points that have no singletons"
_THREE_BINS = one_shape(100, 100, 100)
_LARGE = Scope("q = 60 and 300 against 1 to 5 equal bins", lambda: [60, 300])
_BITS = Scope("q = 1..10 against every reply", lambda: range(1, 11)) + _LARGE
_MORE_BITS = Scope("q = 1..12 against every reply", lambda: range(1, 13)) + _LARGE
_REACTIVE = "against the repaired adversary; deterministic algorithms only, since it reacts to the bins"
_PROGRAMS = {"a": program_18, "b": program_23}


@cache
def _offline(sequel: Sequel, variant: str, shape: Shape) -> Fraction:
    if sum(shape) < 5:
        return opt(sent(sequel, variant, in_turn(shape)))
    return opt(answer(sequel, variant, shape).core())


def _forced(sequel: Sequel, q: int) -> Fraction:
    """opt / covers for the best reply to the repaired adversary."""
    from verifier.verbs.attack import attack

    if q > MAX_BITS:  # too many points to send, and too many replies to list
        replies = [(q // bins,) * bins for bins in range(1, 6)]
        return min(_offline(sequel, "repaired", each) / online(sequel, "repaired", each) for each in replies)
    return 1 / exact(attack(f"pbv.bit-vector-{sequel}", "any", with_={"q": q}).ratio)


def _within_program(sequel: Sequel, shape: Shape) -> Condition:
    most = _PROGRAMS[sequel](sum(shape)).value
    return at_most(online(sequel, "printed", shape), most, q=sum(shape), bin_sizes=shape)


@claim(
    _BITS,
    full=_MORE_BITS,
    id="pbv.theorem-v.1",
    scope=f"q = log₂ n; the explicit bounds (q/2) / (18) ≥ (q/9)^(1/3), {_REACTIVE}",
    steps=[
        ProofStep("(q/2)/((3*q)**(2/3)/2) == (q/9)**(1/3)", "q in 1..oo", role="Lemma V.3 over Lemma V.2")
    ],
)
def cube_root_bound(q: int) -> Iterator[Condition]:
    """Every online algorithm that is told U and F_min has a ratio of Ω((ln n)^(1/3))."""
    yield earns(_forced("a", q), proved := Fraction(q, 2 * program_18(q).value), idle=1)
    yield at_least(proved, power(Fraction(q, 9), Fraction(1, 3)))


@claim(
    _BITS,
    full=_MORE_BITS,
    id="pbv.theorem-v.5",
    scope=f"q = log₂ n; the explicit bounds (q/2) / (23) ≥ √(q/8), {_REACTIVE}",
    steps=[ProofStep("(q/2)/sqrt(2*q) == sqrt(q/8)", "q in 1..oo", role="opt ≥ q/2 over Lemma V.6")],
)
def square_root_bound(q: int) -> Iterator[Condition]:
    """Every online algorithm that is told U and F_min has a ratio of Ω((ln n)^(1/2))."""
    yield earns(_forced("b", q), proved := Fraction(q, 2 * program_23(q).value), idle=1)
    yield at_least(proved, sqrt(Fraction(q, 8)))


@claim(
    _THREE_BINS,
    id="pbv.lemma-v.2",
    scope="the explicit bound is the optimum of (18)",
    erratum=NEW_BINS,
)
def few_covers_on_s1(shape: Shape) -> Condition:
    """Every online algorithm makes O(q^(2/3)) covers on S_1."""
    return _within_program("a", shape)


@few_covers_on_s1.corrected(every_shape(12) + _THREE_BINS, full=every_shape(19) + _THREE_BINS)
def few_covers_on_repaired_s1(shape: Shape) -> Iterator[Condition]:
    """Without singletons of the all-ones point, the most covers on S_1 is the value of (18) at the
    algorithm's bin sizes, which is at most (3q)^(2/3) / 2."""
    yield holds((made := online("a", "repaired", shape)) == covers_18(shape), covers=made)
    yield at_most(2 * made, power(3 * sum(shape), Fraction(2, 3)))


@claim(
    _THREE_BINS,
    id="pbv.lemma-v.6",
    scope="the explicit bound is the optimum of (23)",
    erratum=NEW_BINS,
)
def few_covers_on_s2(shape: Shape) -> Condition:
    """Every online algorithm makes O(q^(1/2)) covers on S_2."""
    return _within_program("b", shape)


@few_covers_on_s2.corrected(every_shape(12) + _THREE_BINS, full=every_shape(19) + _THREE_BINS)
def few_covers_on_repaired_s2(shape: Shape) -> Iterator[Condition]:
    """Without singletons of the all-ones point, the most covers on S_2 is the value of (23) at the
    algorithm's bin sizes, which is at most √(2q)."""
    yield holds((made := online("b", "repaired", shape)) == covers_23(shape), covers=made)
    yield at_most(made, sqrt(2 * sum(shape)))


@claim(_SHAPES, full=_MORE_SHAPES, id="pbv.lemma-v.3", scope=f"both variants; {_SCARCE}")
def many_covers_offline(shape: Shape) -> Iterator[Condition]:
    """opt(S_1) ≥ q/2."""
    for variant in "printed", "repaired":
        yield at_least(_offline("a", variant, shape), Fraction(sum(shape), 2), variant=variant)


@claim(one_shape(3, 3, 4), id="pbv.text-v-opt-s2", scope=_SCARCE, erratum=EQUALITY)
def opt_of_s2(shape: Shape) -> Condition:
    """opt(S_2) = q/2."""
    best = _offline("b", "printed", shape)
    return holds(2 * best == sum(shape), q=sum(shape), shape=shape, opt=best)


@opt_of_s2.corrected(_SHAPES, full=_MORE_SHAPES, scope=_SCARCE)
def opt_of_s2_at_least(shape: Shape) -> Iterator[Condition]:
    """opt(S_2) ≥ q/2. Against the repaired adversary it is ⌊(q + L) / 2⌋, where L is the largest bin size."""
    yield at_least(_offline("b", "printed", shape), Fraction(sum(shape), 2))
    yield holds((best := _offline("b", "repaired", shape)) == (sum(shape) + max(shape)) // 2, opt=best)


@claim(one_shape(5, 5) + one_shape(10), id="pbv.appendix", erratum=LARGE_BIN)
def large_bin(shape: Shape) -> Iterator[Condition]:
    """At most one bin has d_j ≥ q/2, and it can be treated as two bins below q/2."""
    q, large = sum(shape), [size for size in shape if 2 * size >= sum(shape)]
    yield at_most(len(large), 1, q=q, shape=shape)
    yield at_most((large[0] + 1) // 2, Fraction(q, 2), strict=True, q=q, shape=shape)


@large_bin.corrected(
    every_shape(10, least=2),
    full=every_shape(14, least=2),
    scope=f"{_SCARCE}; bins opened after S_com are the matter of pbv.lemma-v.2",
    steps=[
        ProofStep("q - d < q/2", ["q in 1..oo", "d in 1..q"], "d > q/2", role="no second bin is as large")
    ],
)
def large_bin_is_halved(shape: Shape) -> Iterator[Condition]:
    """A bin with d_j > q/2 can be treated as two bins of at most ⌈q/2⌉. Then the covers among the bins of
    S_com exceed (18) or (23) by at most one, and opt ≥ q/2."""
    assume(2 * max(shape) > (q := sum(shape)))
    for sequel in SEQUELS:
        yield at_most(max(map(int.bit_count, answer(sequel, "printed", shape).parts)), (q + 1) // 2)
        most = max(made.total() for made in outcomes(sequel, "printed", shape))
        yield at_most(most, _PROGRAMS[sequel](q).value + 1, sequel=sequel)
        yield at_least(_offline(sequel, "printed", shape), Fraction(q, 2), sequel=sequel)
