"""Plain play: every order and every outcome of the coins, each played by one live object from the start."""

from __future__ import annotations

from collections.abc import Sequence
from math import factorial, prod
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.play.chance import UNREPEATABLE, Script
from adversaries.play.parallel import ParallelElements
from adversaries.play.session import Session
from adversaries.play.weights import Weight
from adversaries.referees.base import Referee, State
from adversaries.referees.handles import IllegalMove
from lps.budget import checkpoint, progress, seconds_left
from lps.errors import LimitReached

MAX_PLAYS = 10**7  # unless a time limit is given


def plain_states(
    referee: Referee[Any], algorithm: Algorithm, parallel: ParallelElements, order: Sequence[int] | None
) -> tuple[dict[State, Weight], int, int]:
    """The final game states' chances, summed over the orders; and the numbers of orders and of plays."""
    orders = parallel.count_orders() if order is None else 1
    _require_few(algorithm, orders)
    purity, totals, plays = algorithm.purity, dict[State, Weight](), 0
    outside = purity.outside()
    for handles in parallel.orders() if order is None else [parallel.handles(order)]:
        script = Script()
        while True:
            session = Session(referee, algorithm, script)
            for arrival in handles:
                session.send(arrival)
            if script.cursor != len(script.choices):
                raise session.runner.translated(IllegalMove(UNREPEATABLE), handles[-1] if handles else None)
            plays += 1
            session.confirm(outside if plays < 8 or plays.bit_count() == 1 else None, always=plays % 17 == 0)
            totals[session.state] = totals.get(session.state, 0) + script.probability()
            if plays % 1024 == 0:
                progress("plays", plays)
                # Other outcomes may toss fewer coins, so only an estimate far past the limit counts.
                _require_few(algorithm, max(plays, orders * prod(n for n, _ in script.points) // 10**6))
            if not script.advance():
                break
    checkpoint()  # a bare `except:` may have hidden the interruption of the last step
    return totals, orders, plays


def _require_few(algorithm: Algorithm, plays: int) -> None:
    if plays > (MAX_PLAYS if seconds_left() is None else factorial(15)):
        because = f", since {algorithm.plain}," if algorithm.plain else ""
        raise LimitReached(f"playing {algorithm.name} plainly{because} takes over {MAX_PLAYS:,} plays")
