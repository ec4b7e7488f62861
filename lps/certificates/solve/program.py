"""The program of an instance, built from the instance alone, and bounds on it by weak duality.

All variables lie in [0, 1]. They come in blocks, and a block with a matroid lies in its polytope.
The remaining constraints are named rows, `terms <= limit`. docs/certificates.md lists the names.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from lps.certificates.functions import Function
from lps.certificates.solve.agents import Selection
from lps.certificates.verdicts import Rejected, mapping, number, require
from lps.errors import quoted
from lps.masks import mask_of, members
from lps.numbers import Rational


@dataclass
class BlockProgram:
    blocks: list[tuple[Function | None, list[str]]] = field(default_factory=list)
    objective: dict[str, Rational] = field(default_factory=dict)  # has every variable
    rows: dict[str, tuple[dict[str, Rational], Rational]] = field(default_factory=dict)

    def block(self, prefix: str, matroid: Function | None, weights: list[Rational]) -> list[str]:
        names = [f"{prefix}_{index}" for index in range(len(weights))]
        self.blocks.append((matroid, names))
        self.objective.update(zip(names, weights, strict=True))
        return names

    def rounded_down(self, bound: Rational) -> Rational:
        """At a 0-1 point, the objective is a multiple of the greatest common divisor of its weights."""
        weights = self.objective.values()
        step = Fraction(
            math.gcd(*(w.numerator for w in weights)), math.lcm(*(w.denominator for w in weights))
        )
        return bound // step * step if step else bound

    def dual_bound(
        self, multipliers: object, where: str, fixed: Mapping[str, int], *, objective: bool = True
    ) -> Rational:
        """A bound on the objective (or on 0) at all feasible points that agree with `fixed`.

        Adding multiplier * (limit - terms) for a row only raises the value of a feasible point. The sum
        is linear, so each block can be maximised on its own.
        """
        weights = {name: weight if objective else 0 for name, weight in self.objective.items()}
        total: Rational = 0
        for name, given in mapping(multipliers, where).items():
            require(name in self.rows, f"{where}: the program has no row {quoted(name)}")
            multiplier, (terms, limit) = number(given, f"{where}.{name}", least=0), self.rows[name]
            total += multiplier * limit
            for variable, coefficient in terms.items():
                weights[variable] -= multiplier * coefficient
        for matroid, names in self.blocks:
            allowed = {index: weights[name] for index, name in enumerate(names) if fixed.get(name) != 0}
            forced = {index for index, name in enumerate(names) if fixed.get(name) == 1}
            if matroid is None:
                total += sum(weight for index, weight in allowed.items() if weight > 0 or index in forced)
            elif matroid.independent(mask_of(forced)):
                total += matroid.heaviest(allowed, mask_of(forced))
            else:
                return -1  # there is no such point, so any number is a bound
        return total


def program_of(instance: Selection) -> BlockProgram:
    """A program whose best 0-1 point with a given x is worth what the sets of x are worth."""
    program = BlockProgram()
    xs = [
        program.block(f"x{a}", agent.matroid, [0] * instance.size) for a, agent in enumerate(instance.agents)
    ]
    payoffs = [(x, payoff) for x, agent in zip(xs, instance.agents, strict=True) for payoff in agent.payoffs]
    for t, (x, payoff) in enumerate(payoffs):
        _add_payoff(program, t, x, payoff)
    for e in range(instance.size):
        program.rows[f"once_{e}"] = ({x[e]: 1 for x in xs}, 1)
    return program


def _add_payoff(program: BlockProgram, t: int, x: list[str], payoff: Function) -> None:
    if payoff.type == "additive":
        for name, weight in zip(x, payoff.weights, strict=True):
            program.objective[name] += weight
    elif payoff.type == "coverage":
        z = program.block(f"z{t}", None, [weight for weight, _ in payoff.points])
        for j, (_, holders) in enumerate(payoff.points):
            program.rows[f"cover{t}_{j}"] = ({z[j]: 1, **{x[e]: -1 for e in members(holders)}}, 0)
    elif payoff.type == "cut":
        z = program.block(f"z{t}", None, [weight for _, _, weight in payoff.arcs])
        for j, (tail, head, _) in enumerate(payoff.arcs):
            program.rows[f"tail{t}_{j}"] = ({z[j]: 1, x[tail]: -1}, 0)
            program.rows[f"head{t}_{j}"] = ({z[j]: 1, x[head]: 1}, 1)
    elif payoff.is_matroid or payoff.type == "weighted_rank":
        z = program.block(f"z{t}", payoff.matroid or payoff, list(payoff.weights or [1] * payoff.size))
        for e in range(payoff.size):
            program.rows[f"link{t}_{e}"] = ({z[e]: 1, x[e]: -1}, 0)
    else:
        raise Rejected(f"a function of type {payoff.type} has no linear program, so it has no dual bound")
