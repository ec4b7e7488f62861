"""An algorithm's steps over many histories at once.

A *point* is a state of the algorithm with a state of the problem. Unless the algorithm reads `game.history`,
its step depends on the point and the request alone, and is computed once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from random import Random
from typing import Any, TypeAlias

from adversaries.algorithm import Algorithm
from adversaries.play.audit import audit_orders
from adversaries.play.exact import expect_as_played
from adversaries.play.fallback import did_not_replay
from adversaries.play.runner import AlgorithmFault
from adversaries.play.stepper import Memory, stepper_for
from adversaries.play.weights import Weight
from adversaries.referees.choose import referee_for
from adversaries.request_answer.problem import RequestProblem, Requests
from adversaries.request_answer.referee import Play, RequestReferee
from adversaries.request_answer.rules import History, State
from lps.budget import checkpoint

Point: TypeAlias = tuple[Memory, State]
Steps: TypeAlias = list[tuple[Weight, Point]]
_MAX_REMEMBERED = 500_000  # steps for one request
_AUDITED = 300, 40_000, 40  # live steps: at least, at most, and one for so many steps of the table


class Walker:
    """The `Stepper` of every problem, with a referee whose list of requests grows as they are met."""

    def __init__(self, algorithm: Algorithm) -> None:
        problem: Any = algorithm.problem
        self.algorithm, self.rules = algorithm, problem.rules
        self.problem: RequestProblem = problem
        referee_for(Requests(problem, ()), algorithm)  # refuses a class that declares what is not on offer
        self._requests: list[Any] = []
        self._arrivals: dict[Any, int] = {}
        self._steps: list[dict[Point, Steps]] = []  # for each arrival
        self._referee = RequestReferee(Requests(problem, ()), self.rules, self._requests)
        self.stepper = stepper_for(self._referee, algorithm)

    @property
    def reads(self) -> int:
        """A count that grows with each step which holds only for its own history."""
        return self._referee.history_reads if self.algorithm.plain is None else self.stepper.steps

    def start(self) -> Steps:
        """The points before the first request."""
        try:
            return [(weight, (memory, self.rules.start)) for weight, memory, _ in self.stepper.start()]
        except AlgorithmFault as fault:
            raise self._located(fault, ()) from None

    def known_steps(self, request: Any) -> dict[Point, Steps]:
        """The steps on this request that are known to hold after every history."""
        return self._steps[self._arrival(request)]

    def step(self, point: Point, history: History, request: Any) -> Steps:
        """The chance of each next point, where a play of `history` is at this one."""
        arrival = self._arrival(request)
        known = self._steps[arrival]
        if (steps := known.get(point)) is None:
            checkpoint()
            reads, play, apply = self.reads, Play(history, point[1]), self.stepper.runner.apply
            try:
                outcomes = self.stepper.step(point[0], (2 << len(history)) - 1, play, arrival)
                steps = [(w, (memory, apply(play, arrival, move).state)) for w, memory, move in outcomes]
            except AlgorithmFault as fault:
                raise self._located(fault, (*history, request)) from None
            if self.reads == reads and len(known) < _MAX_REMEMBERED:
                known[point] = steps
        return steps

    def _arrival(self, request: Any) -> int:
        if (arrival := self._arrivals.get(request)) is None:
            arrival = self._arrivals[request] = len(self._requests)
            self._requests.append(request)
            self._steps.append({})
        return arrival

    def _located(self, fault: AlgorithmFault, history: History) -> Exception:
        """Play the history on its own, which raises the fault with its line and its instance."""
        expect_as_played(Requests(self.problem, history), self.algorithm, range(len(history)))
        return did_not_replay(self.algorithm, f"failed ({fault.summary})", "not")

    def audit(self, draw: Callable[[Random], History]) -> None:
        """Raise `Unfaithful` unless copies play as live objects do, on seeded histories."""
        if self.algorithm.plain is not None:
            return
        least, most, share = _AUDITED
        generator = Random(0)

        def orders(steps: int) -> Iterator[list[int]]:
            while steps > 0:
                history = draw(generator)
                steps -= len(history) + 1
                yield list(map(self._arrival, history))

        listed = list(orders(min(most, least + self.stepper.steps // share)))
        try:
            audit_orders(self.stepper, listed, generator)
        except AlgorithmFault as fault:  # a live object fails where its copies did not
            for order in listed:
                history = tuple(self._requests[arrival] for arrival in order)
                expect_as_played(Requests(self.problem, history), self.algorithm, range(len(history)))
            raise did_not_replay(self.algorithm, f"failed ({fault.summary})", "not") from None
