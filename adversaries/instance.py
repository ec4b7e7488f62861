"""One input to an online problem."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import ClassVar, Self

from lps.fields import Json
from lps.functions.base import SetFunction

FORMAT = 1


class Instance(ABC):
    """One input to an online problem. Each problem has its own subclass.

    It is immutable, and checks itself when it is made. Its arrivals are numbered from 0.

    Attributes
    ----------
    problem : str
        The name of its problem.
    size : int
        The number of arrivals.

    Examples
    --------
    >>> instance = verifier.load([[0], [0, 1], [1]])
    >>> instance.size
    3
    >>> instance.select([2, 0]).to_json()["function"]["sets"]
    [[1], [0]]
    """

    problem: ClassVar[str]

    @property
    @abstractmethod
    def size(self) -> int:
        """The number of arrivals."""

    @property
    def functions(self) -> tuple[SetFunction, ...]:
        """The set functions and matroids that it is made of."""
        return ()

    @abstractmethod
    def select(self, arrivals: Sequence[int]) -> Self:
        """The instance with only these arrivals, renumbered in the order listed."""

    @abstractmethod
    def json_fields(self) -> Json:
        """Its own fields in the JSON form."""

    def parallel_key(self, arrival: int) -> Hashable:
        """Arrivals with equal keys are interchangeable."""
        return arrival

    def numbering_key(self, arrival: int) -> Hashable:
        """A renumbering keeps the arrivals with equal keys in their order."""
        return self.parallel_key(arrival)

    def to_json(self) -> Json:
        """The form that instance files hold."""
        return {"format": FORMAT, "problem": self.problem, **self.json_fields()}
