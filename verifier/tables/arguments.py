"""From a verb's arguments and one row's values to the arguments of that row."""

import inspect
import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, TypeAlias
from urllib.parse import quote

from lps.errors import InputError, quoted, suggestion
from lps.numbers import parameter_value
from verifier.registry import named_class, resolve_class
from verifier.tables.arithmetic import algorithm_value
from verifier.tables.ranges import PLACEHOLDER, Values, filled, filled_value, names_in, normal
from verifier.user_code import is_problem, load_class

Arguments: TypeAlias = dict[str, Any]
_OUTPUTS = ("certificate", "strategy", "export")
_SETTINGS = ("set", "with_")
_COUNTS = ("agents", "rounds", "samples", "seed")
_OPTIONS = (*_COUNTS, "measure", "order", "over")  # the flags that a range may set by their names


def _text(value: object) -> str | None:
    return os.fsdecode(value) if isinstance(value, str | os.PathLike) else None


def placeholders(arguments: Arguments, names: Collection[str]) -> set[str]:
    """Those of the names that stand in braces in the question. A file to be written is no part of it."""

    def texts() -> Iterator[object]:
        for key, value in arguments.items():
            if key in _SETTINGS and isinstance(value, Mapping):
                yield from value.values()
            elif key not in (*_OUTPUTS, "resume"):
                yield value

    return {name for value in texts() for name in names_in(_text(value) or "", names)}


def check_outputs(arguments: Arguments, points: Sequence[Values]) -> None:
    """Refuse file names under which one row would write over another."""
    for key in _OUTPUTS:
        if (path := _text(arguments.get(key))) and len({_output(path, at) for at in points}) < len(points):
            stem, extension = os.path.splitext(PLACEHOLDER.sub("", path))
            example = "-".join([stem.rstrip("-"), *(f"{{{name}}}" for name in points[0])]) + extension
            raise InputError(f"--{key} {quoted(path)}: each row needs a file of its own, as in {example}")


def _output(path: str, at: Values) -> str:
    return PLACEHOLDER.sub(lambda match: filled(match[0], at).replace("/", "_"), path)


def row_arguments(arguments: Arguments, at: Values, in_ranges: Collection[str]) -> Arguments:
    """A value fills its placeholders, and where it has none it sets the parameter of its name.

    A name that another range uses need not set anything.
    """
    row, in_braces = (
        {key: _filled(key, value, at) for key, value in arguments.items()},
        placeholders(arguments, at),
    )
    for name, text in at.items():
        if name not in in_braces:
            _set(row, name, text, optional=name in in_ranges)
    if (folder := _text(arguments.get("resume"))) is not None:
        own = ",".join(f"{name}={quote(normal(text), safe='')}" for name, text in at.items())
        row["resume"] = os.path.join(_output(folder, at), own)
    return row


def _filled(key: str, value: Any, at: Values) -> Any:
    if key in _SETTINGS and isinstance(value, Mapping):
        given = {name: setting for name, setting in value.items() if names_in(_text(setting) or "", at)}
        return dict(value) | {n: _setting(key, filled_value(os.fsdecode(x), at)) for n, x in given.items()}
    if (text := _text(value)) is None or not PLACEHOLDER.search(text):
        return value
    if key in _OUTPUTS:
        return _output(text, at)
    return _setting(key, filled_value(text, at)) if key in _COUNTS else filled(text, at)


def _setting(key: str, text: str) -> object:
    return algorithm_value(text) if key == "set" else parameter_value(text, "--for")


def _set(row: Arguments, name: str, text: str, *, optional: bool) -> None:
    owners = _parameters(row)
    having = [key for key, names in owners.items() if name in names]
    if not having and name in _OPTIONS and name in row:
        row[name] = _setting(name, text)
        return
    if len(having := having or [key for key, names in owners.items() if "**" in names]) > 1:
        raise InputError(
            f"--for {name}: the algorithm is not alone in taking {name}; "
            f"say which is meant, with --set {name}={{{name}}} or --with {name}={{{name}}}"
        )
    if not having and optional:
        return
    if not having:
        known = [known for names in owners.values() for known in names]
        raise InputError(
            f"--for {name}: no argument holds {{{name}}}, and no parameter has that name"
            + (suggestion(name, known) if known else "")
        )
    [key] = having
    if not isinstance(given := row[key] or {}, Mapping):
        raise InputError(f"{key}: expected a dictionary of parameters, got {quoted(given)}")
    if name in given:
        raise InputError(f"--for {name}: it is also given with --{key.rstrip('_')}")
    row[key] = {**given, name: _setting(key, text)}
    if key == "with_":
        _unmake(row)


def _parameters(row: Arguments) -> dict[str, list[str]]:
    """The names that `set` and `with_` take here. "**" stands for any."""
    owners, problem = {}, _own_problem(row)
    if row.get("algorithm") not in (None, "any"):
        algorithm = resolve_class(row["algorithm"])
        owners["set"] = _names(algorithm)[1:]
        problem = problem or getattr(algorithm, "problem", None)
    if "adversary" in row:
        owners["with_"] = _names(named_class(row["adversary"], "adversary")[0])
    elif problem is not None and is_problem(problem):
        kind = load_class(problem) if isinstance(problem, str) else problem
        owners["with_"] = _names(kind if isinstance(kind, type) else type(kind))
        owners["with_"] += ["randomised"] * ("arena" in row)
    elif "arena" in row:  # a built-in game checks its own settings
        owners["with_"] = ["**"]
    return owners


def _names(cls: type[Any]) -> list[str]:
    taken = inspect.signature(cls).parameters.values()
    return ["**" if parameter.kind is parameter.VAR_KEYWORD else parameter.name for parameter in taken]


def _place_of_problem(row: Arguments) -> str | None:
    return next((key for key in ("problem", "family", "instance") if is_problem(row.get(key))), None)


def _own_problem(row: Arguments) -> object:
    if key := _place_of_problem(row):
        return row[key]
    owner = getattr(row.get("instance"), "owner", None)  # a list of requests may bring its problem
    return owner.rules.subject if getattr(owner, "playable", False) and owner else None


def _unmake(row: Arguments) -> None:
    """Put the class and the parameters in the place of a problem's object, so that one can be changed."""
    if (key := _place_of_problem(row)) and not isinstance(made := row[key], str | type):
        from verifier.own_problems.classes import own_problem

        if (parameters := own_problem(made).parameters) is not None:
            row[key], row["with_"] = type(made), {**parameters, **row["with_"]}
