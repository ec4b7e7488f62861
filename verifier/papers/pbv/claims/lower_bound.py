"""Section V and the appendix: the lower bounds for algorithms that are told F_min."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from verifier import Erratum, assume, at_least, at_most, claim, holds, power, sqrt
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.claims._bits import (
    SEQUELS,
    Sequel,
    Shape,
    answer,
    every_shape,
    in_turn,
    online,
    sent,
    three_small_bins,
)
from verifier.papers.pbv.claims._plays import exact, opt
from verifier.papers.pbv.programs import covers_18, covers_23, program_18, program_23

_SHAPES, _MORE_SHAPES = every_shape(10), every_shape(14)
_SCARCE = "from q = 5 on, opt is found on the points that have no singletons"
_NEW_BIN = (
    "The proof counts only bins that hold a set of S_com. A new bin that gets every bottleneck is completed "
    "by the singletons, so three equal bins lead to q/3 covers. The counterexample is where the proof's "
    "bound is first exceeded."
)
_REPAIR = "survives if the all-ones point gets no singletons, for then no new bin can be a cover."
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

    return 1 / exact(attack(f"pbv.bit-vector-{sequel}", "any", with_={"q": q}).ratio)


def _within_program(sequel: Sequel, shape: Shape) -> Condition:
    most = _PROGRAMS[sequel](sum(shape)).value
    return at_most(online(sequel, "printed", shape), most, q=sum(shape), bin_sizes=shape)


@claim(
    range(1, 11),
    full=range(1, 13),
    id="pbv.theorem-v.1",
    scope=f"q = log₂ n; the explicit bounds (q/2) / (18) ≥ (q/9)^(1/3), {_REACTIVE}",
)
def cube_root_bound(q: int) -> Iterator[Condition]:
    """Every online algorithm that is told U and F_min has a ratio of Ω((ln n)^(1/3))."""
    yield at_least(_forced("a", q), proved := Fraction(q, 2 * program_18(q).value))
    yield at_least(proved, power(Fraction(q, 9), Fraction(1, 3)))


@claim(
    range(1, 11),
    full=range(1, 13),
    id="pbv.theorem-v.5",
    scope=f"q = log₂ n; the explicit bounds (q/2) / (23) ≥ √(q/8), {_REACTIVE}",
)
def square_root_bound(q: int) -> Iterator[Condition]:
    """Every online algorithm that is told U and F_min has a ratio of Ω((ln n)^(1/2))."""
    yield at_least(_forced("b", q), proved := Fraction(q, 2 * program_23(q).value))
    yield at_least(proved, sqrt(Fraction(q, 8)))


@claim(
    three_small_bins(18),
    id="pbv.lemma-v.2",
    scope="the explicit bound is the optimum of (18)",
    erratum=Erratum("failure", _NEW_BIN, f"Theorem V.1 {_REPAIR}"),
)
def few_covers_on_s1(shape: Shape) -> Condition:
    """Every online algorithm makes O(q^(2/3)) covers on S_1."""
    return _within_program("a", shape)


@few_covers_on_s1.corrected(every_shape(14), full=every_shape(19))
def few_covers_on_repaired_s1(shape: Shape) -> Iterator[Condition]:
    """Without singletons of the all-ones point, the most covers on S_1 is the value of (18) at the
    algorithm's bin sizes, which is at most (3q)^(2/3) / 2."""
    yield holds((made := online("a", "repaired", shape)) == covers_18(shape), covers=made)
    yield at_most(2 * made, power(3 * sum(shape), Fraction(2, 3)))


@claim(
    three_small_bins(18),
    id="pbv.lemma-v.6",
    scope="the explicit bound is the optimum of (23)",
    erratum=Erratum("failure", _NEW_BIN, f"Theorem V.5 {_REPAIR}"),
)
def few_covers_on_s2(shape: Shape) -> Condition:
    """Every online algorithm makes O(q^(1/2)) covers on S_2."""
    return _within_program("b", shape)


@few_covers_on_s2.corrected(every_shape(14), full=every_shape(19))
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


@claim(
    every_shape(10, least=2),
    id="pbv.text-v-opt-s2",
    scope=_SCARCE,
    erratum=Erratum(
        "typo", "The argument gives ≥, and opt is usually larger.", "Theorem V.5 needs only the inequality."
    ),
)
def opt_of_s2(shape: Shape) -> Condition:
    """opt(S_2) = q/2."""
    best = _offline("b", "printed", shape)
    return holds(2 * best == sum(shape), q=sum(shape), shape=shape, opt=best)


@opt_of_s2.corrected(_SHAPES, full=_MORE_SHAPES, scope=_SCARCE)
def opt_of_s2_at_least(shape: Shape) -> Iterator[Condition]:
    """opt(S_2) ≥ q/2. Against the repaired adversary it is ⌊(q + L) / 2⌋, where L is the largest bin size."""
    yield at_least(_offline("b", "printed", shape), Fraction(sum(shape), 2))
    yield holds((best := _offline("b", "repaired", shape)) == (sum(shape) + max(shape)) // 2, opt=best)


@claim(
    every_shape(10, least=2),
    id="pbv.appendix",
    scope=_SCARCE,
    erratum=Erratum(
        "failure",
        "Two bins can hold q/2 sets each, and a bin with all q cannot be cut into two parts below q/2. Nor "
        "is the large bin the only further cover, since new bins can be covers too.",
        "The repaired adversary needs no special case.",
    ),
)
def large_bin(shape: Shape) -> Iterator[Condition]:
    """At most one bin has d_j ≥ q/2, and it can be treated as two bins below q/2. The covers made online
    then exceed (18) or (23) by at most one, and opt ≥ q/2."""
    q, large = sum(shape), [size for size in shape if 2 * size >= sum(shape)]
    assume(large)
    yield at_most(len(large), 1, q=q, shape=shape)
    yield at_most((large[0] + 1) // 2, Fraction(q, 2), strict=True, q=q, shape=shape)
    for sequel in SEQUELS:
        yield at_most(online(sequel, "printed", shape), _PROGRAMS[sequel](q).value + 1, q=q, shape=shape)
        yield at_least(_offline(sequel, "printed", shape), Fraction(q, 2), q=q, shape=shape)


@large_bin.corrected(_SHAPES, full=_MORE_SHAPES, scope=_SCARCE)
def large_bin_needs_no_care(shape: Shape) -> Iterator[Condition]:
    """Against the repaired adversaries a bin with d_j ≥ q/2 is left whole. The covers made online stay within
    (18) or (23), and opt ≥ q/2."""
    assume(2 * max(shape) >= (q := sum(shape)))
    for sequel in SEQUELS:
        yield at_most(online(sequel, "repaired", shape), _PROGRAMS[sequel](q).value, sequel=sequel)
        yield at_least(_offline(sequel, "repaired", shape), Fraction(q, 2), sequel=sequel)
