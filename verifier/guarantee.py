"""What a paper promises of an algorithm, as data."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from lps.reals import Scalar


@dataclass(frozen=True)
class Guarantee:
    """The promise under default parameters, in corrected form where the printed one fails."""

    text: str
    #: The least value / opt promised on an instance, or None where the hypothesis is not met.
    ratio: Callable[[Any], Scalar | None]
    measure: str | None = None  # for secretary algorithms, the measure that the promise is about
