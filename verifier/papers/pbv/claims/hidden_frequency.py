"""Section III: what an algorithm can do when it is not told F_min."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from verifier import ProofStep, at_most, claim, earns, holds
from verifier.functions import Coverage
from verifier.ledger.conditions import Condition
from verifier.papers.pbv.claims._allocations import allocations, most_covers_after
from verifier.papers.pbv.claims._plays import covers, exact, opt
from verifier.papers.pbv.claims._scopes import LONG_SEQUENCES, SEQUENCES, grid
from verifier.registry import resolve_adversary

_LENGTHS = grid("n = 2..5, with 2n - 2 to 2n sets", range(2, 6), range(3))
_MORE_LENGTHS = grid("n = 2..6, with 2n - 2 to 2n + 1 sets", range(2, 7), range(4))


def _sequences(n: int, ones: int, twos: int) -> tuple[Coverage, Coverage]:
    """S_1 and S_2, padded with so many copies of {1} and of {2}."""
    common = [{1, other} for other in range(2, n + 1)]
    complements = [set(range(1, n + 1)) - pair for pair in common]
    return Coverage(common + [{1}] * ones), Coverage(common + complements + [{2}] * twos)


@cache
def _worse_ratios(n: int, ones: int, twos: int) -> dict[tuple[int, ...], Fraction]:
    """For each placement of S_com, the smaller covers/opt of S_1 and S_2, each completed at its best."""
    both = [(sets, opt(sets)) for sets in _sequences(n, ones, twos)]
    return {
        opening: min(most_covers_after(sets, opening) / best for sets, best in both)
        for opening in allocations(n - 1)
    }


@claim(
    SEQUENCES,
    full=LONG_SEQUENCES,
    id="pbv.lemma-iii.1",
    steps=[
        ProofStep(
            "opt/covers <= F", ["F, covers in 1..oo", "opt in 1..F"], role="one cover is enough, by (4)"
        )
    ],
)
def greedy_ratio(sets: Coverage) -> Condition:
    """GreedyCover has a ratio of at most F_min on every sequence."""
    return earns(sets.min_frequency * covers("pbv.greedy", sets), opt(sets))


@claim(
    range(1, 11),
    full=range(1, 41),
    id="pbv.theorem-iii.2",
    scope="F_min; as in the proof, each value has its own n = F_min + 1, with 2n - 2 sets; every reply is "
    "listed up to F_min = 3, and beyond that the adversary's certificate covers them",
)
def hidden_frequency_costs_it(frequency: int) -> Iterator[Condition]:
    """Every online algorithm has a ratio of at least F_min, even if it is told U and the number of sets."""
    from adversaries.attack.duel import against_replies
    from adversaries.attack.minimax import best_reply
    from verifier.verbs.attack import attack

    size = {"n": frequency + 1}
    if frequency <= 3:
        adversary = resolve_adversary("pbv.min-frequency", size)
        duel = against_replies(adversary, best_reply(adversary).moves)
        share, instance = exact(duel.share), duel.instance
    else:
        best = attack("pbv.min-frequency", "any", with_=size)
        share, instance = exact(best.ratio), best.instance
    yield earns(1 / share, frequency, idle=1)
    yield holds(vars(instance)["function"].min_frequency == frequency)


@claim(_LENGTHS, full=_MORE_LENGTHS, id="pbv.example-iii.2-sequences")
def two_sequences(n: int, extra: int) -> Iterator[Condition]:
    """S_1 has opt = F_min = 1, and S_2, of the same length, has opt = F_min = n - 1."""
    first, second = _sequences(n, n - 1 + extra, extra)
    yield holds(first.size == second.size)
    yield holds(opt(first) == first.min_frequency == 1, sets=first)
    yield holds(opt(second) == second.min_frequency == n - 1, sets=second)


@claim(_LENGTHS, full=_MORE_LENGTHS, id="pbv.eq-5")
def one_bin(n: int, extra: int) -> Condition:
    """If S_com goes into one bin, the larger of the ratios on S_1 and S_2 is at best F_min(S_2) = n - 1."""
    best = _worse_ratios(n, n - 1 + extra, extra)[(0,) * (n - 1)]
    return holds(best * (n - 1) == 1, ratio=best)


@claim(_LENGTHS, full=_MORE_LENGTHS, id="pbv.eq-6")
def several_bins(n: int, extra: int) -> Iterator[Condition]:
    """If S_com is spread over several bins, one of the two sequences leaves no cover at all."""
    for opening, best in _worse_ratios(n, n - 1 + extra, extra).items():
        if any(opening):
            yield holds(best == 0, colours=opening, ratio=best)


@claim(_LENGTHS, full=_MORE_LENGTHS, id="pbv.eq-7")
def any_bins(n: int, extra: int) -> Condition:
    """Over all algorithms, the larger of the ratios on S_1 and S_2 is at best F_min(S_2) = n - 1."""
    best = max(_worse_ratios(n, n - 1 + extra, extra).values())
    return holds(best * (n - 1) == 1, ratio=best)


def _statistics(sets: Coverage) -> tuple[int, int, int]:
    """The number of sets, the largest frequency, and n times the mean frequency."""
    return sets.size, max(sets.frequencies.values()), sum(sets.frequencies.values())


@claim(
    range(2, 5),
    full=range(2, 6),
    id="pbv.text-iii-greedy-unbeatable",
    scope="the number of points; ratios are compared as functions of F_min, on S_1 and S_2",
)
def greedy_is_best(n: int) -> Iterator[Condition]:
    """Told only U and the number of sets, no algorithm has a better ratio than GreedyCover. The bound F_min
    also holds if the largest or the mean frequency is told."""
    for told, ones in enumerate([n, 1, (n - 1) * (n - 2) + 1]):
        first, second = _sequences(n, ones, 1)  # padded so that what is told does not tell them apart
        yield holds(_statistics(first)[told] == _statistics(second)[told], ones=ones)
        best = max(_worse_ratios(n, ones, 1).values())
        yield at_most(best, Fraction(1, second.min_frequency), ones=ones)
        for sets in first, second:
            yield earns(covers("pbv.greedy", sets) / opt(sets), best, sets=sets)
