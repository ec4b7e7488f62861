"""From a name, a file or a class to an algorithm or an adversary."""

import os
from collections.abc import Hashable, Mapping
from functools import cache, lru_cache
from importlib import import_module
from typing import Any, TypeAlias

from adversaries.algorithm import Algorithm
from lps.errors import InputError, quoted, suggestion
from lps.numbers import parameter_value
from verifier.user_code import load_class, names_a_file

AlgorithmSource: TypeAlias = str | type[Any] | Algorithm


_PACKAGES = {"algorithm": "verifier.algorithms", "adversary": "adversaries.constructions"}


def builtin_names(kind: str = "algorithm") -> list[str]:
    """The names of the built-in algorithms or adversaries. A file that starts with _ holds shared steps."""
    [root] = import_module(_PACKAGES[kind]).__path__
    return sorted(
        f"{paper}.{file.removesuffix('.py').replace('_', '-')}"
        for paper in os.listdir(root)
        if os.path.isdir(os.path.join(root, paper))
        for file in os.listdir(os.path.join(root, paper))
        if file.endswith(".py") and not file.startswith("_")
    )


@cache
def builtin_class(name: str, kind: str = "algorithm") -> type[Any]:
    """The class of a built-in algorithm or adversary."""
    if name not in (names := builtin_names(kind)):
        raise InputError(f"unknown {kind} {quoted(name)}{suggestion(name, names)}")
    module = import_module(f"{_PACKAGES[kind]}.{name.replace('-', '_')}")
    [cls] = (
        value
        for value in vars(module).values()
        if isinstance(value, type) and value.__module__ == module.__name__ and hasattr(value, "problem")
    )
    return cls


def named_class(source: object, kind: str) -> tuple[type[Any], str]:
    """The class that a built-in's name, FILE.py:Class or a class stands for, and its name."""
    if isinstance(source, type):
        return source, source.__name__
    if not isinstance(source, str):
        raise InputError(f"expected the name of an {kind}, FILE.py:Class or a class, got {quoted(source)}")
    return load_class(source) if names_a_file(source) else builtin_class(source, kind), source


def exact_parameters(parameters: Mapping[str, object] | None) -> dict[str, object]:
    """Parameters as the command line would pass them: 0.1 and "1/10" are Fractions."""
    return {key: parameter_value(value, key) for key, value in (parameters or {}).items()}


def resolve(source: AlgorithmSource, parameters: Mapping[str, object] | None = None) -> Algorithm:
    """A checked algorithm with its parameters."""
    given = exact_parameters(parameters)
    if isinstance(source, Algorithm):
        return Algorithm(source.cls, source.name, {**source.parameters, **given}) if given else source
    if isinstance(source, str | os.PathLike) and (path := os.fspath(source)).endswith(".json"):
        from verifier.saved_strategy import load_strategy

        return Algorithm(load_strategy(path), path, given)
    if (
        isinstance(source, str)
        and not names_a_file(source)
        and all(isinstance(v, Hashable) for v in given.values())
    ):
        return _builtin(source, **given)
    return Algorithm(*named_class(source, "algorithm"), given)


@lru_cache(maxsize=256, typed=True)
def _builtin(name: str, /, **parameters: object) -> Algorithm:
    """Claims run a built-in on thousands of cases, and need not inspect its code each time."""
    return Algorithm(builtin_class(name), name, parameters)
