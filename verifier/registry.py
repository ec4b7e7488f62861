"""From an algorithm's name, file or class to an `Algorithm`."""

import os
from collections.abc import Mapping
from importlib import import_module
from typing import Any, TypeAlias

from adversaries.algorithm import Algorithm
from lps.errors import InputError, quoted, suggestion
from lps.numbers import narrowed, rational
from verifier.user_code import load_class, names_a_file

AlgorithmSource: TypeAlias = str | type[Any] | Algorithm


def builtin_names() -> list[str]:
    """The names of all built-in algorithms. A file whose name starts with _ holds shared steps instead."""
    root = os.path.join(os.path.dirname(__file__), "algorithms")
    return sorted(
        f"{paper.name}.{file.removesuffix('.py').replace('_', '-')}"
        for paper in os.scandir(root)
        if paper.is_dir()
        for file in os.listdir(paper)
        if file.endswith(".py") and not file.startswith("_")
    )


def builtin_class(name: str) -> type[Any]:
    """The class of a built-in algorithm."""
    if name not in (names := builtin_names()):
        raise InputError(f"unknown algorithm {quoted(name)}{suggestion(name, names)}")
    module = import_module(f"verifier.algorithms.{name.replace('-', '_')}")
    [cls] = (
        value
        for value in vars(module).values()
        if isinstance(value, type) and value.__module__ == module.__name__ and hasattr(value, "problem")
    )
    return cls


def resolve(source: AlgorithmSource, parameters: Mapping[str, object] | None = None) -> Algorithm:
    """A built-in's name, FILE.py:Class or a class, with its parameters. A float counts as its decimal."""
    given = {
        key: narrowed(rational(value, key)) if isinstance(value, float) else value
        for key, value in (parameters or {}).items()
    }
    if isinstance(source, Algorithm):
        return Algorithm(source.cls, source.name, {**source.parameters, **given}) if given else source
    if isinstance(source, type):
        return Algorithm(source, source.__name__, given)
    if not isinstance(source, str):
        raise InputError(f"expected an algorithm's name, FILE.py:Class or a class, got {quoted(source)}")
    return Algorithm(load_class(source) if names_a_file(source) else builtin_class(source), source, given)
