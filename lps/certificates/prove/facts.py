"""What a statement says, and what it needs in order to be defined."""

from __future__ import annotations

from typing import NamedTuple

from lps.certificates.prove.terms import Term

CONVERGENCE = {"exists": "is finite", "infinite": "== oo"}


class Fact(NamedTuple):
    """`term relation 0`, where the relation is >=, >, == or !=; or a limit `exists`, or is `infinite`."""

    term: Term
    relation: str

    def negated(self) -> Fact:
        """The opposite; for a limit, only something that rules this out."""
        if self.relation in CONVERGENCE:
            return Fact(self.term, "exists" if self.relation == "infinite" else "infinite")
        if self.relation in ("==", "!="):
            return Fact(self.term, "!=" if self.relation == "==" else "==")
        return Fact(-self.term, ">" if self.relation == ">=" else ">=")

    def __str__(self) -> str:
        return f"{self.term} {CONVERGENCE.get(self.relation) or f'{self.relation} 0'}"


class Partial(NamedTuple):
    """An operation that is not defined everywhere: base ** exponent, or log(base) with no exponent."""

    base: Term
    exponent: Term | None


class Binding(NamedTuple):
    """The variable of a binder, with its ends."""

    op: str
    name: str
    ends: tuple[Term, ...] = ()


class Need(NamedTuple):
    """What must hold for all values of some bound variables, outer ones first, for a term to be defined.

    The relation of a fact may also be `integer`.
    """

    scope: tuple[Binding, ...]
    what: Partial | Fact

    @property
    def is_integrality(self) -> bool:
        return self.what[1] == "integer"
