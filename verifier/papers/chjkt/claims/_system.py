"""System (7) of section 5: what a 1/α-competitive reply must hold of each phase, as shares x_i of k."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from verifier import exp, log
from verifier.toolkit import Scalar


@dataclass(frozen=True)
class PhaseSystem:
    """Phases count from 1. Phase 0 is a worthless filling."""

    alpha: Fraction
    eps: Fraction
    delta: Fraction

    def w(self, i: int) -> Fraction:
        """The weight of phase i."""
        return (1 - self.eps) ** -i if i else Fraction(0)

    def excess(self, x: Sequence[Fraction]) -> Fraction:
        """The left side less the right in the last inequality, with the latest mass 1 held."""
        room, held, unions = Fraction(1), Fraction(0), Fraction(0)
        for i in range(len(x), 0, -1):
            held, unions = held + min(room, x[i - 1]) * self.w(i), unions + x[i - 1] * self.w(i)
            room -= min(room, x[i - 1])
        return self.alpha * held - unions - (1 - self.delta) * self.w(len(x))

    def _pieces(self, n: int) -> Iterator[tuple[list[Fraction], Fraction]]:
        """The held value is the least of n linear forms, so inequality n is n rows: factors · x ≥ bound."""
        w = [self.w(i) for i in range(n + 1)]
        for cut in w[:n]:
            yield (
                [self.alpha * max(x - cut, w[0]) - x for x in w[1:]],
                (1 - self.delta) * w[n] - self.alpha * cut,
            )

    def least_shares(self, length: int) -> list[Fraction]:
        """Each x_n as small as its inequality allows. The list ends early where no x_n in [0, 1] will do."""
        x: list[Fraction] = []
        for n in range(1, length + 1):
            least = Fraction(0)
            for (*factors, slope), bound in self._pieces(n):
                if slope > 0:
                    least = max(least, (bound - sum(a * b for a, b in zip(factors, x, strict=True))) / slope)
            if least > 1 or self.excess([*x, least]) < 0:
                break
            x.append(least)
        return x

    def solvable(self, length: int) -> bool:
        """Whether the first inequalities have a solution, by an exact linear program."""
        from lps.exact.lp import Optimal, solve_lp
        from lps.exact.model import Model

        model = Model("max")
        for n in range(1, length + 1):
            model.variable(n, 0, 1)
            for cut, (factors, bound) in enumerate(self._pieces(n)):
                terms: Any = {i: factor / self.w(n) for i, factor in enumerate(factors, 1)}
                model.row((n, cut), terms, ">=", bound / self.w(n))
        return isinstance(solve_lp(model), Optimal)

    def betas(self) -> Iterator[Scalar]:
        """β_1, β_2 and so on."""
        beta: Scalar = (self.alpha - 1) / (1 - self.delta)
        while True:
            yield beta
            decay = exp((1 + beta / self.eps) * log(1 - self.eps))  # an exact power could be enormous
            beta = (self.alpha - 1 - self.alpha * decay) / (1 - self.delta)
