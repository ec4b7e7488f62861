"""Decide a statement about a set function.

Variables are removed by Bernstein coefficients, on ever smaller boxes. A max or min is an unknown that is
bounded by its arguments, and cases are taken only where that is not enough. Linear programs do the rest.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import tee
from typing import NamedTuple

from lps.certificates.prove.bernstein import Box, degrees, near_part
from lps.certificates.prove.polymatroid import Claim, Row, SetStatement
from lps.certificates.prove.set_checks import distinct_rows
from lps.certificates.prove.terms import ONE, NoStep
from lps.fields import Json
from lps.numbers import exact_text
from verifier.inequalities.finding import Conclusion
from verifier.inequalities.set_families import MAX_SETS, Axiom, Family, main_family, models
from verifier.inequalities.set_programs import Programs
from verifier.inequalities.set_words import Words

_MAX_BOXES = 64
_MAX_CASES = 2_000
_TOO_LARGE = (
    f"the sets generate more than {MAX_SETS} others, and the parts that were searched hold neither a proof "
    "nor a counterexample"
)
_NO_BOX = f"some Bernstein coefficient still fails after {_MAX_BOXES} boxes, and no point tried refutes it"


class _Proof(NamedTuple):
    steps: list[object]  # for the certificate
    lines: list[str]


class _Function(NamedTuple):
    family: Family
    values: dict[int, Fraction]
    point: Sequence[Fraction] = ()


def decide(statement: SetStatement) -> Conclusion:
    search, proofs = _Search(statement), []
    for index, claim in enumerate(statement.claims):
        found = search.on_box(claim) if statement.ranges else search.at_point(claim, ())
        if isinstance(found, _Function):
            return _refutation(statement, index, found)
        proofs.append(found)
    proved = [proof for proof in proofs if proof]
    if len(proved) < len(proofs):
        return Conclusion("unknown", reason=_TOO_LARGE if search.main.family.support is None else _NO_BOX)
    sums = [steps[0] if len(steps) == 1 else steps for steps, _ in proved]
    lines = tuple(line for proof in proved for line in proof.lines)
    return Conclusion("proved", {"sums": sums}, lines, notes=search.vacuity())


def _refutation(statement: SetStatement, claim: int, found: _Function) -> Conclusion:
    """The family's sets are listed, and under their own names those of the statement."""
    (family, values, point), words = found, Words(statement, statement.regions)
    within = Words(statement, family.visible)
    function = {within.name(mask): values[mask] for mask in family.sets[statement.monotone :]}
    function |= {words.name(mask): values[mask & family.visible] for mask in statement.sets if mask}
    evidence: Json = {"claim": claim, "function": {name: exact_text(x) for name, x in function.items()}}
    if family.support is not None and family.support != statement.private:
        evidence["support"] = words.name(family.support)
    if variables := dict(zip(statement.ranges, point, strict=True)):
        evidence["point"] = {name: exact_text(x) for name, x in variables.items()}
    return Conclusion("refuted", evidence, counterexample={**variables, **function})


def _indented(head: str, lines: Iterable[str]) -> list[str]:
    return [head, *(f"  {line}" for line in lines)]


