"""Sets and inequalities as text, in the grammar of statements."""

from __future__ import annotations

from functools import cached_property

from lps.certificates.prove.bernstein import CONSTANT, Form
from lps.certificates.prove.polymatroid import Row, SetStatement
from lps.certificates.prove.set_parser import INSIDE
from lps.certificates.prove.terms import ONE, Term, add, number, variable
from lps.masks import members, submasks
from verifier.inequalities.set_families import Axiom


class Words:
    """Names that are right within `visible`, a mask of regions."""

    def __init__(self, statement: SetStatement, visible: int) -> None:
        self._statement, self._visible = statement, visible
        self._letters = sorted((x, INSIDE[i] & visible) for i, x in enumerate(statement.letters))
        self._names: dict[int, str] = {}

    @cached_property
    def _pieces(self) -> dict[int, str]:
        """Each set such as A&B-C, under its shortest name and with the shortest first."""
        pieces: dict[int, str] = {}
        for used in sorted(range(1 << len(self._letters)), key=int.bit_count):
            for inside in filter(None, submasks(used)):
                kept, dropped = ([self._letters[i] for i in members(x)] for x in (inside, used - inside))
                mask = self._visible
                for _, other in kept:
                    mask &= other
                for _, other in dropped:
                    mask &= ~other
                pieces.setdefault(mask, "-".join(["&".join(x for x, _ in kept), *(x for x, _ in dropped)]))
        return pieces

    def name(self, mask: int) -> str:
        """A union of pieces, none of which the others cover."""
        if mask not in self._names:
            chosen, covered = {}, 0
            for pieces in (False, True):
                if covered != mask:
                    listed = self._pieces.items() if pieces else ((m, x) for x, m in self._letters)
                    for piece, text in listed:
                        if piece & mask == piece and piece & ~covered:
                            chosen[piece], covered = text, covered | piece
            for piece in reversed(list(chosen)):
                rest = piece
                for other in chosen.keys() - {piece}:
                    rest &= ~other
                if not rest:
                    del chosen[piece]
            self._names[mask] = ",".join(sorted(chosen.values()))
        return self._names[mask]

    def axiom(self, axiom: Axiom) -> str:
        zero = self._statement.monotone
        sides = (" + ".join(f"f({self.name(m)})" for m in side if m or not zero) or "0" for side in axiom)
        return " >= ".join(sides)

    def _unknown(self, key: int) -> Term:
        if key >= 0:
            return variable(f"f({self.name(key)})")
        return ONE if key == CONSTANT else variable(self._statement.choices[CONSTANT - 1 - key].text)

    def form(self, form: Form) -> str:
        return add(*(number(x) * self._unknown(key) for key, x in form.items())).text

    def row(self, row: Row) -> str:
        left, right = ({key: sign * x for key, x in row.scales.items() if sign * x > 0} for sign in (1, -1))
        return f"{self.form(left)} {row.relation} {self.form(right)}"
