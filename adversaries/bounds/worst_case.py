"""The whole computation: the top of the tree here, and the rest as independent tasks."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from adversaries.bounds.classes import CLASSES
from adversaries.bounds.comparisons import ONE
from adversaries.bounds.leaves import NEAR, LeafSolver, Worst
from adversaries.bounds.paths import MAX_COMPARISONS, Player
from adversaries.bounds.records import TreeProof, point_json, read_point
from adversaries.bounds.tree import Explorer, OpenBranch, Question
from adversaries.play.chance import UNREPEATABLE
from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import announce, progress, reporting, roughly
from lps.errors import LimitReached, RuleViolation
from lps.exact.forms import Point
from lps.fields import Json
from lps.numbers import exact_text

_PROBES = 40

_WORTH_ANNOUNCING = 8  # elements


@dataclass
class Findings:
    """The infimum lies between `floor` and `worst.ratio`. Only irrational constants or a stop part them."""

    worst: Worst
    floor: Fraction
    strict: bool  # whether every function is above the floor
    leaves: int
    proof: TreeProof | None
    stopped: str | None = None
    sees_numbers: bool = False  # whether the numbering of the elements was seen to change a play

    @property
    def attained(self) -> bool | None:
        """Whether some function has the infimum as its ratio, if that is known."""
        if self.floor < self.worst.ratio:
            return None
        return True if self.worst.attained else False if self.strict else None


def worst_case(question: Question, workers: Workers, identity: Json) -> Findings:
    """Explore every tree. The question fixes the tasks, so the findings do not depend on the workers."""
    size = question.matroids[0].size
    if size >= _WORTH_ANNOUNCING:
        announce(f"there are {1 << size:,} unknowns, and commonly {roughly(4 ** (size - 1))} leaves or so")
    counting: Point = {ONE: 1, **{mask: mask.bit_count() for mask in range(1 << size)}}
    start = Worst(Fraction(1), True, counting, counting)  # no ratio is above 1
    # A resume folder names each task by the functions that reach its branches, so the top must keep finding
    # the same ones.
    top = Explorer(question, start, plain=True)
    findings = Findings(start, Fraction(0), False, 0, top.proof)
    try:
        try:
            findings.sees_numbers = _probe(question)
            tasks = _split(
                top, [OpenBranch(tree, "y", counting) for tree in range(len(question.matroids))], size
            )
        finally:
            findings.worst, findings.leaves = top.solver.worst, top.leaves
            findings.sees_numbers |= top.sees_numbers
        floor = top.solver.floor
        for result in run_tasks(workers, identity, _explore_all, (question, findings.worst), tasks):
            floor = min(floor, (Fraction(result["floor"]), result["strict"]))
            findings.leaves += result["leaves"]
            findings.sees_numbers |= result.get("sees_numbers", False)
            if result["worst"] and (worst := _read_worst(result["worst"])).rank < findings.worst.rank:
                findings.worst = worst
            if findings.proof:
                findings.proof.absorb(result["proof"])
        if findings.worst is not top.solver.worst:
            findings.worst = _solved_afresh(question, findings.worst)
        findings.floor, findings.strict = floor
    except LimitReached as limit:
        findings.stopped = str(limit)
    return findings


def _solved_afresh(question: Question, worst: Worst) -> Worst:
    """The same leaf with a function and steps that do not depend on what its task had solved before.

    Stored steps also cite lines of code, and those of a built-in move between releases.
    """
    over, matroid = CLASSES[question.over], question.matroids[worst.tree]
    player = Player(question.algorithm, matroid, over)
    path = player.follow([True], worst.witness)
    above = replace(worst, ratio=min(worst.ratio + NEAR, Fraction(1)), attained=True)
    solver = LeafSolver(over.cone(matroid.size), above, matroid.size, over.monotone)
    solver.settle(path, over.form(path.distribution), over.rivals(matroid), worst.tree)
    if solver.worst.rank != worst.rank:
        raise RuleViolation(f"{player.algorithm.name} {UNREPEATABLE}")
    player.replay(path, solver.worst.witness)
    return solver.worst


def _probe(question: Question) -> bool:
    """Compare symbolic and real plays on seeded functions too, as those of the leaves are full of ties.

    Where the elements are renumbered, it returns whether that was seen to matter.
    """
    over, generator, sees_numbers = CLASSES[question.over], Random(0), False
    with reporting(None):
        for probe in range(_PROBES):
            player = Player(question.algorithm, generator.choice(question.matroids), over)
            # Values of very different sizes show at once if a loop's length depends on them.
            spread = 4**MAX_COMPARISONS if probe >= _PROBES - 4 else 1
            point = over.sample(player.matroid.size, generator, spread)
            path = player.follow([True], point)
            if all(decision.sufficient.holds(point) for decision in path.decisions):
                player.replay(path, point)
                sees_numbers |= question.renumbered and not player.ignores_numbers(path, point)
    return sees_numbers


def _split(top: Explorer, pending: list[OpenBranch], size: int) -> list[list[Json]]:
    """Open the branches nearest the root, which also finds a bad case for every task to start from.

    Neighbouring branches share lemmas, so they go into the same task.
    """
    budget, trees = 4 ** max(2, size - 4), len(pending)
    while pending and top.leaves < budget:
        progress("first leaves", top.leaves, budget)
        branch = min(pending, key=lambda branch: (len(branch.answers), branch.tree, branch.answers))
        pending.remove(branch)
        with reporting(None):
            pending += top.explore(branch)
    pending.sort(key=lambda branch: branch[:2])
    forms = [{**branch._asdict(), "guide": point_json(branch.guide, size)} for branch in pending]
    count = min(len(forms), max(budget // 2, trees))
    return [forms[len(forms) * i // count : len(forms) * (i + 1) // count] for i in range(count)]


def _explore_all(shared: tuple[Question, Worst], task: list[Json]) -> Json:
    question, start = shared
    explorer, size = Explorer(question, start), question.matroids[0].size
    pending = [
        OpenBranch(form["tree"], form["answers"], read_point(form["guide"]), form["digest"]) for form in task
    ]
    while pending:
        pending += explorer.explore(pending.pop())
    worst, (floor, strict) = explorer.solver.worst, explorer.solver.floor
    return {
        "floor": exact_text(floor),
        "strict": strict,
        "leaves": explorer.leaves,
        "sees_numbers": explorer.sees_numbers,
        "worst": None if worst is start else _worst_json(worst, size),
        "proof": explorer.proof.part() if explorer.proof else None,
    }


def _worst_json(worst: Worst, size: int) -> Json:
    return {
        "ratio": exact_text(worst.ratio),
        "attained": worst.attained,
        "witness": point_json(worst.witness, size),
        "limit": point_json(worst.limit, size),
        "steps": list(worst.steps),
        "tree": worst.tree,
    }


def _read_worst(form: Json) -> Worst:
    points = read_point(form["witness"]), read_point(form["limit"])
    return Worst(Fraction(form["ratio"]), form["attained"], *points, tuple(form["steps"]), form["tree"])
