"""The score after each step of one play, without scoring the whole board again."""

from bisect import bisect_left
from typing import Any

from adversaries.play.weights import certain
from adversaries.referees.base import Board, Move, Referee
from adversaries.referees.packing import PackingReferee
from lps.numbers import Certain


class Tally:
    """It must be shown every step, in order."""

    def __init__(self, referee: Referee[Any]) -> None:
        self._referee, self._board = referee, referee.empty
        self._score = certain(referee.score(referee.empty))
        self._bases: set[int] = set()  # packing: the colours that are bases, which they then stay

    def after(self, move: Move, board: Board) -> Certain:
        """The score of the board that this move has led to."""
        if isinstance(self._referee, PackingReferee):
            if move is not None and move not in self._bases:
                place = bisect_left(board, (move,))
                if self._referee.score(board[place : place + 1]):
                    self._bases.add(move)
                    self._score = certain(len(self._bases))
        elif board is not self._board:
            self._board, self._score = board, certain(self._referee.score(board))
        return self._score
