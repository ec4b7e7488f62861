"""The adversary of Chan et al., Theorem 6.1, against every strictly monotone algorithm.

Phase i offers an item of weight a_i in part 0 and, if it is held, again in part i. The second copy adds
nothing, so it is refused, and the algorithm never holds more than one item. The items of the first i phases
can all be held at once as soon as phase i begins.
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
    require(alpha < 4, "argument.alpha: it must be below 4")
    before, weight, total, best = Fraction(0), Fraction(1), Fraction(1), Fraction(0)
    while True:
        checkpoint()
        require(weight.denominator.bit_length() < 4 * MAX_DIGITS, "argument.alpha: the weights grow too long")
        best = max(best, before / total)  # the new item is refused, and at best the last one is still held
        following = alpha * weight - total
        if following < 0 or (variant == "repaired" and weight <= before):
            break
        before, weight, total = weight, following, total + following
    best = max(best, weight / total)  # the last item is taken
    return best, (
        f"Against the adversary of Chan et al., Theorem 6.1 ({variant}, alpha = {exact_text(alpha)}), "
        f"no strictly monotone deterministic algorithm has a ratio above {exact_text(best)}."
    )
