"""The referee of a request-answer game, and what it shows an algorithm."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from adversaries.referees.base import Referee, Step
from adversaries.referees.game import Game, Position
from adversaries.referees.handles import IllegalMove
from adversaries.request_answer.rules import History, Rules, State
from lps.errors import quoted
from lps.numbers import Rational


class Play(NamedTuple):
    """The referee's game state: the requests answered so far, and the problem's own state."""

    history: History
    state: State


class RequestGame(Game):
    """The `Game` of a user's own problem. `arrive` is given the request, and returns one of `answers`.

    Examples
    --------
    >>> class Choose:
    ...     goal = "max"
    ...     def requests(self, history): return [] if history else [(1, 2), (5, 4)]
    ...     def start(self): return 0
    ...     def answers(self, state, request): return request
    ...     def step(self, state, request, answer): return answer
    ...     def value(self, state): return state
    >>> class First:
    ...     problem = Choose
    ...     def arrive(self, game, request):
    ...         return game.answers[0]
    >>> verifier.search(Choose(), First).ratio
    Fraction(1, 2)
    """

    __slots__ = ("_referee",)

    def __init__(self, position: Position, referee: RequestReferee) -> None:
        super().__init__(position, None, {})
        self._referee = referee

    @property
    def problem(self) -> Any:
        """The problem's object, with its parameters."""
        return self._referee.rules.subject

    @property
    def state(self) -> Any:
        """The problem's state before the current request is answered."""
        return self._position.look().state

    @property
    def history(self) -> History:
        """The requests so far, the current one included."""
        self._referee.history_reads += 1
        return self._history()

    @property
    def answers(self) -> list[Any]:
        """The legal answers to the current request."""
        if not self._position.arrived:
            raise IllegalMove("asked for game.answers before the first request")
        referee, state = self._referee, self.state
        referee.listed = referee.listed or list(referee.rules.answers(state, self._history()))
        return referee.listed

    @property
    def arrived(self) -> Any:
        """Only the built-in problems have elements."""
        raise AttributeError("arrived")

    def _history(self) -> History:
        return (*self._position.look().history, self._referee.current) if self._position.arrived else ()

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(
            f"game has no {name!r}; it shows problem, state, history, answers, coin and pick"
        )


class RequestReferee(Referee[Any]):
    """An arrival is an index into `requests`. A move is a tuple of one answer, which may be None."""

    def __init__(self, instance: Any, rules: Rules, requests: Sequence[Any]) -> None:
        super().__init__(instance)
        self.rules, self.requests = rules, requests
        self.empty = Play((), rules.start)
        self.current: Any = None  # the request that was last handed out
        self.listed: list[Any] = []  # its answers, once asked for; the algorithm may sort them in place
        self.history_reads = 0  # a step that reads no history is the same after every history

    def game(self, position: Position, knows: Iterable[str]) -> RequestGame:
        return RequestGame(position, self)

    def handle(self, arrival: int) -> object:
        self.current, self.listed = self.requests[arrival], []
        return self.current

    def label(self, arrival: int) -> str:
        return quoted(self.requests[arrival])

    def read(self, reply: object) -> tuple[Any]:
        try:
            hash(reply)
        except TypeError:
            raise IllegalMove(f"returned {quoted(reply)}, which is not hashable and so no answer") from None
        return (reply,)

    def apply(self, state: Play, arrival: int, move: tuple[Any]) -> Play:
        history = (*state.history, self.requests[arrival])
        legal = self.rules.answers(state.state, history)
        if move[0] not in legal:
            raise IllegalMove(
                f"answered {quoted(move[0])} to {quoted(history[-1])} in the state {quoted(state.state)}; "
                f"the legal answers are {quoted(list(legal), 200)}"
            )
        return Play(history, self.rules.step(state.state, legal[legal.index(move[0])], history))

    def score(self, state: Play) -> Rational:
        return self.rules.value(state.state, state.history)

    def step(
        self, arrival: int, move: tuple[Any], before: Play, after: Play, name: Callable[[int], int]
    ) -> Step:
        return Step(element=name(arrival), request=self.requests[arrival], answer=move[0])

    def told(self) -> Iterable[object]:
        return [self.rules.subject]
