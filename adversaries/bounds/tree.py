"""The decision tree, grown one play at a time.

Each play follows a function that is known to reach its branch, and goes on to a leaf. For every new
comparison on the way, a linear program then finds a function that gives the other answer, or a lemma
that there is none.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from adversaries.algorithm import Algorithm
from adversaries.bounds.classes import CLASSES
from adversaries.bounds.comparisons import ONE_IS_POSITIVE, Answered
from adversaries.bounds.leaves import LeafSolver, Worst
from adversaries.bounds.lemmas import Lemma
from adversaries.bounds.paths import Path, Player
from adversaries.bounds.records import TreeProof
from adversaries.bounds.small_first import SmallFirst
from adversaries.play.chance import UNREPEATABLE
from lps.budget import checkpoint
from lps.errors import RuleViolation
from lps.exact.cone import Multipliers
from lps.exact.forms import Point
from lps.functions.base import Matroid


@dataclass(frozen=True)
class Question:
    """There is one tree for each matroid; they differ only in the numbering of the elements."""

    algorithm: Algorithm
    matroids: tuple[Matroid, ...]
    over: str
    certify: bool
    renumbered: bool  # whether any order is asked for other than the given one


class OpenBranch(NamedTuple):
    """A node not yet explored, and a function that reaches it."""

    tree: int
    answers: str  # "y" or "n" for each decision
    guide: Point
    digest: int = hash(
        (ONE_IS_POSITIVE,)
    )  # of the decisions, to notice an algorithm that asks others next time


class Explorer:
    """Explores branches in the order given. Its findings depend on nothing else."""

    def __init__(self, question: Question, worst: Worst, *, plain: bool = False) -> None:
        """With `plain`, every function comes from a program in all the unknowns."""
        self._question, self._over = question, CLASSES[question.over]
        size = question.matroids[0].size
        self._cone = self._over.cone(size) if plain else SmallFirst(self._over, size)
        self._rivals: dict[int, list[int]] = {}
        self.solver = LeafSolver(self._cone, worst, size, self._over.monotone)
        self.proof = TreeProof() if question.certify else None
        self.leaves = 0
        self.sees_numbers = False  # whether another numbering was seen to change a play

    def explore(self, branch: OpenBranch) -> list[OpenBranch]:
        """Settle one leaf below the branch, and return the branches that leave the way there."""
        tree, matroid = branch.tree, self._question.matroids[branch.tree]
        player = Player(self._question.algorithm, matroid, self._over)
        path = player.follow([letter == "y" for letter in branch.answers], branch.guide)
        if hash(path.decisions[: len(branch.answers)]) != branch.digest:
            raise RuleViolation(f"{player.algorithm.name} {UNREPEATABLE}")
        self._replay(player, path, branch.guide)
        answers = "".join("y" if decision.answer else "n" for decision in path.decisions)
        branches = []
        for depth in range(len(branch.answers), len(answers)):
            checkpoint()
            comparison, answer = path.decisions[depth]
            decisions = [*path.decisions[:depth], Answered(comparison, not answer)]
            other = answers[:depth] + ("n" if answer else "y")
            found = self._cone.decide([decision.necessary for decision in decisions])
            if not isinstance(found, Multipliers):
                branches.append(OpenBranch(tree, other, found, hash(tuple(decisions))))
            elif self.proof:
                self.proof.empty(tree, other, Lemma.of(found, decisions))
            if self.proof:
                self.proof.fork(tree, answers[:depth], comparison)
        if tree not in self._rivals:
            self._rivals[tree] = self._over.rivals(matroid)
        before = self.solver.worst
        cover = self.solver.settle(path, self._over.form(path.distribution), self._rivals[tree], tree)
        if self.solver.worst is not before:
            player.replay(path, self.solver.worst.witness)
        if self.proof:
            self.proof.leaf(tree, answers, path.distribution, cover)
        self.leaves += 1
        return branches

    def _replay(self, player: Player, path: Path, guide: Point) -> None:
        """Only a leaf that lies wholly within the rounding of an irrational constant has no replay."""
        inner = [decision.sufficient for decision in path.decisions]
        point = guide if all(fact.holds(guide) for fact in inner) else self._cone.decide(inner)
        if not isinstance(point, Multipliers):
            player.replay(path, point)
            if self._question.renumbered and not self.sees_numbers:
                self.sees_numbers = not player.ignores_numbers(path, point)
