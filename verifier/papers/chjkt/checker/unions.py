"""The adversary of Chan et al., Theorem 5.1, against every strictly monotone algorithm.

Phase i sends 2k disjoint sets of weight w_i = (1 - eps)^-i / k, and then the union of the b_i that are held,
which adds nothing and is refused. With w_0 = 0, at the end of phase n:

- for any cut c from 0 to n, the value is at most k w_c + the sum over c < i <= n of b_i (w_i - w_c);
- for any set J of at most k phases, opt is at least (k - |J|) w_n + the sum over J of b_i w_i.

A reply that beats `ratio` makes value - ratio × opt positive for every row [n, c, J]. `tree` lists, parents
first, a division of all b into boxes. {"phase": i, "most": m} splits a box into b_i <= m and b_i > m.
{"rows": [[n, c, J, multiplier], ...]} gives a sum of rows that is nowhere positive on its box.
"""

from fractions import Fraction

from lps.budget import checkpoint
from lps.certificates.verdicts import entries, integer, mapping, number, record, require, subset
from lps.fields import Json
from lps.limits import MAX_DIGITS, MAX_ELEMENTS
from lps.masks import members
from lps.numbers import Rational, exact_text

Box = list[tuple[int, int]]  # the least and the most of each b_i; entry 0 is unused


def bound(argument: Json) -> tuple[Fraction, str]:
    """The ratio that the tree shows no reply to beat."""
    record(argument, "argument", ["rule", "k", "eps", "phases", "ratio", "tree"])
    k = integer(argument["k"], "argument.k", 1, MAX_ELEMENTS)
    phases = integer(argument["phases"], "argument.phases", 1, MAX_ELEMENTS // k)
    eps = Fraction(number(argument["eps"], "argument.eps"))
    ratio = number(argument["ratio"], "argument.ratio", 0)
    require(0 < eps < 1, "argument.eps: it must be above 0 and below 1")
    require(
        phases * (eps.denominator.bit_length() - 1) < 4 * MAX_DIGITS, "argument: the weights grow too long"
    )
    weights = [Fraction(0), *((1 - eps) ** -phase / k for phase in range(1, phases + 1))]
    boxes = [[(0, k)] * (phases + 1)]
    for node, place in entries(argument["tree"], "argument.tree"):
        checkpoint()
        require(bool(boxes), f"{place}: the tree is complete before this node")
        box = boxes.pop()
        if "rows" in mapping(node, place):
            _leaf(record(node, place, ["rows"])["rows"], f"{place}.rows", box, k, weights, ratio)
            continue
        phase = integer(record(node, place, ["phase", "most"])["phase"], f"{place}.phase", 1, phases)
        low, high = box[phase]
        most = integer(node["most"], f"{place}.most", low, high - 1)
        boxes += [[*box[:phase], half, *box[phase + 1 :]] for half in ((most + 1, high), (low, most))]
    require(not boxes, "argument.tree: it leaves some replies out")
    return Fraction(ratio), (
        f"Against the adversary of Chan et al., Theorem 5.1 (k = {k}, eps = {exact_text(eps)}, {phases} "
        f"phases), no strictly monotone deterministic algorithm has a ratio above {exact_text(ratio)}."
    )


def _leaf(rows: object, where: str, box: Box, k: int, w: list[Fraction], ratio: Rational) -> None:
    constant, factors = Fraction(0), [Fraction(0)] * len(w)
    listed = entries(rows, where)
    require(bool(listed), f"{where}: there is no row")
    for row, place in listed:
        last, first, chosen, times = entries(row, place, 4)
        n = integer(*last, 1, len(w) - 1)
        cut, unions, multiplier = integer(*first, 0, n), members(subset(*chosen, n + 1)), number(*times)
        require(multiplier > 0, f"{place}: the multiplier must be positive")
        require(len(unions) <= k and 0 not in unions, f"{place}: expected at most {k} phases, from 1 on")
        constant += multiplier * (k * w[cut] - ratio * (k - len(unions)) * w[n])
        for i in range(cut + 1, n + 1):
            factors[i] += multiplier * (w[i] - w[cut])
        for i in unions:
            factors[i] -= multiplier * ratio * w[i]
    most = constant + sum(max(x * low, x * high) for x, (low, high) in zip(factors, box, strict=True))
    require(most <= 0, f"{where}: the sum is positive somewhere on its box")
