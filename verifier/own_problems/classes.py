"""From a name, a class or an object to a problem with its parameters."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from typing import Any

from adversaries.algorithm import check_parameters
from adversaries.play.runner import user_line
from adversaries.request_answer.problem import RequestProblem
from adversaries.request_answer.rules import ProblemFault, Rules, require_problem
from lps.budget import Interrupt, interruptible
from lps.errors import InputError, LimitReached, quoted
from verifier.own_problems.parameters import (
    Parameters,
    attributes,
    from_command,
    from_file,
    named_like_parameters,
    storable,
)
from verifier.user_code import load_class, names_a_file


def own_problem(
    source: object,
    with_: Parameters | None = None,
    *,
    named: RequestProblem | None = None,
    near: Sequence[type[Any]] = (),
) -> RequestProblem:
    """The problem that `source` stands for.

    A class gets the parameters of `named`, which is the problem as a file names it, and then those of
    `with_`. `near` are classes already loaded, whose files must not be run twice.
    """
    if not isinstance(with_, Mapping | None):
        raise InputError(f"with_: expected a dictionary of parameters, got {quoted(with_)}")
    if isinstance(source, str):
        if not names_a_file(source):
            raise InputError(f"expected a problem as FILE.py:Class, got {quoted(source)}")
        source = _loaded(source, near) or load_class(source)
    cls = source if isinstance(source, type) else type(source)
    if named is not None and named.name != cls.__name__:
        raise InputError(
            f"the file is for the problem {quoted(named.name)}, not {cls.__name__}; see --problem"
        )
    if not isinstance(source, type):
        rules = Rules(source)
        if with_:
            raise InputError(f"with_ sets the parameters of a class, but this {rules.name} is already made")
        return RequestProblem(rules.name, rules.goal, _parameters_of(source), rules)
    if named is not None and named.parameters is None and not with_:
        raise InputError(f"the file does not hold the parameters of {named.name}; give them with --with")
    given = {**from_file(cls, (named and named.parameters) or {}), **from_command(cls, with_ or {})}
    rules = Rules(_built(cls, given))
    return RequestProblem(rules.name, rules.goal, storable(cls, given), rules)


def _loaded(name: str, near: Sequence[type[Any]]) -> type[Any] | None:
    """A second run of a file would make classes, such as enums, that differ from those of the first."""
    path, _, class_name = name.rpartition(":")
    for cls in near:
        module = sys.modules.get(cls.__module__)
        file, found = getattr(module, "__file__", None), getattr(module, class_name, None)
        current = getattr(module, cls.__name__, None) is cls
        if file and current and isinstance(found, type) and os.path.realpath(file) == os.path.realpath(path):
            return found
    return None


@interruptible
def _built(cls: type[Any], given: Parameters) -> Any:
    if not all(hasattr(cls, method) for method in ("requests", "step")):
        require_problem(cls, cls.__name__)
    check_parameters(cls, given, cls.__name__, "--with")
    try:
        return cls(**given)
    except Interrupt as interrupt:
        raise LimitReached(f"{interrupt}, in {cls.__name__}.__init__") from None
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:
        deed = f"raised {type(error).__name__}: {error}"
        raise ProblemFault(f"{cls.__name__}.__init__ {deed}\n  {user_line(error)}") from None


def _parameters_of(subject: Any) -> Parameters | None:
    """An object's attributes that are named like parameters, if these make the same object again."""
    cls, given = type(subject), named_like_parameters(subject)
    try:
        twin = _built(cls, given)
    except (InputError, ProblemFault):
        return None
    return storable(cls, given) if attributes(twin) == attributes(subject) else None
