"""The paper's notation for a play: the sets S and A round by round, and the weights w and w_S."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

from adversaries.play.chance import Draws
from adversaries.play.session import Session
from adversaries.referees.choose import referee_for
from lps.numbers import ratio
from verifier import Assignment, Disposal, SetFunction, earns
from verifier.papers._claims import expected
from verifier.registry import resolve
from verifier.toolkit import Rational, Scalar, members, optimum


def competitive(
    problem: Disposal | Assignment,
    name: str,
    share: Scalar,
    parameters: Mapping[str, object] | None = None,
    **witness: Any,
) -> object:
    """The condition that an algorithm gets this share of the optimum, in the given order."""
    agents = problem.agents if isinstance(problem, Assignment) else (problem,)
    idle, opt = sum(agent.function.evaluate(0) for agent in agents), optimum(problem).value
    value = expected(problem, name, **parameters or {})
    return earns(ratio(value, opt), share, idle=ratio(idle, opt), **witness)


def playing(instance: Disposal, name: str, **parameters: object) -> Iterator[Session]:
    """One play in the given order, shown after each arrival."""
    algorithm = resolve(name, parameters)
    session = Session(referee_for(instance, algorithm), algorithm, Draws(Random(0)))
    for arrival in range(instance.size):
        session.send(arrival)
        yield session


class State(NamedTuple):
    """The masks of S and A."""

    held: int
    accepted: int


@dataclass(frozen=True)
class History:
    """`states[u]` is the state when u arrives. It is read from the moves alone."""

    f: SetFunction
    states: tuple[State, ...]

    @staticmethod
    def of(f: SetFunction, held: Iterable[int]) -> "History":
        """The history in which these sets are held after each arrival."""
        states = [State(0, 0)]
        for mask in held:
            states.append(State(mask, states[-1].accepted | mask))
        return History(f, tuple(states))

    def w(self, u: int, within: int = -1) -> Rational:
        """w(u) = f(u | A(u)); within a set S, w_S(u) = f(u | A(u) ∩ S)."""
        earlier = self.states[u].accepted & within
        return self.f.evaluate(earlier | 1 << u) - self.f.evaluate(earlier)

    def total(self, mask: int, within: int = -1) -> Rational:
        """The sum of w, or of w_S, over a set."""
        return sum(self.w(u, within) for u in members(mask))

    def swaps(self) -> Iterator[tuple[int, Rational, State, State]]:
        """Each accepted u, with w_S of what it replaced (0 for the dummy), and the states around it."""
        for u, (before, after) in enumerate(pairwise(self.states)):
            if after.held >> u & 1:
                yield u, self.total(before.held & ~after.held, before.held), before, after

    def shown(self) -> dict[str, Any]:
        """What a counterexample should show of it."""
        return {"held": [members(state.held) for state in self.states[1:]]}


def history(instance: Disposal, name: str, **parameters: object) -> History:
    """The history of a deterministic algorithm."""
    return History.of(instance.function, (session.state for session in playing(instance, name, **parameters)))


def all_histories(f: SetFunction, held: tuple[int, ...] = ()) -> Iterator[History]:
    """Every way to accept each arrival and drop at most one element for it.

    An arrival that is let go changes nothing, so the other plays are those of smaller functions.
    """
    if len(held) == f.size:
        yield History.of(f, held)
        return
    last = held[-1] if held else 0
    for dropped in (0, *(1 << element for element in members(last))):
        yield from all_histories(f, (*held, last ^ dropped | 1 << len(held)))
