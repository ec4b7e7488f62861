"""The reference, the laws of the guesses, and the explicit constants that stand for the Ω bounds."""

from fractions import Fraction

from lps.fields import count
from lps.numbers import Rational
from lps.reals import Real, Scalar, log
from verifier.problems.ranksum.instance import RankSum
from verifier.problems.ranksum.programs import guesses
from verifier.problems.ranksum.referee import RankSumGame, singleton_values

PAPER = (
    'Buchbinder, Naor, Ravi and Singh, "Approximation Algorithms for Online Weighted Rank Function '
    'Maximization under Matroid Constraints"'
)
SIZE, RATE, ROUNDING, COVER = 16, 48, 8, 2  # of Lemmas 3.5, 3.3 and 4.2, and our choice of c in Lemma 4.6


def guess(game: RankSumGame, alpha: object) -> int:
    """α as given, or uniform over the powers of 2 up to the first that is at least n."""
    return game.pick(guesses(game.rounds)) if alpha is None else count(alpha, "alpha", least=1, most=2**256)


def heavy_tail(i: int) -> Fraction:
    """Section 5's chance of the guess i >= 1, for ε = 1 and c = 2 and with log2(1 + i) rounded up."""
    return Fraction(1, 2 * i * i.bit_length() ** 2)


def floor_log2(number: Rational) -> int:
    """The j with 2^j <= number < 2^(j+1)."""
    j = number.numerator.bit_length() - number.denominator.bit_length()
    return j if Fraction(2) ** j <= number else j - 1


def ceil_log2(number: Rational) -> int:
    """The j with 2^(j-1) < number <= 2^j."""
    return -floor_log2(1 / Fraction(number))


def ln(number: int) -> Fraction | Real:
    """A logarithm in a bound, with log 1 read as 1 so that the bound is defined."""
    return logarithm if isinstance(logarithm := log(max(number, 1)), Real) else Fraction(1)


def cover_loss(instance: RankSum) -> int:
    """c log n in Lemma 4.6."""
    return COVER * max(1, ceil_log2(max(1, instance.size)))


def fractional_share(instance: RankSum, divisor: Rational = 1) -> Scalar:
    """What the proof of Lemma 3.7 gives of OPT_α, with the start mass ignored, over `divisor`."""
    return Fraction(1, SIZE * RATE * divisor) / ln(instance.matroid.size)


def rounded_share(instance: RankSum, divisor: Rational = 1) -> Scalar:
    """What the proof of Theorem 4.1 gives of OPT_α. Lemma 4.3 has half the constant of Lemma 3.3."""
    return fractional_share(instance, Fraction(ROUNDING * cover_loss(instance) * divisor, 2))


def is_unweighted(instance: RankSum) -> bool:
    """Whether every round is a rank function."""
    return singleton_values(instance) == {1}
