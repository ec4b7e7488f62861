"""An algorithm seated at its problem, and a list of requests read by that problem's rules."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from adversaries.algorithm import Algorithm
from adversaries.request_answer.problem import RequestProblem, Requests
from adversaries.request_answer.rules import History
from lps.budget import checkpoint
from lps.errors import InputError, quoted
from lps.limits import at_most
from lps.plain_values import from_plain, plain, text
from lps.storage import parse_json
from verifier import problems
from verifier.files.content import counted
from verifier.files.request import Request
from verifier.files.text import read_text
from verifier.own_problems.classes import own_problem
from verifier.own_problems.parameters import Parameters

_MAX_LISTED = 20_000  # a history is copied at each step, so the work grows with the square


class Listed(NamedTuple):
    """Requests as they were given. `named` is the problem that the source names, if it names one."""

    entries: Sequence[Any]
    named: RequestProblem | None
    where: str
    as_values: bool = True  # whether they are Python's values, and have not been through JSON

    @property
    def note(self) -> str:
        """How they were read."""
        where = "the input" if self.where == "requests" else self.where
        return f"read {where} as a list of {counted(len(self.entries), 'request')}"


def read_list(source: object) -> Listed:
    """A list, an instance, a result that holds one, or a JSON file of any of these."""
    where, as_values = "requests", not isinstance(source, str | os.PathLike | Mapping)
    if isinstance(source, str | os.PathLike):
        file = read_text(os.fsdecode(source), Request())
        file.require_decoded()
        source, where = parse_json(file.body, file.where), file.where
    if isinstance(source, Mapping):
        form = source.get("instance", source)
        if not isinstance(form, Mapping) or "requests" not in form:
            raise InputError(f"{where}: expected a list of requests, or an object with the field 'requests'")
        source = problems.read_instance(form, where) if "problem" in form else form["requests"]
    if isinstance(source, Requests):
        if source.drawn:
            raise InputError(f"{where}: it lists no requests, as nature draws them; name the problem instead")
        return Listed(source.requests, source.owner, where, as_values and source.owner.playable)
    if not isinstance(source, list | tuple | range):
        raise InputError(f"{where}: expected a list of requests, got {quoted(source)}")
    return Listed(source, None, where, as_values)


def instance_at(requests: object, source: object, with_: Parameters | None) -> tuple[Requests, str]:
    """The instance in `requests`, of the problem that `source` names or that it brings; and a note on it."""
    if source is None and not isinstance(requests, Requests):
        raise InputError(
            "--with sets the parameters of your own problem: name it with --problem FILE.py:Class"
        )
    listed = read_list(requests)
    if source is None and listed.named is not None:
        problem = _changed(listed.named, with_)
    else:
        problem = own_problem(source, with_, named=listed.named)
    return Requests(problem, legal_history(problem, listed)), listed.note


def _changed(problem: RequestProblem, with_: Parameters | None) -> RequestProblem:
    return own_problem(type(problem.rules.subject), with_, named=problem) if with_ else problem


def seated(
    player: Algorithm, source: object, with_: Parameters | None, named: RequestProblem | None = None
) -> tuple[Algorithm, RequestProblem]:
    """The algorithm on the problem that `source` names, or else on its own."""
    declared = player.cls.problem
    if isinstance(declared, RequestProblem):
        return _saved_strategy(player, declared, source, with_, named)
    cls = declared if isinstance(declared, type) else type(declared)
    if source is None and named is not None and named.playable:
        problem = _changed(named, with_)
    elif source is None and not isinstance(declared, type) and (with_ or named):
        problem = own_problem(cls, with_, named=named or own_problem(declared))
    else:
        problem = own_problem(
            declared if source is None else source, with_, named=named, near=[player.cls, cls]
        )
    if cls.__name__ not in (base.__name__ for base in type(problem.rules.subject).__mro__):
        raise InputError(f"{player.name} is an algorithm for {cls.__name__}, not for {problem.name}")
    return replace(player, problem=problem), problem


def seated_at_list(
    player: Algorithm, requests: object, source: object, with_: Parameters | None
) -> tuple[Algorithm, Requests, str]:
    """As `seated`, with the instance that `requests` holds and a note on it."""
    listed = read_list(requests)
    player, problem = seated(player, source, with_, listed.named)
    return player, Requests(problem, legal_history(problem, listed)), listed.note


def _saved_strategy(
    player: Algorithm,
    saved: RequestProblem,
    source: object,
    with_: Parameters | None,
    named: RequestProblem | None,
) -> tuple[Algorithm, RequestProblem]:
    if source is not None:
        problem = own_problem(source, with_, named=named or saved)
    elif named is not None and named.playable:
        problem = named
    else:
        raise InputError(
            f"{player.name} is a strategy for {quoted(saved.name)}: pass --problem FILE.py:Class"
        )
    if problem != saved and (saved.parameters is not None or problem.name != saved.name):
        raise InputError(f"{player.name} is a strategy for {saved}, not for {problem}")
    return replace(player, cls=player.cls.for_rules(problem.rules), problem=problem), problem


def legal_history(problem: RequestProblem, listed: Listed) -> History:
    """The requests that these entries stand for. Each must be on offer after those before it."""
    entries, _, where, as_values = listed
    at_most(len(entries), _MAX_LISTED, "requests", where)
    history: History = ()
    for entry in entries:
        checkpoint()
        offered = list(problem.rules.requests(history))
        if not (found := _matches(entry, offered, as_values)):
            choices = f"only {quoted(plain(offered), 200)}" if offered else "no more requests"
            raise InputError(
                f"{where}, request {len(history) + 1}: {quoted(plain(entry))} may not come here, where "
                f"{problem} offers {choices}; --with sets its parameters"
            )
        if len(found) > 1:
            raise InputError(
                f"{where}, request {len(history) + 1}: it may stand for {quoted(found[0])} or "
                f"{quoted(found[1])}, which look alike in JSON"
            )
        history += (found[0],)
    return history


def _matches(entry: Any, offered: list[Any], as_values: bool) -> list[Any]:
    """The offered requests that are written like the entry; a set in any order."""
    if as_values and entry in offered:
        return [offered[offered.index(entry)]]
    value, written = from_plain(entry), text(entry)
    as_set = text(_as_set(value))
    return [
        request
        for request in offered
        if request == value or text(request) in (written, isinstance(request, frozenset) and as_set)
    ]


def _as_set(value: Any) -> Any:
    try:
        return frozenset(value) if isinstance(value, tuple) else value
    except TypeError:  # it holds an object
        return value
