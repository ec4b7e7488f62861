"""Make a finding smaller: fewer elements, fewer points, smaller numbers.

Candidates are edits of the JSON form that the readers accept, so each is a valid instance of the same type.
Each is strictly smaller, so shrinking ends.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any, TypeVar

from adversaries.instance import Instance
from adversaries.problem import Problem
from lps.budget import exhausted
from lps.errors import InputError
from lps.fields import Json, number_json
from lps.functions.base import SetFunction
from lps.functions.reader import read_function
from lps.numbers import rational

_Case = TypeVar("_Case", bound=SetFunction | Instance)


def shrink(
    case: _Case, still_fails: Callable[[_Case], bool], tries: int, problem: Problem[Any] | None
) -> _Case:
    """The smallest failing case within so many tries, or before a limit. A function has no `problem`."""
    while True:
        for candidate in smaller(case, problem):
            if (tries := tries - 1) < 0 or exhausted():
                return case
            if still_fails(candidate):
                case = candidate
                break
        else:
            return case


def smaller(case: Any, problem: Problem[Any] | None) -> Iterator[Any]:
    """Cases one step smaller, the boldest first."""
    for kept in sublists(case.size):
        with suppress(InputError):
            yield case.select(kept)
    if problem is not None:
        yield from problem.smaller(case)
    read = read_function if problem is None else problem.read
    with suppress(InputError):  # a function with no JSON form
        for form in _edits(case.to_json()):
            with suppress(InputError):
                yield read(form, "a smaller case")


def sublists(size: int) -> Iterator[list[int]]:
    """All but a run of entries, for runs of half the length, a quarter, and so on down to one."""
    run = max(size // 2, 1)
    while run and size > 1:
        for start in reversed(range(0, size, run)):
            yield [index for index in range(size) if not start <= index < start + run]
        run //= 2


def _edits(form: Any) -> Iterator[Any]:
    if isinstance(form, list):
        for index, entry in enumerate(form):
            yield from ([*form[:index], edit, *form[index + 1 :]] for edit in _edits(entry))
    elif isinstance(form, dict):
        if form.get("type") == "coverage":
            yield from _fewer_points(form, "sets", "universe")
        elif form.get("type") == "connectivity":
            yield from _fewer_points(form, "edges", "vertices")
        for name, value in form.items():
            yield from ({**form, name: edit} for edit in _edits(value))
        if "weights" in form:
            yield from ({**form, "weights": weights} for weights in _smaller_weights(form["weights"]))


def _fewer_points(form: Json, field: str, all_points: str) -> Iterator[Json]:
    sets, fewest = form[field], 1 if field == "sets" else 2
    points = form.get(all_points) or list(dict.fromkeys(point for members in sets for point in members))
    for point in reversed(points):
        if any(point in members and len(members) <= fewest for members in sets):
            continue  # the set would be empty, or the edge a loop; an earlier candidate drops it instead
        edit = {**form, field: [[p for p in members if p != point] for members in sets]}
        edit[all_points] = [p for p in points if p != point]
        if "weights" in form:
            edit["weights"] = {name: weight for name, weight in form["weights"].items() if name != str(point)}
        yield edit
    for index, members in enumerate(sets):
        for point in members if len(members) > fewest else ():
            thinner = [*sets[:index], [p for p in members if p != point], *sets[index + 1 :]]
            yield {**form, field: thinner, all_points: points}


def _smaller_weights(weights: Any) -> Iterator[Any]:
    names = list(weights) if isinstance(weights, dict) else None
    numbers = [rational(weight, "weights") for weight in (weights.values() if names is not None else weights)]

    def bulk(values: list[Fraction]) -> int:
        return sum(value.numerator + value.denominator for value in values)

    levels = sorted(set(numbers) - {0})
    candidates = [
        [Fraction(levels.index(number) + 1 if number else 0) for number in numbers],
        [number / levels[0] for number in numbers] if levels else numbers,
    ]
    for index, number in enumerate(numbers):
        for simpler in dict.fromkeys([1, number // 2, number // 1, -(-number // 1), number // 1 - 1]):
            if simpler > 0:
                candidates.append([*numbers[:index], Fraction(simpler), *numbers[index + 1 :]])
    for candidate in candidates:
        if bulk(candidate) < bulk(numbers):
            texts = list(map(number_json, candidate))
            yield texts if names is None else dict(zip(names, texts, strict=True))
