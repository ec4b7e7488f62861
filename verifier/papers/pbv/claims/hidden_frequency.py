"""Section III: what an algorithm can do when it is not told F_min."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from verifier import Erratum, Scope, assume, at_least, at_most, claim, holds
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


def _hidden_game(points: int, size: int) -> Fraction:
    from verifier.verbs.game import game

    return exact(game("packing", f"covers:{points},{size}").ratio)


@claim(SEQUENCES, full=LONG_SEQUENCES, id="pbv.lemma-iii.1")
def greedy_ratio(sets: Coverage) -> Condition:
    """GreedyCover has a ratio of at most F_min on every sequence."""
    return at_most(opt(sets), sets.min_frequency * covers("pbv.greedy", sets))


@claim(
    grid("n = 2, 3 and F_min = 1..3", range(2, 4), range(1, 4)),
    id="pbv.theorem-iii.2",
    scope="the exact game with at most 8 sets",
    erratum=Erratum(
        "missing hypothesis",
        "The proof gives F_min = n - 1 only, and the bound fails for F_min ≥ n: baseline.chain-fit has the "
        "ratio n - 1 whatever F_min is.",
        "The message survives: hiding F_min costs a factor linear in n.",
    ),
)
def hidden_frequency_costs_it(points: int, frequency: int) -> Condition:
    """Every online algorithm has a ratio of at least F_min, even if it is told U and the number of sets."""
    return at_least(1 / _hidden_game(points, 8), frequency, n=points, min_frequency=frequency)


@hidden_frequency_costs_it.corrected(
    SEQUENCES, full=LONG_SEQUENCES, scope="pbv.min-frequency against any reply, on as many points"
)
def hidden_frequency_costs_n_minus_one(sets: Coverage) -> Iterator[Condition]:
    """With F_min hidden, n ≥ 2 and 2n - 2 sets or more, the best deterministic ratio is n - 1."""
    points = len(sets.universe)
    assume(points >= 2)
    yield at_most(opt(sets), (points - 1) * covers("baseline.chain-fit", sets))
    yield at_least(1 / _forced(points), points - 1)


@cache
def _forced(points: int) -> Fraction:
    """By listing all replies, so that the adversary's own argument is not used."""
    from adversaries.attack.duel import against_replies
    from adversaries.attack.minimax import best_reply

    adversary = resolve_adversary("pbv.min-frequency", {"n": points})
    return exact(against_replies(adversary, best_reply(adversary).moves).share)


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


@claim(
    grid("the exact game on n = 2, 3 with at most 2..5 sets", range(2, 4), range(2, 6)),
    id="pbv.text-iii-greedy-unbeatable",
    erratum=Erratum(
        "failure",
        "GreedyCover's ratio grows with F_min, while that of baseline.chain-fit stays at n - 1.",
        "The lower bound n - 1 survives, also when the largest or the mean frequency is announced.",
    ),
)
def greedy_is_best(points: int, size: int) -> Condition:
    """Told only U and the number of sets, no algorithm has a better ratio than GreedyCover. The bound F_min
    also holds if the largest or the mean frequency is told."""
    sequences = Scope.of(f"covers:{points},{size}").in_every_order().cases()
    worst = min(sequences, key=lambda sets: covers("pbv.greedy", sets) / opt(sets))
    return at_least(covers("pbv.greedy", worst) / opt(worst), _hidden_game(points, size), sets=worst)


@greedy_is_best.corrected(range(2, 5), full=range(2, 6), scope="the number of points")
def other_frequencies_do_not_help(n: int) -> Iterator[Condition]:
    """S_1 and S_2 can be padded to the same largest frequency, or the same mean, and still force n - 1."""
    for statistic, ones in (max, 1), (sum, (n - 1) * (n - 2) + 1):
        first, second = (statistic(sets.frequencies.values()) for sets in _sequences(n, ones, 1))
        yield holds(first == second, statistic=statistic.__name__)
        yield at_most(max(_worse_ratios(n, ones, 1).values()), Fraction(1, n - 1))
