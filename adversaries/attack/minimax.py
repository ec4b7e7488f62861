"""The best reply to any adversary, found by playing it again for every list of legal moves.

An adversary is deterministic, so a reply is one path of its game tree, and is worth its worst marked end.
Nothing below an end that is no better than the best reply so far needs to be seen.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from adversaries.attack.adversary import Adversary, BestReply
from adversaries.attack.arena import Arena
from adversaries.attack.duel import check_promises
from adversaries.instance import Instance
from adversaries.referees.base import Move, Referee
from lps.budget import checkpoint, progress, seconds_left
from lps.errors import InputError, LimitReached, RuleViolation
from lps.fields import Json
from lps.numbers import exact_text
from lps.optima.answer import Optimum

MAX_MOVES = 1_500_000  # over all plays, where there is no deadline: enough to colour nine sets
_TRIAL_MOVES = 20_000  # after these, a tree that is heading far past the limit is refused


class _Numbers(dict[Hashable, int]):
    """Numbers distinct things in the order in which they are met."""

    def number(self, thing: Hashable) -> int:
        return self.setdefault(thing, len(self))


class _Explorer:
    """An opponent that takes the numbered choices, and then the first legal move each time."""

    def __init__(self, referee: Referee[Any], choices: Sequence[int]) -> None:
        self.referee = referee
        self.state, self._choices = self.referee.empty, choices
        self.widths: list[int] = []  # how many legal moves there were

    def send(self, arrival: int) -> Move:
        checkpoint()
        moves = self.referee.legal_moves(self.state, arrival)
        self.widths.append(len(moves))
        # A choice can be out of range only if the adversary has changed, which is reported after the play.
        move = moves[self._choices[arrival] % len(moves) if arrival < len(self._choices) else 0]
        if move is not None:
            self.state = self.referee.apply(self.state, arrival, move)
        return move


@dataclass
class _Node:
    """An element on the current path."""

    element: int
    width: int
    start: int  # its place in the tree
    stop: bool  # whether the input could have ended before it
    choice: int = 0


class _Search:
    arena: Arena  # of the last play

    def __init__(self, adversary: Adversary) -> None:
        self.adversary = adversary
        self.elements, self.solutions = _Numbers(), _Numbers()
        self.tree: list[Json] = []
        self.path: list[_Node] = []
        self.setting: Json = {}
        self.best, self.best_moves = Fraction(-1), list[Move]()
        self._optima: dict[Hashable, Optimum] = {}

    def run(self) -> None:
        plays = moves = 0
        while self.path or not plays:
            moves += self._play()
            progress("replies", plays := plays + 1)
            while self.path and self.path[-1].choice == self.path[-1].width - 1:
                self.path.pop()
            if self.path:
                self.path[-1].choice += 1
                if moves > _TRIAL_MOVES and seconds_left() is None and self._hopeless(moves):
                    raise LimitReached("there are too many replies to list; --seconds lifts this limit")

    def _hopeless(self, moves: int) -> bool:
        seen, share = 0.0, 1.0  # of the tree, if its subtrees were alike; floats only decide when to give up
        for node in self.path:
            share /= node.width
            seen += share * node.choice
        return moves > MAX_MOVES or moves > 100 * MAX_MOVES * seen

    def _play(self) -> int:
        """Follow the path to an end, write that down, and return the number of moves made."""
        explorers = []

        def runner(instance: Instance, _announced: object) -> _Explorer:
            explorers.append(
                _Explorer(self.adversary.problem.referee(instance), [node.choice for node in self.path])
            )
            return explorers[0]

        self.adversary.play(arena := self.adversary.arena(runner))
        self.arena = arena
        sent = tuple(map(self.elements.number, arena.transcript()))
        self._require_same_play(arena, sent)
        for depth in range(len(self.path), len(sent)):
            self.path.append(
                _Node(sent[depth], explorers[0].widths[depth], len(self.tree), depth in arena.stops)
            )
            self.tree.append({"send": sent[depth]})
        ends: dict[int, tuple[Fraction, Hashable]] = {}
        for length, value in arena.stops.items():
            offline = self._optimum(arena, sent[:length])
            ends[length] = value / offline.lower if offline.lower else Fraction(1), offline.solution
        if (worst := min(ratio for ratio, _ in ends.values())) > self.best:
            self.best, self.best_moves = worst, arena.moves
        ends[0] = Fraction(1), ()  # no ratio is above 1, so a reply that reaches it needs no tree
        length = min(length for length, (ratio, _) in ends.items() if ratio <= self.best)
        if length < len(self.path):
            del self.tree[self.path[length].start :], self.path[length:]
        self.tree.append({"stop": self.solutions.number(ends[length][1])})
        return len(sent)

    def _require_same_play(self, arena: Arena, sent: tuple[int, ...]) -> None:
        self.setting = self.setting or arena.setting()
        now = [(element, depth in arena.stops) for depth, element in enumerate(sent[: len(self.path)])]
        if self.setting != arena.setting() or now != [(node.element, node.stop) for node in self.path]:
            raise RuleViolation(
                f"{self.adversary.name} played differently against the same moves; it must be deterministic"
            )

    def _optimum(self, arena: Arena, sent: tuple[int, ...]) -> Optimum:
        if sent not in self._optima:
            instance = arena.instance(len(sent))
            check_promises(self.adversary, arena.announced, instance)
            found = self.adversary.problem.optimum(instance)
            if found.lower < found.upper:
                checkpoint()
                raise LimitReached("the optimum of an instance sent is still open")
            self._optima[sent] = found
        return self._optima[sent]


def best_reply(adversary: Adversary) -> BestReply:
    """The best deterministic reply, with the game tree that shows that none is better."""
    if adversary.problem.goal != "max":
        raise InputError("--algorithm any is for problems whose score is a gain")
    search = _Search(adversary)
    try:
        search.run()
    except LimitReached as limit:
        so_far = f" (the best so far has the ratio {exact_text(search.best)})" if search.best >= 0 else ""
        raise LimitReached(f"{adversary.name} against any: {limit}{so_far}") from None
    argument = {
        "rule": "replies",
        "problem": adversary.problem.name,
        **search.setting,
        "elements": list(map(search.arena.element_json, search.elements)),
        "solutions": list(search.solutions),
        "tree": search.tree,
    }
    return BestReply(search.best_moves, argument)
