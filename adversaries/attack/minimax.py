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
from adversaries.attack.transcript import Numbering, element_json, setting, transcript
from adversaries.referees.base import Move
from adversaries.referees.choose import REFEREES
from lps.budget import checkpoint, progress, seconds_left
from lps.errors import LimitReached, RuleViolation
from lps.fields import Json
from lps.masks import submasks
from lps.numbers import exact_text
from lps.optima.answer import Optimum
from lps.optima.optimum import optimum
from lps.problems.instances import Instance

MAX_MOVES = 1_500_000  # over all plays, where there is no deadline: enough for nine sets in packing
_TRIAL_MOVES = 20_000  # after these, a tree that is heading far past the limit is refused
_MAX_HELD = 16  # a held set has 2^size subsets to try


class _Explorer:
    """An opponent that takes the numbered choices, and then the first legal move each time."""

    def __init__(self, instance: Instance, choices: Sequence[int]) -> None:
        self.referee = REFEREES[instance.problem](instance)
        self.board, self._choices = self.referee.empty, choices
        self.widths: list[int] = []  # how many legal moves there were

    def send(self, arrival: int) -> Move:
        checkpoint()
        moves = self._legal(arrival)
        self.widths.append(len(moves))
        # A choice can be out of range only if the adversary has changed, which is reported after the play.
        move = moves[self._choices[arrival] % len(moves) if arrival < len(self._choices) else 0]
        if move is not None:
            self.board = self.referee.apply(self.board, arrival, move)
        return move

    def _legal(self, arrival: int) -> list[Move]:
        """In the checker's order. The arena hides the names of colours, so one new colour stands for all."""
        instance: Any = self.referee.instance
        if instance.problem == "packing":
            return [*range(len(self.board) + 1), None]
        if self.board.bit_count() > _MAX_HELD:
            raise LimitReached(f"a reply can hold over {_MAX_HELD} elements, with too many subsets to list")
        return list(filter(instance.matroid.independent_mask, submasks(self.board | 1 << arrival)))[::-1]


@dataclass
class _Node:
    """An element on the current path."""

    element: int
    width: int
    start: int  # its place in the tree
    stop: bool  # whether the input could have ended before it
    choice: int = 0


class _Search:
    def __init__(self, adversary: Adversary) -> None:
        self.adversary = adversary
        self.elements, self.solutions = Numbering(), Numbering()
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

        def seat(instance: Instance, _announced: object) -> _Explorer:
            explorers.append(_Explorer(instance, [node.choice for node in self.path]))
            return explorers[0]

        self.adversary.play(arena := self.adversary.arena(seat))
        sent = tuple(map(self.elements.number, transcript(arena)))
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
        self.setting = self.setting or setting(arena)
        now = [(element, depth in arena.stops) for depth, element in enumerate(sent[: len(self.path)])]
        if self.setting != setting(arena) or now != [(node.element, node.stop) for node in self.path]:
            raise RuleViolation(
                f"{self.adversary.name} played differently against the same moves; it must be deterministic"
            )

    def _optimum(self, arena: Arena, sent: tuple[int, ...]) -> Optimum:
        if sent not in self._optima:
            instance = arena.instance(len(sent))
            check_promises(self.adversary, arena.announced, instance)
            found = optimum(instance)
            if found.lower < found.upper:
                checkpoint()
                raise LimitReached("the optimum of an instance sent is still open")
            self._optima[sent] = found
        return self._optima[sent]


def best_reply(adversary: Adversary) -> BestReply:
    """The best deterministic reply, with the game tree that shows that none is better."""
    search = _Search(adversary)
    try:
        search.run()
    except LimitReached as limit:
        so_far = f" (the best so far has the ratio {exact_text(search.best)})" if search.best >= 0 else ""
        raise LimitReached(f"{adversary.name} against any: {limit}{so_far}") from None
    argument = {
        "rule": "replies",
        "problem": adversary.problem,
        **search.setting,
        "elements": list(map(element_json, search.elements)),
        "solutions": list(search.solutions),
        "tree": search.tree,
    }
    return BestReply(search.best_moves, argument)
