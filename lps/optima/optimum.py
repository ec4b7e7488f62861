"""The offline optimum of an instance of any of the five problems."""

from fractions import Fraction

from lps.optima.answer import Optimum
from lps.optima.marginals import branch_and_bound
from lps.optima.selection import choosers_of, confirmed
from lps.problems.instances import Instance, Packing, Secretary


def optimum(instance: Instance, *, certify: bool = False) -> Optimum:
    """The optimum and a solution that attains it. At a limit the answer is left open, not raised.

    With `certify`, extra work goes into a bound that the checker can confirm.
    """
    if isinstance(instance, Packing):
        from lps.optima.packing.opt import packing_optimum

        return packing_optimum(instance.function, certify=certify)
    if isinstance(instance, Secretary):
        basis = instance.matroid.greedy(instance.ranking)
        value = Fraction(sum(instance.weights[element] for element in basis))
        return Optimum(value, value, tuple(sorted(basis)), {"rule": "marginals"})
    choosers = choosers_of(instance)
    return confirmed(instance, choosers, branch_and_bound(choosers, record=certify))
