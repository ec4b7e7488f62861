"""Axiom checks. Each returns None, or a `Violation` with the sets that break the axiom."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from math import lcm
from operator import lt, or_, sub

from lps.budget import checkpoint
from lps.masks import members, show
from lps.numbers import Rational, exact_text

_SCALE_BITS = 2_000  # past this, a common denominator costs more than fractions do


@dataclass(frozen=True)
class Violation:
    """A broken axiom, as `matroid_violation` returns it.

    Attributes
    ----------
    axiom, message : str
        Its name, and a sentence that shows how it fails.
    sets : tuple of frozenset
        The sets that `message` names, in its order.
    element : int or None
        For the exchange axiom, the element that cannot be replaced.

    Examples
    --------
    >>> violation = verifier.functions.matroid_violation(verifier.functions.Table([0, 1, 1, 0]))
    >>> violation.axiom, violation.sets
    ('monotone', (frozenset({1}), frozenset({0, 1})))
    """

    axiom: str
    message: str
    sets: tuple[frozenset[int], ...]
    element: int | None = None

    def __str__(self) -> str:
        return self.message


def _violation(axiom: str, message: str, *masks: int, element: int | None = None) -> Violation:
    return Violation(axiom, message, tuple(frozenset(members(mask)) for mask in masks), element)


def _equation(mask: int, value: Rational) -> str:
    return f"f({show(mask)}) = {exact_text(value)[:40]}"


def submodular_at(f: Callable[[int], Rational], mask: int, a: int, b: int) -> Violation | None:
    """Test that the element `a` adds no more to `mask` + b than to `mask`, which holds neither."""
    one, other = mask | 1 << a, mask | 1 << b
    if f(one) + f(other) >= f(one | other) + f(mask):
        return None
    terms = [_equation(subset, f(subset)) for subset in (one, other, one | other, mask)]
    message = "{} and {} sum to less than {} and {}".format(*terms)
    return _violation("submodular", f"not submodular: {message}", one, other, one | other, mask)


def submodular_violation(values: Sequence[Rational]) -> Violation | None:
    """Test a table of 2^m values, indexed by mask, for diminishing returns. It takes m^2 2^m / 8 steps."""
    size = len(values).bit_length() - 1
    table = _integers(values)
    # Splitting a table into its even and odd entries takes out the lowest element, and joining the
    # halves puts it back as the highest. So each element has its turn, and the loops run in C.
    for a in range(size):
        checkpoint()
        without, with_a = table[::2], table[1::2]
        gains, table = list(map(sub, with_a, without)), without + with_a
        for b in range(a + 1, size):
            before, after = gains[::2], gains[1::2]
            if any(map(lt, before, after)):
                masks = (mask for mask in range(len(values)) if not mask & (1 << a | 1 << b))
                return next(filter(None, (submodular_at(values.__getitem__, mask, a, b) for mask in masks)))
            gains = before + after
    return None


def _integers(values: Sequence[Rational]) -> list[Rational]:
    scale = 1
    for denominator in {value.denominator for value in values}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > _SCALE_BITS:
            return list(values)
    return [value.numerator * (scale // value.denominator) for value in values]


def polymatroid_violation(f: Callable[[int], Rational], size: int) -> Violation | None:
    """Test a submodular f for f(∅) = 0 and monotonicity. An element adds least when it comes last."""
    if f(0) != 0:
        return _violation("normalised", f"not normalised: {_equation(0, f(0))}", 0)
    ground = (1 << size) - 1
    for element in range(size):
        checkpoint()
        if f(rest := ground ^ 1 << element) > f(ground):
            message = f"not monotone: {_equation(rest, f(rest))} is above {_equation(ground, f(ground))}"
            return _violation("monotone", message, rest, ground)
    return None


def rank_at(mask: int, value: Rational) -> Violation | None:
    """Test that a value can be the rank of `mask`."""
    if value.denominator == 1 and value <= mask.bit_count():
        return None
    message = f"not a rank: {_equation(mask, value)} is not a whole number up to {mask.bit_count()}"
    return _violation("rank", message, mask)


def rank_violation(values: Sequence[Rational]) -> Violation | None:
    """Test a table of 2^m values for all the axioms of a matroid's rank function."""
    return (
        submodular_violation(values)
        or polymatroid_violation(values.__getitem__, len(values).bit_length() - 1)
        or next(filter(None, map(rank_at, range(len(values)), values)), None)
    )


def holders(bases: Sequence[int]) -> dict[int, int]:
    """For each element of some base, the mask of the positions of the bases that hold it."""
    bits: dict[int, bytearray] = defaultdict(lambda: bytearray(len(bases) // 8 + 1))
    for index, base in enumerate(bases):
        for element in members(base):
            bits[element][index >> 3] |= 1 << (index & 7)
    return {element: int.from_bytes(row, "little") for element, row in bits.items()}


def bases_violation(bases: Sequence[int]) -> Violation | None:
    """Test a list of masks for the axioms of a matroid's bases, without going through all pairs."""
    if not bases:
        return _violation("non-empty", "there is no base; a matroid of rank 0 has the one base []")
    completions: dict[int, int] = defaultdict(int)
    for base in bases:
        checkpoint()
        if base.bit_count() != bases[0].bit_count():
            message = f"the bases {show(bases[0])} and {show(base)} differ in size"
            return _violation("equal size", message, bases[0], base)
        for element in members(base):
            completions[base ^ 1 << element] |= 1 << element
    # The exchange axiom says that every base meets the elements that complete B - x to a base.
    holding, everyone = holders(bases), (1 << len(bases)) - 1
    for completing, rest in {completing: rest for rest, completing in completions.items()}.items():
        checkpoint()
        if missed := everyone & ~reduce(or_, (holding[element] for element in members(completing))):
            element, other = members(completing)[0], bases[missed.bit_length() - 1]
            base = rest | 1 << element
            message = (
                f"for the bases {show(base)} and {show(other)}, no element of the second "
                f"can replace {element} in the first"
            )
            return _violation("exchange", message, base, other, element=element)
    return None
