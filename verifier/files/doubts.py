"""What was read as it stands, but may not be what its author meant: near-equal names and rounded numbers."""

import unicodedata
from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import Any

from lps.errors import quoted
from lps.fields import Label
from lps.functions.graphs import Hypergraph
from lps.numbers import Rational, decimal, exact_text

_FLOAT = Fraction(1, 2**50)  # a few roundings of a double
_LONG = 12  # digits; nobody types so many
_MOST_TRIED = 10_000  # distinct entries of a matrix


def doubts(subject: Any, snap: str | None) -> Iterator[str]:
    """Warnings on a graph, a function or an instance. `snap` is the flag that mends rounded entries."""
    parts = [subject] if isinstance(subject, Hypergraph) else getattr(subject, "functions", [subject])
    parts = [getattr(part, "matroid", part) for part in {id(part): part for part in parts}.values()]
    names = (getattr(part, "universe", None) or getattr(part, "vertices", ()) for part in parts)
    if alike := next(filter(None, map(spelt_alike, names)), None):
        yield f"warning: {' and '.join(map(quoted, alike))} may be one name or two; they were kept apart"
    vectors = (vector for part in parts for vector in getattr(part, "vectors", ()))
    entries = dict.fromkeys(entry for vector in vectors for entry in vector if type(entry) is not int)
    if warning := _rounding(list(entries)[:_MOST_TRIED], snap):
        yield warning


def spelt_alike(names: Collection[Label]) -> tuple[Label, Label] | None:
    """Two names that are likely one, as Ann and ANN. Short ones such as a and A differ on purpose."""
    first: dict[str, Label] = {}
    if all(type(name) is int for name in names):
        return None
    for name in names:
        fold = str(name)
        if isinstance(name, str):
            fold = " ".join(unicodedata.normalize("NFKC", name).split())
            if sum(map(str.isalpha, fold)) > 2:
                fold = fold.casefold().rstrip(".,;: ").replace(" ", "")
        if first.setdefault(fold, name) != name:
            return first[fold], name
    return None


def meant_fraction(value: Rational) -> Rational:
    """The simple fraction that a decimal seems rounded from, as 1/3 for 0.333; else the value."""
    places = _places(value)
    if places < 3:
        return value
    error = max(Fraction(1, 10**places), abs(Fraction(value)) * _FLOAT)
    # So few fractions have such a denominator that chance seldom puts one this near.
    digits = min(places, 15)
    near = Fraction(value).limit_denominator(round(10 ** (digits / 3)))
    terminates = near.denominator == 1 or _places(near)  # 0.501 is no rounded 1/2, but 0.30000000000000004 is
    return near if near and abs(near - value) < error and (places > _LONG or not terminates) else value


def _places(value: Rational) -> int:
    """How many decimal places the value has; 0 if they never end, or are more than any float prints."""
    if 10**60 % value.denominator:
        return 0
    return next(places for places in range(61) if 10**places % value.denominator == 0)


def _rounding(entries: list[Rational], snap: str | None) -> str | None:
    effect = "but was taken exactly, which can change ranks"
    for entry in entries:
        if (near := meant_fraction(entry)) != entry:
            advice = f"{snap} takes the fractions" if snap else f'write "{exact_text(near)}" if that is meant'
            return f"warning: {decimal(entry, 60)} looks like a rounded {exact_text(near)} {effect}; {advice}"
    if long := next((entry for entry in entries if _places(entry) > _LONG), None):
        return f"warning: {decimal(long, 60)} looks like a rounded float {effect}"
    return None
