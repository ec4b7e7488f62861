"""What the claims of several papers share."""

from collections.abc import Sequence
from functools import cache
from itertools import permutations
from typing import Any, cast

from adversaries.instance import Instance
from adversaries.play.exact import expect
from lps.functions.base import Matroid
from lps.functions.table import tabulate
from lps.numbers import Certain
from verifier.families.load import family
from verifier.registry import resolve


@cache
def labelled(size: int) -> list[Matroid]:
    """Every matroid on the elements 0..size-1."""
    copies = (
        each.select(order) for each in family(f"matroids:{size}") for order in permutations(range(size))
    )
    return cast(list[Matroid], list({tuple(tabulate(copy)): copy for copy in copies}.values()))


def subset_distribution(missed: Sequence[Any]) -> list[Any]:
    """The chance of each mask, when each element is left out independently with its own chance."""
    chances: list[Any] = [1]
    for miss in missed:
        chances = [chance * miss for chance in chances] + [chance * (1 - miss) for chance in chances]
    return chances


def expected(instance: Instance, name: str, **parameters: object) -> Certain:
    """What a built-in gets in expectation, in the given order."""
    return expect(instance, resolve(name, parameters), range(instance.size)).value
