"""Decide a statement about real and integer variables: hunt and prove in turns, with growing effort."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from itertools import islice

from lps.budget import progress
from lps.certificates.prove.goals import Goal
from lps.certificates.prove.intervals import enclosure
from lps.certificates.prove.parser import Fact
from lps.certificates.prove.statement import Statement, Task, Witness
from lps.certificates.prove.terms import NoStep, Term
from lps.fields import Json
from lps.numbers import Enclosure, exact_text
from verifier.inequalities.counterexamples import Hunter
from verifier.inequalities.finding import Conclusion
from verifier.inequalities.narration import narrated
from verifier.inequalities.proofs import GoalProver, ProofTree

_EFFORTS = (20, 60, 200, 600, 2000)  # steps for each goal, round by round
_CONFIRMING = 40
_TRIES = 12  # proposed points that are followed up, from each source

Solution = tuple[int, list[ProofTree]]  # a way to meet a task, and a proof of each of its goals


def decide(statement: Statement, *, persist: bool) -> Conclusion:
    """With `persist`, the effort grows for as long as it is used up and the limits allow."""
    prover, hunter, tasks = GoalProver(), Hunter(statement), statement.proving()
    if refuted := _confirmed(statement, hunter.on_grid(600)):
        return refuted
    efforts = list(_EFFORTS)
    for turn, effort in enumerate(efforts):
        progress("steps of the search", prover.spent)
        before = prover.spent
        solutions, stuck = _solved(tasks, prover, effort)
        if stuck is None:
            unmet = statement.hypotheses and not hunter.hypotheses_met
            return Conclusion(
                "proved",
                {"proofs": _evidence(solutions)},
                narrated([x for _, proofs in solutions for x in proofs], len(statement.claims)),
                notes=("no point was found that meets the hypotheses: this may be vacuous",) * bool(unmet),
            )
        suspects, prover.suspects = prover.suspects, []
        hunts = [hunter.at(islice(suspects, 10 if hunter.bound else 400))]
        if turn == 1:
            hunts += [hunter.at_constants(), hunter.by_descent(2)]
        if turn == 3:
            hunts += [hunter.on_grid(8000), hunter.by_descent(10)]
        for hunt in hunts:
            if refuted := _confirmed(statement, hunt):
                return refuted
        if persist and effort == efforts[-1] and prover.spent - before > effort // 4:
            efforts.append(4 * effort)
    return Conclusion("unknown", reason=_reason(stuck, len(solutions) < len(statement.partials), prover))


def _reason(stuck: Task | None, undefined: bool, prover: GoalProver) -> str:
    if not (undefined and stuck):
        return "found neither a proof nor a counterexample"
    for goal in stuck[-1]:
        if (point := prover.fails_at(goal)) is not None:
            place = ", ".join(f"{name} = {exact_text(x)}" for name, x in point.items())
            need = Fact(goal.term, goal.relation)
            return f"the statement seems undefined{place and ' at '}{place}: it needs {need}"
    return f"could not show that the statement is defined: it needs {stuck[0][0]}"


def _solved(tasks: list[Task], prover: GoalProver, effort: int) -> tuple[list[Solution], Task | None]:
    """Solutions up to the first task that has none, and that task."""
    solutions = []
    for task in tasks:
        for way, goals in enumerate(task):
            if (proofs := _all_proved(goals, prover, effort)) is not None:
                solutions.append((way, proofs))
                break
        else:
            return solutions, task
    return solutions, None


def _all_proved(goals: list[Goal], prover: GoalProver, effort: int) -> list[ProofTree] | None:
    proofs = []
    for goal in goals:
        if not (proof := prover.prove(goal, effort)):
            return None
        proofs.append(proof)
    return proofs


def _evidence(solutions: list[Solution]) -> list[Json]:
    return [
        {"way": way, "steps": [list(x.step) for proof in proofs for _, x in proof.walk()]}
        for way, proofs in solutions
    ]


def _confirmed(statement: Statement, witnesses: Iterable[Witness]) -> Conclusion | None:
    prover = GoalProver()
    with suppress(NoStep):
        for witness in islice(witnesses, _TRIES):
            with suppress(NoStep):
                solutions, stuck = _solved(statement.refuting(witness), prover, _CONFIRMING)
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
