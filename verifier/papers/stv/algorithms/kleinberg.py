from fractions import Fraction

from verifier import Guarantee, InputError, SecretaryGame, sqrt
from verifier.papers.stv import PAPER
from verifier.papers.stv.algorithms._intervals import Intervals, Plan
from verifier.toolkit import Scalar, is_printed


def plan(size: int, rank: int, printed: bool) -> Plan:
    """J_k takes its first arrival, and J_i starts after n/2^(i+1) arrivals."""
    halvings = range(rank.bit_length() - 1, 0, -1)  # i + 1
    return (0, 1, 1), *((size >> h, rank >> (h - 1 if printed else h), rank >> h) for h in halvings)


def promised(rank: int) -> Scalar:
    """1 - O(1/√ρ). The paper gives no constant; 5 is the one that is checked."""
    return 1 - sqrt(Fraction(25, rank)) if rank > 25 else 0


class Kleinberg(Intervals):
    """Halve the sequence repeatedly; each half sets the threshold for the next. n and ρ are powers of 2.

    The n elements of a uniform matroid of rank ρ arrive in random order and can only be compared; each is
    kept or lost at once. Keep the first arrival. For h = log2 ρ down to 1, the arrivals after the first n/2^h
    and up to the (n/2^(h-1))-th form an interval. In it, keep the first ρ/2^h arrivals that beat the
    (ρ/2^h)-th best element before the interval.

    Guarantee: for every k, the expected number kept among the k best elements is at least 1 - O(1/√ρ) times
    the best basis's number among them. The paper gives no constant, and 1 - 5/√ρ is what is checked.

    Parameters. `variant`: repaired, or printed, whose threshold is the (ρ/2^(h-1))-th best. About twice the
    budget beats that, and about half the optimum is lost.
    Reference: Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem",
    Section 3.7.
    """

    source = f"{PAPER}, Section 3.7"
    guarantee = Guarantee(
        "1 - O(1/√ρ), taken as 1 - 5/√ρ", lambda instance: promised(instance.matroid.rank()), "ordinal"
    )

    def __init__(self, game: SecretaryGame, variant: object = "repaired") -> None:
        printed = is_printed(variant)
        if game.size.bit_count() != 1 or game.rank.bit_count() != 1:
            raise InputError(
                f"the size and the rank must be powers of 2, as in uniform:8,4; "
                f"here they are {game.size} and {game.rank}"
            )
        super().__init__(plan(game.size, game.rank, printed))
