"""The adversary of Pananjady et al., Theorem III.2, against every deterministic algorithm.

It opens with {1,2}, ..., {1,n}. If these do not share a bin, only {1} follows, so no bin gets all of 2..n.
If they do, the point 1 never comes again and that bin is the only cover, while each of the n - 1 sets forms
a cover with its complement.
"""

from fractions import Fraction

from lps.certificates.verdicts import integer, record
from lps.fields import Json
from lps.limits import MAX_POINTS
from lps.numbers import exact_text


def bound(argument: Json) -> tuple[Fraction, str]:
    """The better of the two ends."""
    n = integer(record(argument, "argument", ["rule", "n"])["n"], "argument.n", 2, MAX_POINTS)
    best = Fraction(1, n - 1)
    return best, (
        f"Against the adversary of Pananjady et al., Theorem III.2 (n = {n}, F_min hidden), "
        f"no deterministic algorithm has a ratio above {exact_text(best)}."
    )
