"""Kleinberg's algorithm for uniform matroids, without recursion.

The printed description takes the threshold of J_i from place ρ/2^i. About twice the budget then beats it,
and half of the optimum is lost at every rank. The paper's next paragraph uses ρ/2^(i+1), as `repaired` does.
"""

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
    """Halve the sequence repeatedly; each half sets the threshold for the next. n and ρ are powers of 2."""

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
