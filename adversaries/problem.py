"""The one interface through which every verb reaches an online problem."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Literal, TypeVar

from adversaries.instance import FORMAT, Instance
from lps import fields
from lps.errors import InputError, quoted
from lps.fields import Json
from lps.functions.base import Matroid, SetFunction
from lps.functions.graphs import Hypergraph
from lps.numbers import Certain, Rational, ratio, reciprocal
from lps.optima.answer import Optimum

if TYPE_CHECKING:  # `solve` loads none of these, which keeps it quick to start
    from adversaries.attack.arena import Arena, OpponentFactory
    from adversaries.family import Family
    from adversaries.games.solver import GameSolver
    from adversaries.measures import MeasureTerm
    from adversaries.referees.base import Referee, Step
    from adversaries.search.spaces import Space
    from adversaries.search.symmetries import Symmetry

_Instance = TypeVar("_Instance", bound=Instance)


@dataclass(frozen=True)
class Details:
    """What `solve` reports beside the optimum: fields of its result, and claims for a certificate."""

    fields: Mapping[str, Any] = field(default_factory=dict)
    claims: Json = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    open: bool = False  # whether one of the values is only enclosed


class Problem(ABC, Generic[_Instance]):
    """An online problem. The three abstract methods give `solve`, `run`, `worst-order` and `report`.

    `from_structure` adds `search`. Each other hook adds a verb or a detail, and says which. The rules of play
    are in the `Referee`, with the hooks for speed.
    """

    name: str
    goal: Literal["max", "min"] = "max"  # whether the score is a gain or a cost
    user_defined: ClassVar[bool] = False  # whether it is a plain class; see `adversaries.request_answer`
    required: ClassVar[tuple[str, ...]]  # the fields of an instance's JSON form
    optional: ClassVar[tuple[str, ...]] = ()
    arrival: ClassVar[str] = "element"  # what arrives
    random_order: ClassVar[bool] = False  # whether arrivals are shuffled, and not ordered by an adversary
    measures: ClassVar[tuple[str, ...]] = ()  # the ways to score a play, if there are several; see `terms`

    @abstractmethod
    def from_fields(self, given: Json) -> _Instance:
        """The instance with these JSON fields."""

    @abstractmethod
    def referee(self, instance: _Instance, announced: Mapping[str, object] | None = None) -> Referee[Any]:
        """The rules on one instance: what is visible, which moves are legal, and the score."""

    @abstractmethod
    def optimum(self, instance: _Instance, *, certify: bool = False) -> Optimum:
        """The offline optimum. At a limit it is left open. With `certify`, it works harder for a proof."""

    def read(self, form: Mapping[str, Any], where: str) -> _Instance:
        """The instance that a JSON object describes. `where` names its file."""
        if (version := form.get("format", FORMAT)) != FORMAT or isinstance(version, bool):
            raise InputError(
                f"{where}: format {quoted(version)} is unknown; this version reads the number {FORMAT}"
            )
        given = fields.record(form, where, ["problem", *self.required], ["format", *self.optional])
        try:
            return self.from_fields(given)
        except InputError as error:
            raise InputError(f"{where}: {error}") from None

    def share(self, value: Rational | Certain, opt: Rational | Certain) -> Certain:
        """How good a value is, from 0 to 1: value / opt for a gain, and opt / value for a cost."""
        return ratio(value, opt) if self.goal == "max" else ratio(opt, value)

    def ratio(self, share: Certain) -> Certain:
        """value / opt, which results report, from a `share`."""
        return share if self.goal == "max" else reciprocal(share)

    # Instances from bare structures, families, and shrinking

    #: What a bare graph, set system or function lacks to be an instance.
    needs: ClassVar[str] = "a whole instance"
    wants_matroid: ClassVar[bool] = False  # whether a file that can be read as a matroid should be
    search_options: ClassVar[tuple[str, ...]] = ()  # the keywords of `space`

    def from_structure(self, structure: SetFunction | Hypergraph, as_: str | None) -> _Instance | None:
        """The instance that a bare structure stands for; None where the problem `needs` more."""
        return None

    def fits(self, instance: _Instance, as_: str) -> bool:
        """Whether `--as` says of an instance only what is so already."""
        return False

    def space(self, family: Family, **options: Any) -> Space | None:
        """The instances that `search` makes from a family; None where each member is one."""
        return None

    def smaller(self, instance: _Instance) -> Iterator[_Instance]:
        """Smaller instances, beyond those with fewer arrivals, fewer points or lower weights."""
        return iter(())

    def shown_functions(self, instance: _Instance, knows: Sequence[str]) -> list[tuple[str | int, ...]]:
        """The paths, in the JSON form, to the functions whose points or vertices an algorithm can see."""
        return []

    def numberings(self) -> list[Symmetry]:
        """What can be renumbered, beside the arrivals."""
        return []

    def untried(self, measure: str | None, *, read_numbers: bool) -> str | None:
        """What a search leaves out that could give a worse ratio, if anything."""
        return None

    # Sharing plays among the instances of a search, for a gain. The referee then needs `held`.

    def ground(self, instance: _Instance) -> Hashable | None:
        """Instances on one ground play alike for as long as their arrivals have the same `parallel_key`."""
        return None

    def pooled(self, instance: _Instance, keys: Sequence[Any]) -> _Instance:
        """The instance on the same ground whose arrivals have these keys."""
        raise NotImplementedError

    def renamings_stay_among(self, instance: _Instance, keys: Collection[Any]) -> bool:
        """Whether `renamed` may be used, since it can only make some of these keys from others of them."""
        return False

    def renamed(self, instance: _Instance, keys: Sequence[Any]) -> Sequence[Any]:
        """These keys, once the ground's points have names that depend on their multiset's shape alone."""
        raise NotImplementedError

    def opt_at_most(self, instance: _Instance) -> Rational:
        """A bound on the optimum that is quick to find."""
        return self.optimum(instance).upper

    # Other ways to play

    def terms(self, instance: _Instance, measure: str) -> list[MeasureTerm]:
        """One of the `measures`, as the least of some ratios that are linear in the chances to be kept."""
        raise InputError(f"{self.name} has no measures")

    def fractional_referee(
        self, instance: _Instance, announced: Mapping[str, object] | None
    ) -> Referee[Any] | None:
        """The rules for a class that declares `fractional = True`, if there are any."""
        return None

    def arena(self, make_opponent: OpponentFactory) -> Arena | None:
        """For `attack`: where an adaptive adversary builds an instance as it plays."""
        return None

    def from_function(self, function: SetFunction, matroid: Matroid) -> _Instance | None:
        """For `bound`: the instance whose game state is an independent set, scored by this function."""
        return None

    def game_solver(self) -> GameSolver | None:
        """For `game`: what finds the best of all algorithms, and plays the saved ones."""
        return None

    # The offline side, and words

    #: Where a solution is a list of sets: how one of them is introduced, as in "agent {}: ".
    part_label: ClassVar[str | None] = None

    def details(self, instance: _Instance, best: Optimum, *, certify: bool) -> Details:
        """For `solve`: more quantities of the instance."""
        return Details()

    def certifies_unasked(self, instance: _Instance) -> bool:
        """Whether `solve` should work for a proof even if no certificate is asked for."""
        return False

    def export(self, instance: _Instance, path: str | os.PathLike[str]) -> list[str]:
        """For `solve --export`: write a 0-1 program, and return notes on it."""
        raise InputError(f"{self.name} has no 0-1 program to export")

    def solution_value(self, instance: _Instance, solution: Any) -> Fraction:
        """For `assert_optimal`: what a solution is worth. An infeasible one raises `InputError`."""
        raise InputError(f"{self.name} cannot score a solution; return the optimum as a number")

    def offline_input(self, instance: _Instance) -> object:
        """What `assert_optimal` hands to a user's solver."""
        return instance

    def picture(self) -> type[Any] | None:
        """For `report`: a subclass of `verifier.pages.picture.Picture`, where its defaults will not do."""
        return None

    def show_moves(self, trace: Sequence[Step]) -> tuple[str, list[str]]:
        """A label for a play's moves, and each in a word."""
        return "moves", [word for step in trace if (word := step.shorthand)]

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(self.name)
