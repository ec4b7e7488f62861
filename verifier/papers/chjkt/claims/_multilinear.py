"""The multilinear extension, by brute force."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from verifier import SetFunction


def multilinear(f: SetFunction, chances: Sequence[Any], number: Any = Fraction) -> Any:
    """The mean of f when each element is present independently. `number` converts f's values."""
    values = [number(f.evaluate(mask)) for mask in range(1 << len(chances))]
    for p in chances:
        values = [
            absent + p * (present - absent) for absent, present in zip(values[::2], values[1::2], strict=True)
        ]
    return values[0]
