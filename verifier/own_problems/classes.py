"""From a name, a class or an object to a problem with its parameters."""

from __future__ import annotations

import inspect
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
from lps.numbers import parameter_value
from lps.plain_values import from_plain, plain
from lps.storage import parse_json
from verifier.user_code import load_class, names_a_file

Parameters = Mapping[str, object]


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
    given = {key: _parameter(value, f"--with {key}") for key, value in (with_ or {}).items()}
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
        if given:
            raise InputError(f"with_ sets the parameters of a class, but this {rules.name} is already made")
        return RequestProblem(rules.name, rules.goal, _parameters_of(source), rules)
    if named is not None and named.parameters is None and not given:
        raise InputError(f"the file does not hold the parameters of {named.name}; give them with --with")
    given = {**((named and named.parameters) or {}), **given}
    rules = Rules(_built(cls, given))
    return RequestProblem(rules.name, rules.goal, _storable(cls, given), rules)


def _parameter(value: object, where: str) -> object:
    if isinstance(value, str) and value.startswith("["):
        return from_plain(plain(parse_json(value, where)))
    return parameter_value(value, where)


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


def _storable(cls: type[Any], given: Parameters) -> Parameters | None:
    """The parameters with their defaults, for a file to hold. None if it could not hold a given one."""
    defaults = {
        p.name: p.default for p in inspect.signature(cls).parameters.values() if p.default is not p.empty
    }
    stored = {}
    for key, value in {**defaults, **given}.items():
        if _equal(from_plain(plain(value)), from_plain(value)):
            stored[key] = value
        elif key not in defaults or not _equal(value, defaults[key]):
            return None
    return stored


def _parameters_of(subject: Any) -> Parameters | None:
    """An object's attributes that are named like parameters, if these make the same object again."""
    cls = type(subject)
    given = {
        name: getattr(subject, name) for name in inspect.signature(cls).parameters if hasattr(subject, name)
    }
    try:
        twin = _built(cls, given)
    except (InputError, ProblemFault):
        return None
    return _storable(cls, given) if attributes(twin) == attributes(subject) else None


def attributes(subject: Any) -> Any:
    """What an object holds, as JSON data. A function counts by its name."""
    held = getattr(subject, "__dict__", {})
    return {key: getattr(value, "__qualname__", None) or plain(value) for key, value in held.items()}


def _equal(one: object, other: object) -> bool:
    return one is other or (one == other) is True  # an array gives an array
