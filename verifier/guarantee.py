"""What a paper promises of an algorithm, as data."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from lps.reals import Scalar


@dataclass(frozen=True)
class Guarantee:
    """What an algorithm promises under its default parameters, corrected where the printed promise fails.

    Parameters
    ----------
    text : str
        The promise in words, as `verifier list` shows it.
    ratio : callable
        From an instance to the value / opt that is promised there, or to None where a hypothesis fails.
    measure : str, optional
        For a problem with several measures, the one that the promise is about.

    Examples
    --------
    >>> promise = verifier.Guarantee("1/n", lambda instance: Fraction(1, instance.size))
    >>> promise.ratio(verifier.Secretary(verifier.functions.Uniform(4, 1)))
    Fraction(1, 4)
    """

    text: str
    ratio: Callable[[Any], Scalar | None]
    measure: str | None = None
