"""A user's problem behind the interface `Problem`, and its instances."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Self

from adversaries.instance import Instance
from adversaries.problem import Problem
from adversaries.referees.base import Referee, Step
from adversaries.request_answer.offline import offline_optimum
from adversaries.request_answer.referee import RequestReferee
from adversaries.request_answer.rules import Goal, History, Rules
from lps.errors import InputError, quoted
from lps.fields import Json
from lps.optima.answer import Optimum
from lps.plain_values import from_plain, plain, plain_parameters, shown, text


@dataclass(frozen=True)
class Requests(Instance):
    """An input to a user's own problem.

    Attributes
    ----------
    owner
        The problem with its parameters. It is not for use; the verbs take the instance as it is.
    requests : tuple
        The requests, in their order.
    drawn : bool
        Whether it stands for all that nature may draw. It then lists no requests.

    Examples
    --------
    >>> form = {"problem": "SkiRental", "goal": "min", "parameters": {}, "requests": ["ski", "ski"]}
    >>> verifier.load(form).requests
    ('ski', 'ski')
    """

    owner: RequestProblem = field(repr=False)
    requests: History
    drawn: bool = False

    @property
    def problem(self) -> str:  # type: ignore[override]
        """The name of the problem's class."""
        return self.owner.name

    @property
    def size(self) -> int:
        return len(self.requests)

    def select(self, arrivals: Sequence[int]) -> Self:
        return replace(self, requests=tuple(self.requests[arrival] for arrival in arrivals))

    def json_fields(self) -> Json:
        fields = {"goal": self.owner.goal, "parameters": plain_parameters(self.owner.parameters)}
        return {**fields, "requests": plain(self.requests), **({"drawn": True} if self.drawn else {})}


class RequestProblem(Problem[Requests]):
    """A class with its parameters. One that a file only names has no `rules`: it can be shown, not played.

    `parameters` is None for an object whose parameters could not be told from its attributes.
    """

    required = ("goal", "parameters", "requests")
    optional = ("drawn",)
    arrival = "request"
    user_defined = True

    def __init__(
        self, name: str, goal: Goal, parameters: Mapping[str, object] | None, rules: Rules | None = None
    ) -> None:
        self.name, self.goal, self.parameters, self._rules = name, goal, parameters, rules

    @property
    def rules(self) -> Rules:
        if self._rules is None:
            raise InputError(f"the class {quoted(self.name)} is needed: pass --problem FILE.py:Class")
        return self._rules

    @property
    def playable(self) -> bool:
        return self._rules is not None

    @property
    def settings(self) -> str:
        """The parameters, for people."""
        if self.parameters is None:
            return "..."
        return ", ".join(f"{key}={shown(value)}" for key, value in self.parameters.items())

    def __str__(self) -> str:
        return f"{self.name}({self.settings})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RequestProblem) and (self.name, text(self.parameters)) == (
            other.name,
            text(other.parameters),
        )

    __hash__ = Problem.__hash__

    def from_fields(self, given: Json) -> Requests:
        if not isinstance(given["requests"], list | tuple):
            raise InputError(f"requests: expected a list, got {quoted(given['requests'])}")
        return Requests(self, tuple(map(_frozen, given["requests"])), given.get("drawn") is True)

    def referee(self, instance: Requests, announced: Mapping[str, object] | None = None) -> Referee[Any]:
        return RequestReferee(instance, self.rules, instance.requests)

    def optimum(self, instance: Requests, *, certify: bool = False) -> Optimum:
        opt, best = offline_optimum(self.rules, instance.requests)
        return Optimum(Fraction(opt), Fraction(opt), best.answers if best else ())

    def show_moves(self, trace: Sequence[Step]) -> tuple[str, list[str]]:
        return "answers", [shown(step.answer) for step in trace]


def _frozen(entry: Any) -> Any:
    return tuple(map(_frozen, entry)) if isinstance(entry, list) else entry


def named_problem(form: Mapping[str, Any]) -> RequestProblem:
    """The problem that a file names. Its class is not looked for."""
    name, goal, parameters = form.get("problem"), form.get("goal"), form.get("parameters")
    if not isinstance(name, str) or not name.isidentifier():
        raise InputError(f"problem: expected the name of a class, got {quoted(name)}")
    if goal not in ("max", "min"):
        raise InputError(f'goal: expected "max" or "min", got {quoted(goal)}')
    if not isinstance(parameters, Mapping | None):
        raise InputError(f"parameters: expected an object, got {quoted(parameters)}")
    return RequestProblem(
        name, goal, parameters and {key: from_plain(value) for key, value in parameters.items()}
    )
