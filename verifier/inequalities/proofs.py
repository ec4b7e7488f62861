"""Search for a proof of a goal, with a count of steps as its limit so that results can be reproduced."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from lps.budget import checkpoint
from lps.certificates.prove.goals import Goal, Range, interval
from lps.certificates.prove.intervals import BITS, magnitude
from lps.certificates.prove.terms import BINDERS, NoStep, nodes, number, subterms
from verifier.inequalities import plans, samples
from verifier.inequalities.looks import Look, closer_look, look, on_a_curve
from verifier.inequalities.moves import cost, has_own_moves, moves
from verifier.inequalities.plans import Step
from verifier.inequalities.samples import FINE, Point

# After one of these the goal is as true as it was, and simpler.
_LOSSLESS = ("align", "telescope", "antiderivative", "limit", "eventually", "slack", "gather", "known_series")
# For sums and factorials, one of these that samples do not rule out is likely to be the way.
_PROMISING = ("cut", "split", "stirling", "squeeze", "termwise", "integral_test")
_MAX_DEPTH = 120  # of a proof; with the depth of terms, this keeps clear of the recursion limit


class ProofTree(NamedTuple):
    goal: Goal
    step: Step
    premises: tuple[ProofTree, ...] = ()

    def walk(self, depth: int = 0) -> Iterator[tuple[int, ProofTree]]:
        yield depth, self
        for premise in self.premises:
            yield from premise.walk(depth + 1)


class GoalProver:
    """Keeps what it has learnt, so that a call with more steps goes on where the last one stopped."""

    def __init__(self) -> None:
        self.spent = 0
        self.suspects: list[Point] = []  # points at which some goal seemed false
        self._proofs: dict[Goal, ProofTree | None] = {}  # None: no single enclosure is enough
        self._looks: dict[Goal, Look] = {}
        self._failed: dict[tuple[Goal, bool], int] = {}
        self._premises: dict[tuple[Goal, Step], list[Goal] | None] = {}
        self._moves: dict[Goal, tuple[list[Step], Iterator[Step]]] = {}
        self._open: list[Goal] = []

    def prove(self, goal: Goal, steps: int) -> ProofTree | None:
        """Reasoning gives short proofs, so it comes first, unless an equation calls for cutting."""
        order = (
            [(False, 20 * steps), (True, steps)] if on_a_curve(goal) else [(True, steps), (False, 2 * steps)]
        )
        for symbolic, allowed in order:
            if proof := self._search(goal, self.spent + allowed, symbolic, 0):
                return proof
        return None

    def fails_at(self, goal: Goal) -> Point | None:
        seen = self._look(goal)
        return seen.points[-1] if seen.false else None

    def _apply(self, goal: Goal, step: Step) -> list[Goal] | None:
        if (goal, step) not in self._premises:
            checkpoint()
            try:
                self._premises[goal, step] = list(plans.premises(goal, step))
            except NoStep:
                self._premises[goal, step] = None
        return self._premises[goal, step]

    def _look(self, goal: Goal) -> Look:
        if goal not in self._looks:
            self._looks[goal] = seen = look(goal)
            self.suspects += seen.points[-1:] * seen.false
        return self._looks[goal]

    def _enclosures(self, goal: Goal) -> Iterator[Step]:
        yield "bound", BITS
        if not goal.term.names:
            yield from (("bound", bits) for bits in (FINE, 16 * FINE) if samples.sign(goal.term, {}, bits))
        if goal.relation == "==" or nodes(goal.term, *BINDERS):
            return
        growing = any(x.op in ("exp", "log", "power") for x in subterms(goal.term))
        for name, span in goal.box.items():
            far = growing and span.low >= 2 and len(goal.box) > 1
            for upper, is_open in ((False, span.low_open), (True, span.high_open or far)):
                if is_open and name in goal.term.names:
                    yield "near", name, upper, False
                    if growing and not goal.given and not (upper and far and span.bounded):
                        yield "near", name, upper, True

    def _direct(self, goal: Goal) -> ProofTree | None:
        """A proof by one enclosure, of the term or of a hypothesis."""
        if goal not in self._proofs:
            self._proofs[goal] = self._enclosed(goal)
            for index in range(len(goal.given)):
                if not self._proofs[goal]:
                    premises = self._apply(goal, ("exclude", index))
                    if premises and (proof := self._enclosed(premises[0])):
                        self._proofs[goal] = ProofTree(goal, ("exclude", index), (proof,))
        return self._proofs[goal]

    def _enclosed(self, goal: Goal) -> ProofTree | None:
        return next(
            (ProofTree(goal, x) for x in self._enclosures(goal) if self._apply(goal, x) is not None), None
        )

    def _search(self, goal: Goal, stop: int, symbolic: bool, turn: int) -> ProofTree | None:
        if proof := self._direct(goal):
            return proof
        steps = stop - self.spent
        if (
            steps <= self._failed.get((goal, symbolic), 0)
            or len(self._open) > _MAX_DEPTH
            or self._look(goal).false
        ):
            return None
        self.spent += 1
        self._open.append(goal)
        try:
            proof = self._by_reasoning(goal, stop, turn) if symbolic else self._by_cutting(goal, stop, turn)
        finally:
            self._open.pop()
        self._proofs[goal], self._failed[goal, symbolic] = proof, steps
        return proof

    def _by_cutting(self, goal: Goal, stop: int, turn: int) -> ProofTree | None:
        if self._look(goal).tight and not all(values.integer for values in goal.ranges.values()):
            return None
        narrow = any(x.bounded and (x.high - x.low) * 2**20 < 1 for x in goal.box.values())
        if (
            goal.term.names
            and self._apply(goal, step := ("centred", FINE // 2 if narrow else BITS)) is not None
        ):
            return ProofTree(goal, step)
        return self._halves(goal, stop, False, turn)

    def _halves(self, goal: Goal, stop: int, symbolic: bool, turn: int) -> ProofTree | None:
        if not goal.variables:
            return None
        name, values = goal.variables[(turn // 8 if on_a_curve(goal) else turn) % len(goal.variables)]
        if on_a_curve(goal) and turn % 8 < 7:  # cuts in turn would multiply the pieces along the curve
            name, values = max(goal.variables, key=lambda pair: _coarseness(pair[1]))
        return self._attempt(
            goal, ("split", name, number(samples.middle(values)).text), stop, symbolic, turn + 1
        )

    def _by_reasoning(self, goal: Goal, stop: int, turn: int) -> ProofTree | None:
        # A little cutting first, since it is cheap. Much of it last, since its proofs are long.
        if proof := self._search(goal, self.spent + min(8, (stop - self.spent) // 10), False, turn):
            return proof
        for step in self._symbolic_steps(goal):
            if (left := stop - self.spent) <= 0:
                return None
            if proof := self._attempt(goal, step, stop - left // _reserve(goal, step), True, turn):
                return proof
        return self._halves(goal, stop, True, turn)

    def _symbolic_steps(self, goal: Goal) -> Iterator[Step]:
        if goal not in self._moves:
            self._moves[goal] = [], self._all_moves(goal)
        known, more = self._moves[goal]
        yield from list(known)
        for step in more:
            known.append(step)
            yield step

    def _all_moves(self, goal: Goal) -> Iterator[Step]:
        for steps in moves(goal, closer_look(goal).points):
            ranked: dict[frozenset[Goal], Step] = {}  # one step for each set of goals that it leaves
            for step in steps:
                if (premises := self._apply(goal, step)) is not None and goal not in premises:
                    left = frozenset(x for x in premises if self._apply(x, ("bound", BITS)) is None)
                    ranked.setdefault(left, step)
            for left in sorted(ranked, key=lambda left: cost(ranked[left], left)):
                yield ranked[left]

    def _left_by(self, goal: Goal, step: Step) -> list[Goal] | None:
        """The premises that need more than plain intervals, or None if the step is of no use."""
        if (premises := self._apply(goal, step)) is None:
            return None
        left = []
        for premise in premises:
            if self._apply(premise, ("bound", BITS)) is None:
                if self._look(premise).false or (on_a_curve(premise) and closer_look(premise).false):
                    return None
                left.append(premise)
        return left

    def _attempt(self, goal: Goal, step: Step, stop: int, symbolic: bool, turn: int) -> ProofTree | None:
        if symbolic and ((left := self._left_by(goal, step)) is None or any(x in self._open for x in left)):
            return None
        if (premises := self._apply(goal, step)) is None:
            return None
        proofs = []
        for premise in premises:
            if not (proof := self._search(premise, stop, symbolic, turn)):
                return None
            proofs.append(proof)
        return _joined(goal, step, proofs)


def _reserve(goal: Goal, step: Step) -> int:
    """One in so many of the steps that are left is kept for the other moves."""
    first = step[1] if step[0] == "then" else step
    if first[0] in _LOSSLESS or (first[0] == "monotone" and first[1].startswith(("share", "excess"))):
        return 12
    if not has_own_moves(goal):
        return 4
    return 12 if step[0] in _PROMISING or first[0] == "compare" else 2


def _joined(goal: Goal, step: Step, proofs: list[ProofTree]) -> ProofTree:
    """The proof of a goal from those of the premises of a step, or of a plan of steps."""
    if step[0] != "then":
        return ProofTree(goal, step, tuple(proofs))
    *others, last = plans.premises(goal, step[1])
    return _joined(goal, step[1], [*proofs[: len(others)], _joined(last, step[2], proofs[len(others) :])])


def _coarseness(values: Range) -> Fraction:
    """A range's relative width, or for a far one, how far it is from infinity."""
    size = magnitude(span := interval(values))
    if size.low >= 1 and (values.integer or not span.bounded):
        return Fraction(1, size.low) if values.integer else max(1 / Fraction(size.low), Fraction(1, 32))
    return 12 * Fraction(span.high - span.low, max(1, size.low)) if span.bounded else Fraction(4)
