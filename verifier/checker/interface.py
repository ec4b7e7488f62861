"""What the checker needs to know of a problem. Its module `checker` holds a `Checker` as `CHECKER`.

Scores are gains, and are never negative. Each rule is given data that nobody has checked, with its place in
the file, and raises `Rejected` at a flaw.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, TypeAlias

from lps.certificates.functions import Function
from lps.certificates.solve.claims import Proved
from lps.fields import Json
from lps.numbers import Rational

Sent: TypeAlias = tuple[int, ...]  # indices into the `elements` of a game tree
TREE_FIELDS = ("rule", "problem", "elements", "solutions", "tree")


class OfflineRules(ABC):
    """One instance: what its solutions are worth, and why none is worth more."""

    required: ClassVar[tuple[str, ...]]  # the fields of the instance's JSON form
    optional: ClassVar[tuple[str, ...]] = ()
    other_claims: ClassVar[tuple[str, ...]] = ()  # the certificate's optional fields; `facts` checks them

    @abstractmethod
    def __init__(self, given: Json, where: str) -> None:
        """Read the instance from its fields."""

    @abstractmethod
    def __str__(self) -> str:
        """The instance in a few words."""

    @abstractmethod
    def value(self, solution: object, where: str) -> Rational:
        """What a solution is worth, if it is feasible."""

    @abstractmethod
    def upper_bound(self, bound: object, where: str) -> Rational:
        """A number that no solution exceeds. For the bound None, one that needs no reasons."""

    def facts(self, certificate: Json, opt: Proved) -> dict[str, Proved]:
        """All that a certificate of `solve` proves, by the name of each quantity."""
        return {"opt": opt}


class TreeRules(ABC):
    """The legal answers and the scores in one game tree. See `verifier.checker.attack.game_tree`."""

    empty: Any  # the state before the first element

    @abstractmethod
    def answers(self, sent: Sent, state: Any) -> list[Any]:
        """All states that can follow the last element sent."""

    @abstractmethod
    def function(self, sent: Sent) -> Function:
        """The function on the elements sent."""

    @abstractmethod
    def online(self, f: Function, state: Any) -> Rational:
        """What the state is worth."""

    @abstractmethod
    def offline(self, f: Function, sent: Sent, solution: object, where: str) -> Rational:
        """What the solution is worth, if it is feasible."""


class GameRules(NamedTuple):
    """One arena of `game`, in which each side's strategy is played against all that the other can do."""

    subject: str  # the start of a sentence that goes on "is exactly 1/2"
    check_algorithm: Callable[[object, Rational], None]  # rejects unless these rows always have the ratio
    upper_bound: Callable[[object], Rational]  # the best ratio of any algorithm against these rows


class ClassGame(NamedTuple):
    """One arena of `game` that is a request-answer game. The `str` of its object says what it is."""

    subject: Any
    randomised: bool


@dataclass(frozen=True, kw_only=True)
class Checker:
    """A problem's rules. A certificate that needs a missing part is rejected."""

    #: For `solve` and `attack`.
    offline: type[OfflineRules] | None = None
    #: For `attack`: from an object of `offline` and the field `moves`, the score if they are legal.
    moves: Callable[[Any, object], Rational] | None = None
    #: For `attack --algorithm any`, from the field `argument`.
    tree: Callable[[Json], TreeRules] | None = None
    #: For `game`, from the field `arena`.
    game: Callable[[object], GameRules | ClassGame] | None = None


def elements(size: int) -> str:
    """A number of elements, for a statement."""
    return f"{size} element{'' if size == 1 else 's'}"
