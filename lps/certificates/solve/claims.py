"""A claim about a maximum: a value, a solution that reaches it, and a bound."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

from lps.certificates.verdicts import Rejected, number, record, require
from lps.numbers import Rational, exact_text

CLAIM_FIELDS = ("opt", "solution", "bound")
_Rule: TypeAlias = Callable[[object, str], Rational]


class Proved(NamedTuple):
    """The ends between which a quantity is shown to lie."""

    lower: Rational
    upper: Rational

    def about(self, name: str) -> str:
        """This as a fact about the named quantity."""
        lower, upper = map(exact_text, self)
        return f"{name} = {lower}" if lower == upper else f"{lower} <= {name} <= {upper}"


def check_claim(claim: object, prefix: str, value: _Rule, upper_bound: _Rule) -> Proved:
    """What the solution and the bound show, which must bear out the value that is claimed."""
    given = record(claim, prefix.rstrip("."), CLAIM_FIELDS)
    ends = (
        given["opt"] if isinstance(given["opt"], Mapping) else dict.fromkeys(["lower", "upper"], given["opt"])
    )
    record(ends, f"{prefix}opt", ["lower"], ["upper"])
    claimed = {end: number(text, f"{prefix}opt") for end, text in ends.items()}
    lower = value(given["solution"], f"{prefix}solution")
    if lower != claimed["lower"]:
        raise Rejected(
            f"{prefix}solution: it is worth {exact_text(lower)}, not {exact_text(claimed['lower'])}"
        )
    upper = upper_bound(given["bound"], f"{prefix}bound")
    if upper > claimed.get("upper", upper):
        raise Rejected(f"{prefix}bound: it gives {exact_text(upper)}, not {exact_text(claimed['upper'])}")
    require(lower <= upper, f"{prefix}bound: it is below the value of the solution")
    return Proved(lower, upper)
