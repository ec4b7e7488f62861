"""`@claim`: a statement, the function that tests one case of it, and the cases."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias, cast, overload

from lps.errors import InputError, quoted
from verifier.ledger.erratum import Erratum
from verifier.ledger.scopes import Over, Scope
from verifier.ledger.steps import ProofStep
from verifier.user_code import is_problem

Body: TypeAlias = Callable[..., object]


@dataclass(eq=False)
class Claim:
    """What `@claim` makes of a function. Calling it calls the function."""

    body: Body
    id: str
    statement: str
    quick: Scope | None
    full: Scope | None
    scope: str | None
    shrink: bool
    erratum: Erratum | None
    unchecked: str | None
    correction: Claim | None = None
    is_correction: bool = False
    steps: tuple[ProofStep, ...] = ()

    def __call__(self, *case: Any) -> object:
        return self.body(*case)

    def corrected(self, over: Over | None = None, **options: Any) -> Callable[[Body], Claim]:
        """Decorate the corrected form of this claim. It takes the same scopes unless it names its own."""

        def decorate(body: Body) -> Claim:
            defaults: dict[str, Any] = {"id": f"{self.id}.corrected", "shrink": self.shrink}
            cases = over
            if over is None and inspect.signature(body).parameters:
                cases, defaults["full"], defaults["scope"] = self.quick, self.full, self.scope
            self.correction = claim(cases, **{**defaults, **options})(body)
            self.correction.is_correction = True
            return self.correction

        return decorate


@overload
def claim(over: Body, /) -> Claim: ...
@overload
def claim(
    over: Over | None = None,
    *,
    id: str | None = None,
    statement: str | None = None,
    full: Over | None = None,
    scope: str | None = None,
    shrink: bool = False,
    erratum: Erratum | None = None,
    unchecked: str | None = None,
    steps: Sequence[ProofStep] = (),
) -> Callable[[Body], Claim]: ...
def claim(
    over: Over | Body | None = None,
    *,
    id: str | None = None,
    statement: str | None = None,
    full: Over | None = None,
    scope: str | None = None,
    shrink: bool = False,
    erratum: Erratum | None = None,
    unchecked: str | None = None,
    steps: Sequence[ProofStep] = (),
) -> Callable[[Body], Claim] | Claim:
    """Turn a function that tests one case into a claim, for `check`.

    The function returns a truth value, a condition or the result of `prove`; or it yields several; or it
    asserts.

    Parameters
    ----------
    over, full : family, file, list of cases or Scope, optional
        The cases, and those that replace them at depth full. With none, the function is called once.
    id, statement : str, optional
        They replace the function's name and its docstring.
    scope : str, optional
        Words to add to the scope's name.
    shrink : bool
        Let a counterexample shrink to cases outside the scope. That is sound only if the function assumes all
        its hypotheses itself.
    erratum : Erratum, optional
        Marks the claim as known to be false.
    unchecked : str, optional
        Why no machine can check it.
    steps : list of ProofStep
        Parts of the proof, which each run gives to `prove`.

    Examples
    --------
    >>> @verifier.claim(over="covers:2,3")
    ... def at_most_min_frequency(f):
    ...     return verifier.solve(f).opt <= f.min_frequency
    >>> verifier.check(at_most_min_frequency).claims[0].verdict
    'exhaustive'
    """
    if callable(over) and not is_problem(over):
        return claim()(over)
    if not isinstance(steps, list | tuple) or not all(isinstance(step, ProofStep) for step in steps):
        raise InputError(f"steps: expected a list of verifier.ProofStep, got {quoted(steps)}")
    quick = None if over is None else Scope.of(cast("Over", over))

    def decorate(body: Body) -> Claim:
        if not callable(body):
            raise InputError(f"@claim decorates a function, not {quoted(body)}")
        name = getattr(body, "__name__", "claim")
        text = " ".join((statement or inspect.getdoc(body) or name.replace("_", " ")).split())
        deep = quick if full is None else Scope.of(full)
        return Claim(
            body, id or name, text, quick, deep, scope, shrink, erratum, unchecked, steps=tuple(steps)
        )

    return decorate
