"""Randomised packing: the algorithm on every sequence, and the best response to a distribution of sequences.

The algorithm is looked up at the *least* sequence: the points of the first set are renamed to come first,
ties go by the second set, and so on. A bin is a union of sets, so the ties that remain change nothing.
"""

from collections import defaultdict
from fractions import Fraction
from functools import cache
from math import factorial

from lps.budget import checkpoint
from lps.certificates.verdicts import Rejected, entries, number, require
from lps.numbers import Rational, exact_text
from verifier.problems.packing.checker.covers import CheckedCovers, Sets, default_bin

MAX_SEQUENCES = 10**6


def read_algorithm(arena: CheckedCovers, rows: object) -> dict[tuple[Sets, Sets], list[tuple[int, Rational]]]:
    """For each listed sequence, and bins before its last set: the bins to choose from, with their chances."""
    table = {}
    for row, where in entries(rows, "algorithm"):
        sequence, listed, options = entries(row, where, 3)
        key = arena.read_sets(*sequence), (bins := arena.read_sets(*listed))
        require(key not in table, f"{where}: this move is listed twice")
        pairs = [entries(*option, 2) for option in entries(*options)]
        table[key] = [(arena.read_bin(*target, bins), number(*chance, 0)) for target, chance in pairs]
        require(sum(chance for _, chance in table[key]) == 1, f"{where}: the chances do not add up to 1")
    return table


def check_algorithm(arena: CheckedCovers, rows: object, ratio: Rational) -> None:
    """Reject unless the expected covers are at least ratio × opt on every instance."""
    require(
        arena.full**arena.sets <= MAX_SEQUENCES * factorial(arena.points),
        f"arena: the checker goes through up to {MAX_SEQUENCES:,} classes of sequences",
    )
    table = read_algorithm(arena, rows)

    def visit(sent: Sets, distribution: dict[Sets, Rational], covers: Rational) -> None:
        checkpoint()
        if arena.is_instance(sent) and covers < ratio * arena.opt(sent):
            raise Rejected(
                f"algorithm: it expects {exact_text(covers)} of {arena.opt(sent)} covers on {list(sent)}"
            )
        for arrival in range(1, arena.full + 1) if len(sent) < arena.sets else ():
            sequence = (*sent, arrival)
            patterns = [[mask >> point & 1 for mask in sequence] for point in range(arena.points)]
            if patterns != sorted(patterns, reverse=True) or not arena.begins_instance(sequence):
                continue
            following: dict[Sets, Rational] = defaultdict(int)
            expected = covers
            for bins, reached in distribution.items():
                for target, chance in table.get((sequence, bins)) or [(default_bin(bins, arrival), 1)]:
                    after, made = arena.put(bins, target, arrival)
                    following[after] += reached * chance
                    expected += reached * chance * made
            visit(sequence, following, expected)

    visit((), {(): 1}, 0)


def upper_bound(arena: CheckedCovers, rows: object) -> Rational:
    """The most that covers / opt can be in expectation, which bounds every worst case (Yao's principle)."""
    pay: dict[Sets, Rational] = defaultdict(int)  # for a cover that the last set of this prefix completes
    total: Rational = 0
    listed = entries(rows, "adversary")
    for row, where in listed:
        sets, share = entries(row, where, 2)
        sequence, chance = arena.read_sets(*sets), number(*share, 0)
        require(arena.is_instance(sequence), f"{where}: {list(sequence)} is no instance here")
        total += chance
        for length in range(1, len(sequence) + 1):
            pay[sequence[:length]] += Fraction(chance, arena.opt(sequence))
    if not listed:
        return 1
    require(total == 1, "adversary: the chances do not add up to 1")

    @cache
    def best(sent: Sets, bins: Sets) -> Rational:
        checkpoint()
        return sum(
            max(made * pay[longer] + best(longer, after) for after, made in arena.answers(bins, longer[-1]))
            for longer in ((*sent, arrival) for arrival in range(1, arena.full + 1))
            if longer in pay
        )

    return best((), ())
