"""The results that a report shows: read from files, and checked against their own instances."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from adversaries.instance import Instance
from lps.budget import checkpoint
from lps.errors import InputError, quoted
from lps.storage import parse_json
from verifier.files.request import Request
from verifier.files.text import read_text
from verifier.pages.picture import picture_of
from verifier.pages.records import read_result
from verifier.problems import named, names, of, read_instance
from verifier.results import Result
from verifier.tables.result import TableResult


@dataclass(frozen=True)
class Entry:
    """One result, with the name of its file if it has one."""

    result: Result
    instance: Instance | None
    file: str | None = None

    def get(self, field: str) -> Any:
        """A field that only some verbs have; None for the others."""
        return getattr(self.result, field, None)


def read_entries(sources: Iterable[object]) -> Iterator[Entry]:
    """The entries of records, JSON data and files. A file may hold one result to a line."""
    for index, source in enumerate(sources):
        checkpoint()
        if isinstance(source, Result | Mapping):
            yield _entry(source, f"results[{index}]", None)
        elif isinstance(source, str | os.PathLike):
            yield from _file_entries(os.fsdecode(source))
        else:
            raise InputError(f"results[{index}]: expected a result or a file name, got {quoted(source)}")


def _file_entries(path: str) -> Iterator[Entry]:
    text = read_text(path, Request())
    text.require_decoded()
    name, body = os.path.basename(text.where), text.body.strip()
    if re.match(r'\{".*\}[ \t]*\n\s*\{', body):
        for number, line in enumerate(text.body.split("\n"), 1):
            if line.strip():
                yield _entry(parse_json(line, text.at(number)), text.at(number), name)
    else:
        yield _entry(parse_json(text.body, text.where), text.where, name)


def _entry(source: object, where: str, file: str | None) -> Entry:
    try:
        result = source if isinstance(source, Result) else read_result(source)
        instance = getattr(result, "instance", None)
        if isinstance(instance, Mapping):
            instance = read_instance(instance, "instance")
        entry = Entry(result, instance, file)
        for index, row in enumerate(result.rows) if isinstance(result, TableResult) else ():
            _entry(row, f"rows[{index}]", file)
        _check_problem(entry)
        _check_solution(entry)
        _check_play(entry)
    except InputError as error:
        raise InputError(f"{where}: {error}") from None
    return entry


def _check_problem(entry: Entry) -> None:
    problem, instance = entry.get("problem"), entry.instance
    if (
        problem is not None
        and not entry.get("goal")
        and problem not in ([instance.problem] if instance else names())
    ):
        raise InputError(f"problem: {quoted(problem)} is not the problem of this result")
    if entry.result.verb == "bound" and instance:
        from adversaries.bounds.classes import CLASSES
        from verifier.verbs.bound import MAX_SIZE

        if entry.get("over") not in CLASSES:
            raise InputError(f"over: unknown class {quoted(entry.get('over'))}")
        if instance.size > MAX_SIZE:
            raise InputError(f"instance: `bound` takes at most {MAX_SIZE} elements")


def _check_solution(entry: Entry) -> None:
    if (solution := entry.get("solution")) is None:
        return
    instance = entry.instance
    problem = of(instance) if instance else named(entry.get("problem"))
    if problem.user_defined:  # it lists answers, which only the class could check
        return
    nested = problem.part_label is not None
    if not all(_are_numbers(part) if nested else type(part) is int for part in solution):
        raise InputError(f"solution: expected a list of {'lists of ' * nested}elements")
    if instance:
        elements = [element for part in solution for element in part] if nested else solution
        _check_range(elements, picture_of(instance).elements, "solution")


def _are_numbers(part: object) -> bool:
    return isinstance(part, tuple) and all(type(element) is int for element in part)


def _check_play(entry: Entry) -> None:
    if (instance := entry.instance) is None:
        return
    if (selected := entry.get("selected")) is not None and len(selected) != instance.size:
        raise InputError(f"selected: {len(selected):,} chances for {instance.size:,} elements")
    if isinstance(order := entry.get("order"), tuple):
        _check_range(order, instance.size, "order")
    for index, step in enumerate(entry.get("trace") or ()):
        _check_range([step.element], instance.size, f"trace[{index}].element")
        for field in ("added", "dropped", "kept"):
            _check_range(getattr(step, field) or (), picture_of(instance).elements, f"trace[{index}].{field}")
        if step.agent is not None:
            _check_range([step.agent], picture_of(instance).agents, f"trace[{index}].agent")


def _check_range(numbers: Iterable[int], size: int, where: str) -> None:
    for number in numbers:
        if not 0 <= number < size:
            raise InputError(f"{where}: {quoted(number)} is out of range; the instance has {size:,}")
