"""Decide a statement about real and integer variables: hunt and prove in turns, with growing effort."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import islice, takewhile

from lps.budget import limits, progress, seconds_left
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import Fact
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.scopes import Task
from lps.certificates.prove.statement import Statement, Witness
from lps.certificates.prove.terms import NoStep, Term
from lps.errors import LimitReached
from lps.fields import Json
from lps.numbers import Enclosure, exact_text
from verifier.inequalities.counterexamples import Hunter
from verifier.inequalities.finding import Conclusion
from verifier.inequalities.moves import has_own_moves
from verifier.inequalities.narration import narrated
from verifier.inequalities.proofs import GoalProver, ProofTree
from verifier.inequalities.samples import Point
from verifier.inequalities.smt import ask_z3

_EFFORTS = (20, 60, 200, 600, 2000)  # steps for each goal, round by round
_CONFIRMING = 40
_BEFORE_SOLVER = 120
_SOLVER = ("solver",)
_TRIES = 12  # proposed points that are followed up, from each source

Solution = tuple[int, list[ProofTree]]  # a way to meet a task, and a proof of each of its goals


def decide(statement: Statement, *, persist: bool) -> Conclusion:
    """With `persist`, the effort grows for as long as it is used up and the limits allow."""
    prover, hunter, tasks = GoalProver(), Hunter(statement), statement.proving()
    if refuted := _confirmed(statement, hunter.on_grid(24 if hunter.costly else 600)):
        return refuted
    efforts = list(_EFFORTS)
    for turn, effort in enumerate(efforts):
        progress("steps of the search", prover.spent)
        before = prover.spent
        solutions, stuck = _solved(tasks, lambda goal: prover.prove(goal, effort))  # noqa: B023
        if stuck is None:
            return _proved(statement, solutions, hunter)
        if turn == 0 and (helped := _with_solver(statement, tasks, prover, hunter)):
            return helped
        suspects, prover.suspects = prover.suspects, []
        hunts = [hunter.at(islice(suspects, 10 if hunter.bound else 400))]
        if turn == 0:
            hunts += [hunter.by_closed_forms()]
        if turn == 1:
            hunts += [hunter.at_constants(), hunter.by_descent(2)]
        if turn == 3:
            hunts += [hunter.on_grid(8000), hunter.by_descent(10)]
        for hunt in hunts:
            if refuted := _confirmed(statement, hunt):
                return refuted
        if turn in (1, 3) and (refuted := _confirmed(statement, hunter.blindly(), effort)):
            return refuted
        if persist and effort == efforts[-1] and prover.spent - before > effort // 4:
            efforts.append(4 * effort)
    undefined = len(solutions) < len(tasks) - len(statement.claims)
    return Conclusion("unknown", reason=_reason(stuck, undefined, prover, statement.ranges))


def _proved(statement: Statement, solutions: list[Solution], hunter: Hunter) -> Conclusion:
    proofs = [x for _, proofs in solutions for x in proofs]
    unmet = statement.hypotheses and not hunter.hypotheses_met
    return Conclusion(
        "proved",
        {"proofs": _evidence(solutions)},
        narrated(proofs, len(statement.claims)),
        notes=("no point was found that meets the hypotheses: this may be vacuous",) * bool(unmet),
        vouched=frozenset(x.goal for x in proofs if x.step == _SOLVER),
    )


def _with_solver(
    statement: Statement, tasks: list[Task], prover: GoalProver, hunter: Hunter
) -> Conclusion | None:
    """z3's word is taken only after a longer search has found no certificate. Its points are confirmed."""
    points: list[Point] = []

    @cache
    def settled(goal: Goal) -> ProofTree | None:
        if (proof := prover.prove(goal, _EFFORTS[0])) or has_own_moves(goal):
            return proof
        if (answer := ask_z3(goal)) is not True:
            points.extend([answer] if answer else [])
            return None
        with suppress(LimitReached), limits((seconds_left() or 1) / 2):
            proof = prover.prove(goal, _BEFORE_SOLVER)
        return proof or ProofTree(goal, _SOLVER)

    solutions, stuck = _solved(tasks, settled)
    return _confirmed(statement, hunter.at(points)) if stuck else _proved(statement, solutions, hunter)


def _reason(stuck: Task | None, undefined: bool, prover: GoalProver, variables: Collection[str]) -> str:
    if not (undefined and stuck):
        return "found neither a proof nor a counterexample"
    if stuck[0][0].relation == "exists":
        return f"could not show that {stuck[0][0].term} exists and is finite"
    for goal in stuck[-1]:
        if (point := prover.fails_at(goal)) is not None:
            shown = {name: x for name, x in point.items() if name in goal.term.names or name in variables}
            place = ", ".join(f"{name} = {exact_text(x)}" for name, x in shown.items())
            need = Fact(goal.term, goal.relation)
            return f"the statement seems undefined{place and ' at '}{place}: it needs {need}"
    return f"could not show that the statement is defined: it needs {stuck[0][0]}"


def _solved(
    tasks: list[Task], prove: Callable[[Goal], ProofTree | None]
) -> tuple[list[Solution], Task | None]:
    """Solutions up to the first task that has none, and that task."""
    solutions = []
    for task in tasks:
        for way, goals in enumerate(task):
            proofs = list(takewhile(bool, map(prove, goals)))
            if len(proofs) == len(goals):
                solutions.append((way, [x for x in proofs if x]))
                break
        else:
            return solutions, task
    return solutions, None


def _evidence(solutions: list[Solution]) -> list[Json]:
    return [
        {
            "way": way,
            "steps": [list(x.step) for proof in proofs for _, x in proof.walk() if x.step != _SOLVER],
        }
        for way, proofs in solutions
    ]


def _confirmed(
    statement: Statement, witnesses: Iterable[Witness], effort: int = _CONFIRMING
) -> Conclusion | None:
    prover = GoalProver()
    with suppress(NoStep):
        for witness in islice(witnesses, _TRIES):
            with suppress(NoStep):
                solutions, stuck = _solved(
                    statement.refuting(witness), lambda goal: prover.prove(goal, effort)
                )
                if stuck is None:
                    point = {name: [x.text for x in ends] for name, ends in witness.values.items()}
                    return Conclusion(
                        "refuted",
                        {"claim": witness.claim, "point": point, "proofs": _evidence(solutions)},
                        counterexample={name: _shown(*ends) for name, ends in witness.values.items()},
                    )
    return None


def _shown(low: Term, high: Term) -> Fraction | Enclosure:
    if low is high and low.op == "number":
        return low.value
    ends = Fraction(enclosure(low, {}).low), Fraction(enclosure(high, {}).high)
    return Enclosure(*ends, low.text if low is high else None)
