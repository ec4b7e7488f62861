"""Deterministic packing: each strategy is played against every move of the other side.

A strategy is looked up at the *least* position: the points are renamed so that the sorted sets, and then
the sorted bins, are lexicographically least. So positions that differ by a renaming are played alike.
"""

from fractions import Fraction
from itertools import permutations
from typing import TypeAlias

from lps.budget import checkpoint, progress
from lps.certificates.verdicts import Rejected, entries, integer, require
from lps.numbers import Rational
from verifier.problems.packing.checker.covers import CheckedCovers, Sets, default_bin

Position: TypeAlias = tuple[Sets, Sets, int]  # the sets sent, the unfinished bins, the covers made


class _Reached:
    """The least positions reached from the start, each once."""

    def __init__(self, arena: CheckedCovers) -> None:
        self.queue: list[Position] = [((), (), 0)]
        self._seen = set(self.queue)
        self._renamings = [
            [
                sum(1 << new for old, new in enumerate(order) if mask >> old & 1)
                for mask in range(arena.full + 1)
            ]
            for order in permutations(range(arena.points))
        ]
        self._least: dict[Sets, tuple[Sets, list[list[int]]]] = {}

    def add(self, sent: Sets, bins: Sets, covers: int) -> None:
        if sent not in self._least:
            images = [tuple(sorted([names[mask] for mask in sent])) for names in self._renamings]
            least = min(images)
            self._least[sent] = least, [n for n, i in zip(self._renamings, images, strict=True) if i == least]
        least, renamings = self._least[sent]
        position = least, min(tuple(sorted([names[mask] for mask in bins])) for names in renamings), covers
        if position not in self._seen:
            self._seen.add(position)
            self.queue.append(position)


def read_algorithm(arena: CheckedCovers, rows: object) -> dict[tuple[Position, int], int]:
    """The bin for each listed position and arrival."""
    table = {}
    for row, where in entries(rows, "algorithm"):
        *place, arrival, target = entries(row, where, 5)
        _, bins, _ = position = _position(arena, place)
        key = position, integer(*arrival, 1, arena.full)
        require(key not in table, f"{where}: this move is listed twice")
        table[key] = arena.read_bin(*target, bins)
    return table


def _position(arena: CheckedCovers, fields: list[tuple[object, str]]) -> Position:
    checkpoint()
    sent, bins, covers = fields
    return arena.read_sets(*sent), arena.read_sets(*bins), integer(*covers)


def check_algorithm(arena: CheckedCovers, rows: object, ratio: Rational) -> None:
    """Reject unless the algorithm keeps the ratio on every instance."""
    table, reached = read_algorithm(arena, rows), _Reached(arena)
    needs: dict[Sets, tuple[int, int]] = {}
    for done, position in enumerate(reached.queue):
        checkpoint()
        progress("positions of the algorithm", done)
        earlier, before, finished = position
        for arrival in range(1, arena.full + 1):
            sent = tuple(sorted((*earlier, arrival)))
            if sent not in needs:
                needs[sent] = _needs(arena, sent, ratio)
            now, ever = needs[sent]
            if finished >= ever:
                continue
            target = table.get((position, arrival))
            bins, made = arena.put(
                before, default_bin(before, arrival) if target is None else target, arrival
            )
            if (covers := finished + made) < now:
                raise Rejected(
                    f"algorithm: it makes {covers} of {arena.opt(sent)} covers on the sets {list(sent)}"
                )
            if covers < ever:
                reached.add(sent, bins, covers)


def _needs(arena: CheckedCovers, sent: Sets, ratio: Rational) -> tuple[int, int]:
    """The covers needed now, and a number that is enough for ever: a set raises opt by at most 1."""
    if not arena.begins_instance(sent):
        return 0, 0
    opt = arena.opt(sent)
    most = min(opt + arena.sets - len(sent), arena.min_frequency or arena.sets)
    return -(-ratio * opt // 1) if arena.is_instance(sent) else 0, -(-ratio * most // 1)


def upper_bound(arena: CheckedCovers, rows: object) -> Rational:
    """The best ratio that any answers reach. The adversary stops at a position that is not listed."""
    table = {}
    for row, where in entries(rows, "adversary"):
        *place, arrival = entries(row, where, 4)
        position = _position(arena, place)
        require(position not in table, f"{where}: this position is listed twice")
        table[position] = integer(*arrival, 1, arena.full)
    if not table:
        return 1
    best, reached = Fraction(0), _Reached(arena)
    for position in reached.queue:
        checkpoint()
        sent, bins, covers = position
        if position not in table:
            require(
                arena.is_instance(sent), f"adversary: it stops at {list(sent)}, which is no instance here"
            )
            best = max(best, Fraction(covers, arena.opt(sent)))
            continue
        require(len(sent) < arena.sets, f"adversary: it sends more than {arena.sets} sets")
        for after, made in arena.answers(bins, table[position]):
            reached.add(tuple(sorted((*sent, table[position]))), after, covers + made)
    return best
