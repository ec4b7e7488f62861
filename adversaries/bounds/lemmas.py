"""Sums of inequalities: that a branch is empty, or that the algorithm gets r times a rival set."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from adversaries.bounds.classes import Axiom, sum_of
from adversaries.bounds.comparisons import ONE, ONE_IS_POSITIVE, Answered
from lps.exact.cone import Cone, Multipliers
from lps.exact.forms import Form, combined
from lps.masks import members
from lps.numbers import Rational, decimal, exact_text


@dataclass(frozen=True, eq=False)
class Lemma:
    """Positive multipliers. Their sum has no coefficient above those of value - ratio * f(rival).

    For an empty branch it has no positive coefficient at all, and `ratio` means nothing.
    """

    axioms: dict[Axiom, Rational]
    premises: dict[Answered, Rational]
    ratio: Fraction = Fraction(0)

    @classmethod
    def of(cls, found: Multipliers, decisions: Sequence[Answered], ratio: Fraction = Fraction(0)) -> Lemma:
        return cls(found.rows, {decisions[i]: weight for i, weight in found.further.items()}, ratio)

    @cached_property
    def strict(self) -> bool:
        """Whether the sum is above 0, because one of its inequalities is strict."""
        return any(decision.answer for decision in self.premises)

    def lifted(self, rival: int) -> tuple[int, Lemma]:
        """A larger set with its lemma, where this one ends by going down from that set to the rival."""
        axioms = dict(self.axioms)
        while step := next(
            (x for x, weight in axioms.items() if x[:2] == ("monotone", rival) and weight >= self.ratio), None
        ):
            axioms[step] -= self.ratio
            if not axioms[step]:
                del axioms[step]
            rival = step[-1]
        return rival, Lemma(axioms, self.premises, self.ratio)

    def steps(self, cone: Cone, monotone: bool, value: Form, rival: int) -> list[str]:
        """The inequalities with their multipliers, one to a line, and last their sum."""
        goal = combined([(1, value), (-self.ratio, ((rival, 1),))])
        parts = [(weight, d.necessary.form, d.answer, _reason(d)) for d, weight in self.premises.items()]
        parts += [
            (w, cone.rows.get(axiom) or sum_of((axiom,), monotone), False, axiom[0])
            for axiom, w in self.axioms.items()
        ]
        rest = combined([(1, goal), *((-weight, form) for weight, form, _, _ in parts)])
        parts += [(weight, ((j, 1),), False, "non-negative") for j, weight in rest]
        lines = [
            f"{_number(w)} × [{_inequality(form, strict)}]  {reason}" for w, form, strict, reason in parts
        ]
        relation = ">" if self.strict else ">="
        return [*lines, f"sum: {_side(value)} {relation} {_side(combined([(self.ratio, ((rival, 1),))]))}"]


def _reason(decision: Answered) -> str:
    if decision == ONE_IS_POSITIVE:
        return "arithmetic"
    return f"compared at {decision.comparison.place}" if decision.comparison.place else "compared"


def _inequality(form: Form, strict: bool) -> str:
    above, below = tuple((j, c) for j, c in form if c > 0), tuple((j, -c) for j, c in form if c < 0)
    return f"{_side(above)} {'>' if strict else '>='} {_side(below)}"


def _side(form: Form) -> str:
    def term(j: int, coefficient: Rational) -> str:
        if j == ONE:
            return _number(coefficient)
        value = f"f({','.join(map(str, members(j))) or '∅'})"
        return value if coefficient == 1 else f"{_number(coefficient)} {value}"

    return " + ".join(term(j, coefficient) for j, coefficient in form) or "0"


def _number(value: Rational) -> str:
    return exact_text(value) if value.denominator < 10**6 else f"{decimal(value, 6)}..."
