"""From a name, a file or a class to an algorithm or an adversary."""

from __future__ import annotations

import os
from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, TypeAlias

from adversaries.algorithm import Algorithm
from adversaries.problem import Problem
from lps.errors import InputError, quoted, suggestion
from lps.numbers import parameter_value
from verifier import papers, problems
from verifier.user_code import is_problem, load_class, names_a_file

if TYPE_CHECKING:
    from adversaries.attack.adversary import Adversary

AlgorithmSource: TypeAlias = str | type[Any] | Algorithm


_FOLDERS = {"algorithm": "algorithms", "adversary": "adversaries"}


def builtin_names(kind: str = "algorithm") -> list[str]:
    """The names of the built-in algorithms or adversaries: each paper's key, and a file's name."""
    modules = ((key, module) for key in papers.names() for module in papers.modules(key, _FOLDERS[kind]))
    return sorted(f"{key}.{module.replace('_', '-')}" for key, module in modules)


@cache
def builtin_class(name: str, kind: str = "algorithm") -> type[Any]:
    """The class of a built-in algorithm or adversary."""
    if name not in (names := builtin_names(kind)):
        raise InputError(f"unknown {kind} {quoted(name)}{suggestion(name, names)}")
    key, _, file = name.partition(".")
    module = papers.load(key, _FOLDERS[kind], file.replace("-", "_"))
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


def problem_of(cls: type[Any], name: str) -> Problem[Any]:
    """The problem that a class says it plays."""
    problem = getattr(cls, "problem", None)
    if isinstance(problem, Problem):  # a saved strategy's
        return problem
    if not isinstance(problem, str) and (isinstance(problem, type) or is_problem(problem)):
        from adversaries.request_answer.problem import RequestProblem

        # A stand-in: the verb settles the parameters, and so the object and its goal.
        kind = problem if isinstance(problem, type) else type(problem)
        return RequestProblem(kind.__name__, "max", None)
    try:
        return problems.named(problem)
    except InputError:
        fault = "has no `problem` attribute" if problem is None else f"has the problem {quoted(problem)}"
        raise InputError(f"{name} {fault}{suggestion(str(problem or ''), problems.names())}") from None


def _algorithm(cls: type[Any], name: str, parameters: Mapping[str, object]) -> Algorithm:
    return Algorithm(cls, name, problem_of(cls, name), parameters)


def resolve_adversary(source: object, parameters: Mapping[str, object] | None = None) -> Adversary:
    """A checked adversary with its parameters."""
    from adversaries.attack.adversary import Adversary

    cls, name = named_class(source, "adversary")
    return Adversary(cls, name, problem_of(cls, name), exact_parameters(parameters))


def resolve(source: AlgorithmSource, parameters: Mapping[str, object] | None = None) -> Algorithm:
    """A checked algorithm with its parameters."""
    given = exact_parameters(parameters)
    if isinstance(source, Algorithm):
        return replace(source, parameters={**source.parameters, **given}) if given else source
    if isinstance(source, str | os.PathLike) and (path := os.fspath(source)).endswith(".json"):
        from verifier.saved_strategy import load_strategy

        return _algorithm(load_strategy(path), path, given)
    if (
        isinstance(source, str)
        and not names_a_file(source)
        and all(isinstance(v, Hashable) for v in given.values())
    ):
        return _builtin(source, **given)
    return _algorithm(*named_class(source, "algorithm"), given)


def resolve_class(source: AlgorithmSource) -> type[Any]:
    """An algorithm's class, which needs no parameters yet."""
    if isinstance(source, Algorithm) or str(source).endswith(".json"):
        return resolve(source).cls
    return named_class(source, "algorithm")[0]


@lru_cache(maxsize=256, typed=True)
def _builtin(name: str, /, **parameters: object) -> Algorithm:
    """Claims run a built-in on thousands of cases, and need not inspect its code each time."""
    return _algorithm(builtin_class(name), name, parameters)
