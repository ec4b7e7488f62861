"""The adversary of Chan et al., Theorem 6.2, against every deterministic algorithm.

Phase i offers two items of weight a_i in part 0. One of them, x, must be held for the play to go on. Then an
item y of weight b_i and x are offered in a second part, and the one held there in a third. The play goes on
only if that is y. So from the finished phases the algorithm can hold the items y and one x, while an optimum
can hold every x and every y outside part 0.
"""

from fractions import Fraction

from lps.budget import checkpoint
from lps.certificates.verdicts import choice, number, record, require
from lps.fields import Json
from lps.limits import MAX_DIGITS
from lps.numbers import exact_text


def bound(argument: Json) -> tuple[Fraction, str]:
    """The best ratio over all the ways in which the play can end."""
    record(argument, "argument", ["rule", "alpha", "variant"])
    alpha = Fraction(number(argument["alpha"], "argument.alpha", 1))
    variant = choice(argument["variant"], "argument.variant", ("printed", "repaired"))
    require(alpha * (3 - alpha) > 1, "argument.alpha: it must be below (3 + √5)/2")
    old = xs = ys = Fraction(0)  # the last x, and the sums over the finished phases
    a, ends = Fraction(1), []
    while True:
        checkpoint()
        require(a.denominator.bit_length() < 4 * MAX_DIGITS, "argument.alpha: the weights grow too long")
        b = alpha * (a + ys) - (xs + ys + 2 * a)  # equation (8)
        ends.append((old + ys) / (xs + ys + a))  # neither twin is held
        if b <= 0:  # the repair offers x once more
            ends.append((a + ys) / (xs + ys + (a if variant == "printed" else 2 * a)))
            break
        ends.append((a + ys) / (xs + ys + 2 * a + b))  # y is not held, and x is offered in the third part
        if variant == "printed":  # the second part is left empty, and there is no third
            ends.append((a + ys) / (xs + ys + a + max(a, b)))
        old, xs, ys = a, xs + a, ys + b
        a = alpha * (old + ys) - (xs + ys)  # equation (9)
    return max(ends), (
        f"Against the adversary of Chan et al., Theorem 6.2 ({variant}, alpha = {exact_text(alpha)}), "
        f"no deterministic algorithm has a ratio above {exact_text(max(ends))}."
    )
