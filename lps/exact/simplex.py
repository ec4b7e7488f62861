"""The simplex method in rationals, from any starting basis.

Bounds and rows are both constraints lower <= a.x <= upper, the bounds first. A basis holds one
constraint at an end for each variable, so its size does not grow with the number of rows. Dual
pivots find a feasible point and primal pivots then improve it.
"""

from fractions import Fraction

from flint import fmpq

from lps.budget import checkpoint
from lps.exact.answers import Answer, Basis, Infeasible, Optimal, Unbounded
from lps.exact.factors import ONE, ZERO, LUFactors, Number, Sparse
from lps.exact.model import Constraint, Model, Name
from lps.exact.refine import Vertex
from lps.numbers import Rational

_REFACTOR = 24  # pivots between fresh factorisations
_STALL = 40  # degenerate pivots in a row before Bland's rule, which cannot cycle, takes over
_NOUGHT = Fraction(0)


class OutOfPivots(Exception):
    """The allowance of pivots is used up."""


class Simplex:
    """The state of one solve. It maximises."""

    def __init__(self, model: Model, start: Basis | None) -> None:
        self._columns = {name: j for j, name in enumerate(model.variables)}
        self._size = len(self._columns)
        self._names: list[Name] = list(model.variables)
        self._forms: list[Sparse] = [[(j, ONE)] for j in range(self._size)]
        self._lower = [_exact(variable.lower) for variable in model.variables.values()]
        self._upper = [_exact(variable.upper) for variable in model.variables.values()]
        self._uses: list[Sparse] = [[(j, ONE)] for j in range(self._size)]  # the forms, by column
        for row in model.rows.values():
            self.add(row)
        self._sign = 1 if model.sense == "max" else -1
        self._cost = [_exact(self._sign * model.objective.get(name, 0)) for name in model.variables]
        self._allowance: int | None = None
        self._stalled = 0
        self.restart(start)

    def add(self, row: Constraint) -> None:
        """Add a row. The basis stays as it is."""
        form = [(self._columns[name], _exact(coefficient)) for name, coefficient in row.terms.items()]
        for j, coefficient in form:
            self._uses[j].append((len(self._forms), coefficient))
        lower, upper = row.bounds
        self._names.append(row.name)
        self._forms.append(form)
        self._lower.append(_exact(lower))
        self._upper.append(_exact(upper))

    def restart(self, start: Basis | None) -> None:
        """Go on from as much of this basis as makes sense."""
        self._side: dict[int, int] = {}  # of each constraint in the basis; 0 holds a free variable at 0
        if start is not None:
            for i, name in enumerate(self._names):
                side = (start.variables if i < self._size else start.rows).get(name)
                if side is not None:
                    self._side[i] = self._existing_side(i, side)
        self._factorise()

    def _existing_side(self, i: int, wanted: int) -> int:
        if self._upper[i] is None:
            return 0 if self._lower[i] is None else -1
        return 1 if wanted > 0 or self._lower[i] is None else -1

    def _factorise(self) -> None:
        self._factors = LUFactors(self._size, {i: self._forms[i] for i in self._side})
        self._active = [j if i is None else i for j, i in enumerate(self._factors.chosen)]
        self._side = {
            i: self._side[i] if i in self._side else self._existing_side(i, int(self._cost[i] > 0))
            for i in self._active
        }

    def solve(self, pivots: int | None = None) -> Answer:
        """Finish the solve, or raise `OutOfPivots` when it takes more than so many pivots."""
        self._allowance = pivots
        prices = self._factors.combine(list(self._cost))
        levels = self._levels()
        if self._most_violated(levels) is not None:
            if (proof := self._find_point(levels, dict(zip(self._active, prices, strict=True)))) is not None:
                return proof
            levels, prices = self._levels(), self._factors.combine(list(self._cost))
        return self._improve(levels, prices)

    def vertex(self) -> Vertex:
        """Where the basis stands, and how far that is from optimal."""
        levels, self._stalled = self._levels(), 0
        prices = dict(zip(self._active, self._factors.combine(list(self._cost)), strict=True))
        excess = ZERO
        if (violated := self._most_violated(levels)) is not None:
            i, side = violated
            excess = abs(levels[i] - (self._upper if side > 0 else self._lower)[i])
        wrong = max((abs(y) for i, y in prices.items() if y and self._may_leave(i, y)), default=ZERO)
        return Vertex(self._point(levels), *self._named(prices), _fraction(excess), _fraction(wrong))

    def _levels(self) -> list[Number]:
        """a.x of every constraint, at the basis's vertex."""
        ends = [
            self._upper[i] if self._side[i] > 0 else self._lower[i] if self._side[i] else ZERO
            for i in self._active
        ]
        return self._along(self._factors.solve(ends))

    def _along(self, direction: list[Number]) -> list[Number]:
        rates = [ZERO] * len(self._forms)
        for entry, uses in zip(direction, self._uses, strict=True):
            if entry:
                for i, coefficient in uses:
                    rates[i] += coefficient * entry
        return rates

    def _most_violated(self, levels: list[Number]) -> tuple[int, int] | None:
        worst, found = ZERO, None
        for i, (level, lower, upper) in enumerate(zip(levels, self._lower, self._upper, strict=True)):
            if upper is not None and level > upper:
                excess, side = level - upper, 1
            elif lower is not None and level < lower:
                excess, side = lower - level, -1
            else:
                continue
            if self._stalled > _STALL:
                return i, side
            if excess > worst:
                worst, found = excess, (i, side)
        return found

    def _may_leave(self, i: int, price: Number) -> bool:
        """Whether a non-zero multiplier has a sign that this constraint's end cannot carry."""
        return bool(price * self._side[i] <= 0 and (not self._side[i] or self._lower[i] != self._upper[i]))

    def _find_point(self, levels: list[Number], prices: dict[int, Number]) -> Infeasible | None:
        """Dual pivots, for an objective that is changed just enough to make the basis dual feasible."""
        for i, price in prices.items():
            if price and self._may_leave(i, price):
                prices[i] = abs(price) * self._side[i]
        self._stalled = 0
        while (violated := self._most_violated(levels)) is not None:
            entering, side = violated
            weights = self._expressed(entering)
            ratios = [
                (abs(prices[i] / weight), i, slot)
                for slot, (i, weight) in enumerate(zip(self._active, weights, strict=True))
                if weight and self._may_leave(i, -side * weight)
            ]
            if not ratios:
                farkas = {i: -side * weight for i, weight in zip(self._active, weights, strict=True)}
                return Infeasible(self._named({**farkas, entering: side * ONE})[1])
            step, _, slot = min(ratios)
            if step:
                for i, weight in zip(self._active, weights, strict=True):
                    if weight:
                        prices[i] -= step * side * weight
            prices[entering] = step * side
            self._pivot(slot, entering, side, weights, moved=bool(step))
            levels = self._levels()
        return None

    def _improve(self, levels: list[Number], prices: list[Number]) -> Optimal | Unbounded:
        """Primal pivots from a feasible vertex."""
        self._stalled = 0
        while wrong := [
            (ZERO if self._stalled > _STALL else -abs(price), i, slot)
            for slot, (i, price) in enumerate(zip(self._active, prices, strict=True))
            if price and self._may_leave(i, price)
        ]:
            slot = min(wrong)[2]
            away = [ZERO] * self._size
            away[slot] = ONE if prices[slot] > 0 else -ONE
            rates = self._along(self._factors.solve(away))
            blocking = [
                ((end - levels[i]) / rate, i)
                for i, rate in enumerate(rates)
                if rate and (end := self._upper[i] if rate > 0 else self._lower[i]) is not None
            ]
            if not blocking:
                return Unbounded(self._point(levels), self._point(rates))
            step, entering = min(blocking)
            if step:
                levels = [level + step * rate for level, rate in zip(levels, rates, strict=True)]
            side = 1 if rates[entering] > 0 else -1
            self._pivot(slot, entering, side, self._expressed(entering), moved=bool(step))
            prices = self._factors.combine(list(self._cost))
        value = sum((cost * level for cost, level in zip(self._cost, levels, strict=False)), ZERO)
        reduced, dual = self._named({i: self._sign * y for i, y in zip(self._active, prices, strict=True)})
        return Optimal(_fraction(self._sign * value), self._point(levels), dual, reduced, self._basis())

    def _expressed(self, i: int) -> list[Number]:
        """A constraint as a combination of those in the basis."""
        dense = [ZERO] * self._size
        for j, coefficient in self._forms[i]:
            dense[j] = coefficient
        return self._factors.combine(dense)

    def _pivot(self, slot: int, entering: int, side: int, weights: list[Number], *, moved: bool) -> None:
        checkpoint()
        if self._allowance is not None:
            if self._allowance <= 0:
                raise OutOfPivots
            self._allowance -= 1
        self._stalled = 0 if moved else self._stalled + 1
        del self._side[self._active[slot]]
        self._active[slot], self._side[entering] = entering, side
        self._factors.replace(slot, weights)
        if len(self._factors.updates) >= _REFACTOR:
            self._factorise()

    def _point(self, levels: list[Number]) -> dict[Name, Fraction]:
        return {name: _fraction(levels[j]) for name, j in self._columns.items()}

    def _named(self, multipliers: dict[int, Number]) -> tuple[dict[Name, Fraction], dict[Name, Fraction]]:
        """The non-zero multipliers of the bounds and of the rows."""
        bounds: dict[Name, Fraction] = {}
        rows: dict[Name, Fraction] = {}
        for i in sorted(multipliers):
            if multipliers[i]:
                (bounds if i < self._size else rows)[self._names[i]] = _fraction(multipliers[i])
        return bounds, rows

    def _basis(self) -> Basis:
        return Basis(
            {self._names[i]: side for i, side in self._side.items() if i < self._size},
            {self._names[i]: side for i, side in self._side.items() if i >= self._size},
        )


def _exact(value: Rational | None) -> Number:
    if value is None:
        return None
    return fmpq(value) if type(value) is int else fmpq(value.numerator, value.denominator)


def _fraction(value: Number) -> Fraction:
    return Fraction(int(value.p), int(value.q)) if value else _NOUGHT
