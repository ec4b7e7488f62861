"""The cases that a claim ranges over, under a name that the verdict quotes."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from random import Random
from typing import Any, Protocol, TypeAlias

from adversaries.play.parallel import ParallelElements
from lps.errors import InputError, quoted
from verifier.user_code import is_problem


@dataclass(frozen=True)
class Scope:
    """The cases over which a claim is checked. `+` joins two scopes.

    Attributes
    ----------
    name : str
        How the verdict names them.
    cases : callable
        It makes them afresh, smallest first.
    sampled : bool
        Whether they are seeded draws, so that the verdict is at best "sampled".

    Examples
    --------
    >>> scope = verifier.Scope("squares", lambda: [1, 4]) + range(3)
    >>> scope.name, list(scope.cases())
    ('squares; 0..2', [1, 4, 0, 1, 2])
    """

    name: str
    cases: Callable[[], Iterable[Any]]
    sampled: bool = False

    @staticmethod
    def of(over: Over) -> Scope:
        """The scope of a family's name or file, of a family, of a list of cases, or of a problem's inputs."""
        if isinstance(over, Scope):
            return over
        if is_problem(over):
            return _inputs(over)
        if isinstance(over, str | os.PathLike):
            return Scope(os.fspath(over), lambda: _family(over))
        if not isinstance(over, Iterable):
            raise InputError(
                f"over: expected a family's name, a list of cases or a Scope, got {quoted(over)}"
            )
        if hasattr(over, "name"):
            return Scope(str(over.name), lambda: over)
        if isinstance(over, range) and over.step == 1:
            return Scope(f"{over.start}..{over.stop - 1}", lambda: over)
        listed = sorted(over, key=_size)
        return Scope(f"{len(listed):,} listed cases", lambda: listed)

    @staticmethod
    def draws(family: str, count: int, seed: int = 0) -> Scope:
        """Seeded members of a family, which may be too large to list."""

        def cases() -> list[Any]:
            from verifier.families.registry import named_family

            members, generator = named_family(family), Random(seed)
            return sorted((members.random_member(generator) for _ in range(count)), key=_size)

        return Scope(f"{count:,} draws from {family}, seed {seed}", cases, sampled=True)

    def __add__(self, over: Over) -> Scope:
        other = Scope.of(over)
        cases = lambda: chain(self.cases(), other.cases())  # noqa: E731
        return Scope(f"{self.name}; {other.name}", cases, self.sampled or other.sampled)

    def in_every_order(self) -> Scope:
        """Each function or instance under each distinct order of its arrivals."""
        cases = lambda: chain.from_iterable(map(_orderings, self.cases()))  # noqa: E731
        return Scope(f"{self.name}, in every order", cases, self.sampled)


class OwnProblem(Protocol):
    """A user's own problem, as far as a type checker need know."""

    def requests(self, history: Any, /) -> Any: ...


Over: TypeAlias = str | os.PathLike[str] | Scope | Iterable[Any] | OwnProblem


def _family(name: Any) -> Iterable[Any]:
    from verifier.families.load import family

    return family(name)


def _inputs(source: object) -> Scope:
    from adversaries.request_answer.inputs import Inputs
    from adversaries.request_answer.problem import Requests
    from verifier.own_problems.classes import own_problem

    problem = own_problem(source)
    return Scope(
        f"the inputs of {problem}", lambda: (Requests(problem, h) for h in Inputs(problem.rules).each())
    )


def _size(case: object) -> int:
    size = getattr(case, "size", 0)
    return size if isinstance(size, int) else 0


def _orderings(case: Any) -> Iterator[Any]:
    return map(case.select, ParallelElements(case).orders())
