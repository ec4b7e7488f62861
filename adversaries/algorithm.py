"""An online algorithm: a plain class, its parameters, and what it declares about itself."""

from __future__ import annotations

import inspect
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from adversaries.problem import Problem
from lps.errors import InputError, quoted, suggestion

if TYPE_CHECKING:
    from adversaries.play.purity import Purity


@dataclass(frozen=True, eq=False)
class Algorithm:
    """A checked class. Built-ins and users' classes are the same thing from here down."""

    cls: type[Any]
    name: str
    problem: Problem[Any]
    parameters: Mapping[str, object] = field(default_factory=dict)
    #: None while its state may be copied. Otherwise why it is played plainly, or "" under --plain.
    plain: str | None = None

    def __post_init__(self) -> None:
        if not callable(getattr(self.cls, "arrive", None)):
            raise InputError(f"{self.name} has no method arrive(self, game, element)")
        for declaration in ("knows", "needs"):
            names = getattr(self.cls, declaration, ())
            if not isinstance(names, tuple | list | set | frozenset) or not all(
                type(n) is str for n in names
            ):
                raise InputError(
                    f"{self.name}: `{declaration}` must be a tuple of names, got {quoted(names)}"
                )
        if self.has_constructor and not _takes_the_game(self.cls):
            raise InputError(f"{self.name}: __init__ must take the game, as in __init__(self, game)")
        check_parameters(self.cls, self.parameters, self.name, "--set", skip=1)

    @property
    def fractional(self) -> bool:
        """Whether the class declares `fractional = True`. Its value can then exceed the integral optimum."""
        return getattr(self.cls, "fractional", False) is True

    @property
    def knows(self) -> tuple[str, ...]:
        """The facts that it must be told. `knows_unless` maps a fact to a parameter that replaces it."""
        unless = getattr(self.cls, "knows_unless", {})
        facts = getattr(self.cls, "knows", ())
        return tuple(sorted(fact for fact in facts if self.parameters.get(unless.get(fact, "")) is None))

    @property
    def needs(self) -> tuple[str, ...]:
        """The types of function or matroid that it is limited to; empty for any."""
        return tuple(getattr(self.cls, "needs", ()))

    @property
    def has_constructor(self) -> bool:
        """A class with no state needs no `__init__`."""
        return self.cls.__init__ is not object.__init__

    def build(self, game: object) -> Any:
        """A fresh player."""
        self.purity.begin_play(plain=self.plain is not None)
        return self.cls(game, **self.parameters) if self.has_constructor else self.cls()

    @cached_property
    def purity(self) -> Purity:
        """What its code reaches beyond the object."""
        from adversaries.play.purity import Purity

        return Purity(self.cls, self.parameters)

    def played_plainly(self, reason: str) -> Algorithm:
        """The same algorithm, never to be copied."""
        plain = replace(self, plain=reason)
        vars(plain)["purity"] = self.purity  # it knows what the outside state was before any play
        return plain

    def __reduce__(self) -> tuple[Any, ...]:
        return Algorithm, (self.cls, self.name, self.problem, self.parameters, self.plain)


def _takes_the_game(cls: type[Any]) -> bool:
    """In `__init__(self, eager=False)` the game would silently become the value of `eager`."""
    first = next(iter(inspect.signature(cls).parameters.values()), None)
    return first is not None and (first.default is first.empty or first.name.strip("_") in ("game", "g", ""))


def check_parameters(
    cls: type[Any], given: Mapping[str, object], name: str, flag: str, skip: int = 0
) -> None:
    """Refuse a parameter that the constructor does not take, or the lack of one that it needs."""
    taken = list(inspect.signature(cls).parameters.values())[skip:]
    named = [p for p in taken if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)]
    if not any(p.kind is p.VAR_KEYWORD for p in taken):
        for key in given:
            if key not in (names := [p.name for p in named]):
                raise InputError(f"{name} has no parameter {quoted(key)}{suggestion(str(key), names)}")
    for parameter in named:
        if parameter.default is parameter.empty and parameter.name not in given:
            raise InputError(f"{name} needs a value for {parameter.name}: pass {flag} {parameter.name}=VALUE")
