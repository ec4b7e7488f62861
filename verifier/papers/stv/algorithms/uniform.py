from fractions import Fraction
from functools import lru_cache
from math import ceil, floor

from verifier import Guarantee, SecretaryGame, log, sqrt
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._intervals import Intervals
from verifier.papers.stv.algorithms._sampling import non_negative
from verifier.toolkit import Rational, Scalar, is_printed, one_of


@lru_cache(maxsize=1024)
def rule(rank: int, j: int, eps: Rational | None = None, printed: bool = False) -> tuple[int, int]:
    """The index of the threshold of J_j, and its budget. Without `eps`, ε_j is that of the proof."""
    share = Fraction(rank, 2 ** (j + 1))
    slack = sqrt(Fraction(12 * 2**j, rank) * log(rank)) if eps is None else eps
    return ceil((1 + slack) * share), ceil(share) if printed else floor(share)


def promised(rank: int) -> Scalar:
    """The bound that ends the proof of Theorem 17. It is positive only for ranks in the thousands."""
    if rank < 96:
        return 0
    last = ((rank // 96).bit_length() - 1) // 2  # j*
    slack = sqrt(Fraction(12, rank) * log(rank))  # ε_0
    loss = Fraction(1, 2 ** (last + 1)) + Fraction(3, rank) + (4 + 2 * sqrt(2)) * slack
    return 1 - loss if loss < 1 else 0


@lru_cache(maxsize=64)
def _binomials(n: int) -> tuple[int, ...]:
    row = [1]
    for k in range(n):
        row.append(row[-1] * (n - k) // (k + 1))
    return tuple(row)


class Uniform(Intervals):
    """Give arrivals random times; in each dyadic interval, take those above a threshold set before it.

    The n elements of a uniform matroid of rank ρ arrive in random order and can only be compared; each is
    kept or lost at once. They get n sorted uniform times in [0, 1). For j ≥ 0, let s = ρ/2^(j+1) and
    ε = √(12 · 2^j ln ρ / ρ). Of the arrivals with a time in [2^-(j+1), 2^-j), keep the first ⌊s⌋ that beat
    the ⌈(1 + ε) s⌉-th best element before that interval.

    Guarantee: each element of the best basis is kept with probability at least 1 - O(√(log ρ / ρ)). The bound
    from the proof is positive only for ranks in the thousands.

    Parameters. `eps`: one ε for all intervals. `missing`: accept or reject, while too few have come to give a
    threshold. `variant`: repaired, or printed, whose budgets ⌈s⌉ add up to more than ρ, so that it can keep a
    dependent set.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Algorithm 8 and Theorem 17.
    """

    source = f"{PAPER}, Algorithm 8 and Theorem 17"
    guarantee = Guarantee(
        "1 - O(√(log ρ / ρ))", lambda instance: promised(instance.matroid.rank()), "probability"
    )

    def __init__(
        self,
        game: SecretaryGame,
        eps: object = None,
        variant: object = "repaired",
        missing: object = "accept",
    ) -> None:
        slack, printed = None if eps is None else non_negative(eps, "eps"), is_printed(variant)
        lenient = one_of(missing, "missing", ("accept", "reject")) == "accept"
        # Only the interval of a time matters. Of the arrivals in I_j, Bin(·, 1/2) lie in I_(j+1).
        plan, j, inside = [], 0, game.size if game.rank else 0
        while inside:
            index, budget = rule(game.rank, j, slack, printed)
            if not budget:
                break
            # From here back all intervals are alike, so the empty ones among them can be skipped.
            options = inside if printed and index == 1 else inside + 1
            before = game.pick(range(options), _binomials(inside)[:options])
            if before < inside:
                plan.append((before, index, budget))
            j, inside = j + 1, before
        super().__init__(tuple(reversed(plan)), lenient=lenient)