class _Search:
    """Where a method finds neither a proof nor a function, it returns None."""

    def __init__(self, statement: SetStatement) -> None:
        self._statement, self._premises = statement, statement.premises()
        self.main = Programs(statement, main_family(statement))
        self._words = Words(statement, statement.regions)
        self._models: Iterator[Programs] = (Programs(statement, family) for family in models(statement))
        self._cases = 0

    def vacuity(self) -> tuple[str, ...]:
        found = self._settle({}, explain=False) if self._statement.hypotheses else True
        if isinstance(found, _Proof):
            return ("no function meets the hypotheses: this is vacuous",)
        return () if found else ("no function was found that meets the hypotheses, so this may be vacuous",)

    def at_point(self, claim: Claim, point: Sequence[Fraction]) -> _Proof | _Function | None:
        found = self._settle({"opposite": claim.at(point).negated()}, explain=not point)
        return found._replace(point=point) if isinstance(found, _Function) else found

    def on_box(self, claim: Claim) -> _Proof | _Function | None:
        """Large boxes come first, so that one hard spot does not hide a counterexample elsewhere."""
        statement, sizes = self._statement, degrees(claim.polynomial) or [0] * len(self._statement.box)
        queue: deque[tuple[tuple[int, ...], Box]] = deque([((), statement.box)])
        parts: dict[tuple[int, ...], _Proof] = {}
        tried: set[tuple[Fraction, ...]] = set()
        while queue and len(parts) < _MAX_BOXES:
            path, box = queue.popleft()
            if isinstance(failed := self._by_coefficients(claim, box), _Proof):
                parts[path] = failed
                continue
            for point in _points(statement, box, failed, sizes):
                if point not in tried and isinstance(found := self.at_point(claim, point), _Function):
                    return found
                tried.add(point)
            axes = [axis for axis, (low, high) in enumerate(box) if low != high and sizes[axis]]
            if not axes or self.main.family.support is None:
                return None
            axis = axes[len(path) % len(axes)]
            parts[path] = _Proof([["halve", list(statement.ranges)[axis]]], [])
            queue += [((*path, side), half) for side, half in enumerate(statement.halves(box, axis))]
        if queue:
            return None
        ordered = [parts[path] for path in sorted(parts)]
        lines = [f"multiply by {claim.factor}, which is positive"] * (claim.factor is not ONE)
        return _Proof(
            [x for part in ordered for x in part.steps], lines + [x for part in ordered for x in part.lines]
        )

    def _by_coefficients(self, claim: Claim, box: Box) -> _Proof | tuple[int, ...]:
        """A proof on the box, or the index of a coefficient that has none."""
        steps: list[object] = [["bernstein"]]
        lines = []
        for index, row in distinct_rows(self._statement, claim, box).items():
            found = self._branch(self.main, {"opposite": row.negated()}, explain=True)
            if isinstance(found, _Function):
                return index
            steps += found.steps
            lines += _indented(
                self._words.row(row), found.lines[:-1] if len(found.steps) == 1 else found.lines
            )
        ends = (f"[{exact_text(a)}, {'oo)' if b is None else exact_text(b) + ']'}" for a, b in box)
        where = " and ".join(map(" in ".join, zip(self._statement.ranges, ends, strict=True)))
        bounded = all(high is not None for _, high in box)
        how = "a mean of its Bernstein coefficients" if bounded else "a non-negative combination of"
        return _Proof(steps, _indented(f"for {where}, it is {how}:", lines))

    def _settle(self, goal: dict[str, Row], *, explain: bool) -> _Proof | _Function | None:
        found = self._branch(self.main, goal, explain=explain)
        if isinstance(found, _Proof) or self.main.family.support is not None:
            return found
        self._models, candidates = tee(self._models)
        attempts = (self._branch(programs, goal, explain=False) for programs in candidates)
        return next((found for found in attempts if isinstance(found, _Function)), None)

    def _branch(self, programs: Programs, goal: dict[str, Row], *, explain: bool) -> _Proof | _Function:
        """A function on the family that meets the goal, or a proof that none does, empty unless `explain`."""
        statement, rows = self._statement, self._premises | goal
        if (values := programs.function(rows)) is None:
            return self._sum(rows, programs.contradiction(rows)) if explain else _Proof([], [])
        true = statement.completed({mask: values[mask & programs.family.visible] for mask in statement.sets})
        if all(row.holds(true) for name, row in rows.items() if not name.startswith("case")):
            return _Function(programs.family, values)
        index, choice = next(x for x in enumerate(statement.choices) if true[x[1].key] != values[x[1].key])
        proof = _Proof([["cases", index + 1]], [])
        for option, case in zip(choice.options, statement.cases(index), strict=True):
            self._cases += 1
            if self._cases > _MAX_CASES:
                raise NoStep(f"max, min and abs need more than {_MAX_CASES:,} cases, the limit")
            if isinstance(found := self._branch(programs, goal | case, explain=explain), _Function):
                return found
            proof.steps.extend(found.steps)
            proof.lines.extend(_indented(f"if {choice.text} is {self._words.form(option)}:", found.lines))
        return proof

    def _sum(self, rows: Mapping[str, Row], multipliers: Mapping[Axiom | str, Fraction]) -> _Proof:
        step, lines = {}, []
        for name, multiplier in multipliers.items():
            if isinstance(name, str):
                text, why = self._words.row(rows[name]), name if name.startswith("given") else name.split()[0]
            else:
                text, why = self._words.axiom(name), self._rule(name)
            step[name if isinstance(name, str) else text] = exact_text(multiplier)
            if name != "opposite":
                lines.append(f"{exact_text(multiplier)} * [{text}]  ({why})")
        if "opposite" in multipliers:
            lines.append(f"the sum gives {self._words.row(rows['opposite'].negated())}")
        else:
            in_case = any(name.startswith("case") for name in rows)
            outcome = "this case does not arise" if in_case else "the hypotheses cannot all hold"
            lines.append(f"the sum is a contradiction, so {outcome}")
        return _Proof([step], lines)

    def _rule(self, axiom: Axiom) -> str:
        if len(axiom[0]) == 1:
            return "monotone" if self._statement.monotone else "non-negative"
        return "subadditive" if self._statement.over == "subadditive" else "submodular"


def _points(
    statement: SetStatement, box: Box, index: Sequence[int], sizes: Sequence[int]
) -> Iterator[tuple[Fraction, ...]]:
    """Where a Bernstein coefficient weighs most, which may be an open end; the centre; and points between."""
    peak = [Fraction(k, size) if size else Fraction(1, 2) for k, size in zip(index, sizes, strict=True)]
    near = near_part(box)
    for pull in (Fraction(0), Fraction(1), Fraction(1, 2), Fraction(1, 1024)):
        shares = (share + pull * (Fraction(1, 2) - share) for share in peak)
        exact = (low + share * (high - low) for share, (low, high) in zip(shares, near, strict=True))
        kinds = zip(exact, statement.ranges.values(), strict=True)
        if statement.in_range(point := tuple(Fraction(round(x)) if r.integer else x for x, r in kinds)):
            yield point
