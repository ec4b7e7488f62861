"""What the built-in algorithms and adversaries use beside `verifier`, `verifier.functions` and
`verifier.optima`. Everything in `__all__` is public.

Four names are types, for annotations:

- `Rational` is `int | Fraction`, and `Scalar` is `int | Fraction | verifier.Real`.
- `Label` is `int | str`, the name of a point or a vertex.
- `Ball` is a `flint.arb`, an interval that holds a real number.
"""

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from lps.budget import checkpoint
from lps.errors import InputError, quoted
from lps.fields import Label, count, in_order
from lps.functions.matching import augment
from lps.masks import mask_of, members
from lps.numbers import Rational, exact_text, rational
from lps.reals import Ball, Keyed, Scalar, ball
from verifier.problems import optimum

if TYPE_CHECKING:
    from lps.optima.bases.quotients import smallest_quotient
    from lps.optima.bases.strength import strength_decomposition
    from verifier.problems.ranksum.slack import Combination, tightest
    from verifier.problems.secretary.presentations import exchangeability, sparsity

__all__ = [
    "Ball",
    "Combination",
    "Keyed",
    "Label",
    "Rational",
    "Scalar",
    "augment",
    "ball",
    "ceil_log2",
    "checkpoint",
    "count",
    "exact_text",
    "exchangeability",
    "floor_log2",
    "in_order",
    "is_printed",
    "mask_of",
    "members",
    "one_of",
    "optimum",
    "quoted",
    "rational",
    "smallest_quotient",
    "sparsity",
    "strength_decomposition",
    "tightest",
]

_LATE = {  # each serves one problem, so it is imported on first use
    "smallest_quotient": "lps.optima.bases.quotients",
    "strength_decomposition": "lps.optima.bases.strength",
    "Combination": "verifier.problems.ranksum.slack",
    "tightest": "verifier.problems.ranksum.slack",
    "exchangeability": "verifier.problems.secretary.presentations",
    "sparsity": "verifier.problems.secretary.presentations",
}


def floor_log2(x: Rational) -> int:
    """⌊log2 x⌋, exactly.

    Parameters
    ----------
    x : int or Fraction
        A positive number, which may be below 1.

    Returns
    -------
    int
        The j with 2^j ≤ x < 2^(j+1).

    Examples
    --------
    >>> verifier.toolkit.floor_log2(Fraction(1, 3))
    -2
    """
    top, bottom = x.as_integer_ratio()
    guess = top.bit_length() - bottom.bit_length()
    return guess - (top << max(-guess, 0) < bottom << max(guess, 0))


def ceil_log2(x: Rational) -> int:
    """⌈log2 x⌉, exactly.

    Parameters
    ----------
    x : int or Fraction
        A positive number, which may be below 1.

    Returns
    -------
    int
        The j with 2^(j-1) < x ≤ 2^j.

    Examples
    --------
    >>> verifier.toolkit.ceil_log2(2**60 + 1)
    61
    """
    return (x - 1).bit_length() if isinstance(x, int) else -floor_log2(1 / x)


def one_of(value: object, where: str, options: Sequence[str]) -> str:
    """Read a parameter that is one of a few words.

    Parameters
    ----------
    value : object
        What was given.
    where : str
        The parameter's name, for the message.
    options : sequence of str
        The words that are allowed.

    Returns
    -------
    str
        The value. Any other raises `InputError`.

    Examples
    --------
    >>> verifier.toolkit.one_of("oldest", "ties", ("oldest", "newest"))
    'oldest'
    """
    if not isinstance(value, str) or value not in options:
        listed = " or ".join(filter(None, [", ".join(options[:-1]), *options[-1:]]))
        raise InputError(f"{where} must be {listed}, got {quoted(value)}")
    return value


def is_printed(variant: object) -> bool:
    """Read the parameter `variant` of a rule that fails as its paper prints it.

    Parameters
    ----------
    variant : str
        "printed" or "repaired". Anything else raises `InputError`.

    Returns
    -------
    bool
        Whether to play the rule as printed.

    Examples
    --------
    >>> verifier.toolkit.is_printed("repaired")
    False
    """
    return one_of(variant, "variant", ("printed", "repaired")) == "printed"


if not TYPE_CHECKING:  # so that a type checker reports a misspelt name

    def __getattr__(name: str) -> object:
        if name not in _LATE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_LATE[name]), name)
