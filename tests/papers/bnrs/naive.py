"""AlgG and its rounding over all subsets, in 120-digit decimals. It shares nothing with the product."""

from decimal import Decimal, localcontext
from fractions import Fraction

TIE = Decimal(10) ** -80


def play(matroid, rounds, alpha, paid=None):
    """Z and the expected profit. `rounds` are rank functions of masks, and `paid` what F is paid instead."""
    with localcontext() as context:
        context.prec = 120
        m = matroid.size
        x = [Decimal(matroid.evaluate(1 << e)) / m**2 for e in range(m)]
        growth, distribution, total, profit = Decimal(m) ** (Decimal(8) / alpha), {0: Decimal(1)}, 0, 0

        def slack(rank, point, e):
            sets = (s for s in range(1 << m) if s >> e & 1)
            return min(rank(s) - sum(point[d] for d in range(m) if s >> d & 1) for s in sets)

        for rank, pay in zip(rounds, paid or rounds, strict=True):
            z = [Decimal(0)] * m
            for e in range(m):
                room = slack(matroid.evaluate, x, e)
                if room > TIE and slack(rank, z, e) > Decimal("0.5") + TIE:
                    old, x[e] = x[e], min(x[e] * growth, x[e] + room)
                    z[e] = x[e] / 2
                    for chosen, chance in list(distribution.items()):
                        if not chosen >> e & 1 and matroid.independent_mask(grown := chosen | 1 << e):
                            distribution[chosen] -= chance * (x[e] - old) / 4
                            distribution[grown] = distribution.get(grown, 0) + chance * (x[e] - old) / 4
            total += sum(z)
            profit += sum(chance * pay(chosen) for chosen, chance in distribution.items())
        return Fraction(total), Fraction(profit)
