"""Assertions for users' test suites. A failure shows the smallest counterexample and how to replay it."""

from __future__ import annotations

import json
import os
import shlex
import sys
import warnings
from collections.abc import Callable
from fractions import Fraction
from itertools import chain
from numbers import Number
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.request_answer.problem import Requests
from adversaries.search.shrinking import shrink
from adversaries.search.spaces import Space
from lps.budget import checkpoint, limits
from lps.errors import InputError, LimitReached, quoted
from lps.numbers import Certain, is_infinite, rational
from lps.plain_values import shown
from lps.reals import Real, Undecided
from verifier.families.listed import Listed
from verifier.families.load import family
from verifier.ledger.conditions import at_least
from verifier.own_problems.reading import seated
from verifier.problems import named, of, optimum
from verifier.registry import AlgorithmSource, resolve
from verifier.results import show_value
from verifier.verbs.run import run
from verifier.verbs.search import SearchResult, search, space_of

_SHRINK_TRIES = 1000
_SEARCH_ONLY = ("jobs", "scheduler", "resume", "seed")


def assert_competitive(
    algorithm: AlgorithmSource, over: Any, ratio: int | str | float | Fraction | Real, **options: Any
) -> SearchResult:
    """Fail unless an algorithm reaches a ratio on every member of a family, in every order.

    Parameters
    ----------
    algorithm, over
        The algorithm and the family or your own problem, as in `search`. Where nature draws, the ratio is
        that of `run`.
    ratio : number, str or Real
        The worst value / opt that passes.
    **options
        Those of `search`, such as `set`, `matroid` and `measure`. With `seconds`, a search that finds nothing
        before it is cut short passes with a warning. So does one that is not complete for another reason than
        a limit.

    Returns
    -------
    SearchResult
        The worst case. Where that fails, the `AssertionError` shows it and how to replay it.

    Examples
    --------
    >>> verifier.assert_competitive("pbv.greedy", "covers:2,4", "2/3")
    Traceback (most recent call last):
    AssertionError: pbv.greedy gets 1 where opt is 2: a ratio of 1/2...
    """
    __tracebackhide__ = True
    wanted = ratio if isinstance(ratio, Real) else rational(ratio, "ratio")
    player = resolve(algorithm, options.pop("set", None))
    own = seated(player, over, options.get("with_"))[1] if player.problem.user_defined else None
    gain = (own or player.problem).goal == "max"
    if not (0 <= wanted <= 1 if gain else wanted >= 1):
        span = "between 0 and 1" if gain else "at least 1 for a cost"
        raise InputError(f"ratio is value / opt, {span}, but got {ratio}; the reciprocal may be meant")
    side = "below" if gain else "above"
    found = _mean(over, player, options) if own and own.rules.nature else search(over, player, **options)
    flags = [f"--set={key}={value}" for key, value in found.parameters.items()]
    flags += ["--measure", found.measure] if found.measure else []
    flags += ["--order", "random"] if options.get("order") == "random" else []
    command = ["run", "-", "--algorithm", _command_name(algorithm), *flags]
    if isinstance(instance := found.instance, Requests):
        name = _command_name(type(instance.owner.rules.subject))
        command = [*command, "--problem", name]
        if instance.drawn:
            settings = (instance.owner.parameters or {}).items()
            command = ["run", name, *command[2:-2], *(f"--with={key}={shown(v)}" for key, v in settings)]
    worst: Any = found.ratio
    if not _reaches(found.algorithm, worst, wanted, gain):
        raise AssertionError(
            f"{found.algorithm} gets {show_value(found.value)} where opt is {show_value(found.opt)}: "
            f"a ratio of {show_value(worst)}, {side} {wanted}\n" + _replay(found.instance, command)
        )
    if (case := found.reordered) and not _reaches(found.algorithm, case.ratio, wanted, gain):
        raise AssertionError(
            f"{found.algorithm} gets a ratio of {show_value(case.ratio)}, {side} {wanted}\n"
            + _replay(case.instance, [*command, "--order", ",".join(map(str, case.order))])
        )
    if not found.complete:
        if found.stopped and options.get("seconds") is None:
            raise LimitReached(f"{found.stopped}, before {found.family} was covered")
        warnings.warn(
            f"{found.family} was not covered: {found.stopped or '; '.join(found.notes)}", stacklevel=2
        )
    return found


def _mean(over: Any, player: Algorithm, options: dict[str, Any]) -> SearchResult:
    """Where nature draws there is one case, the expectation."""
    mean = run(over, player, **{key: value for key, value in options.items() if key not in _SEARCH_ONLY})
    fields = {key: value for key, value in vars(mean).items() if key not in ("selected", "measures")}
    family = str(of(mean.instance))
    return SearchResult(**fields, family=family, complete=True, cases=1, found=mean.instance, seed=0)


def _reaches(name: str, ratio: Certain, wanted: Fraction | Real, gain: bool) -> bool:
    try:
        return not is_infinite(ratio) and bool(at_least(ratio, wanted) if gain else at_least(wanted, ratio))
    except Undecided as doubt:
        raise AssertionError(f"could not decide whether {name} reaches {wanted}: {doubt}") from None


def assert_optimal(
    solver: Callable[[Any], object],
    over: Any,
    *,
    problem: str = "packing",
    matroid: object = None,
    as_: str | None = None,
    seconds: float | None = None,
) -> int:
    """Fail, with a shrunk case, unless an offline solver reaches the exact optimum on every case.

    Parameters
    ----------
    solver : callable
        For packing it gets the function, and otherwise the instance. It returns the optimum, or a solution in
        the form of `solve`.
    over
        A family, or a list of functions or instances.
    problem, matroid, as_
        The problem's name, and how members become instances of it, as in `search`.
    seconds : float, optional
        A limit on time.

    Returns
    -------
    int
        The number of cases.

    Examples
    --------
    >>> verifier.assert_optimal(lambda f: f.min_frequency, "covers:2,3")
    9
    """
    __tracebackhide__ = True
    cases = 0
    with limits(seconds):
        listed = isinstance(over, list | tuple) and all(isinstance(case, Instance) for case in over)
        space = None if listed else space_of(family(over), named(problem), as_=as_, matroid=matroid)
        for instance in over if space is None else chain.from_iterable(map(space.instances, space.family)):
            cases += 1
            if _flaw(solver, instance):
                smallest = _shrunk(solver, instance, space)
                name = getattr(solver, "__name__", "the solver")
                raise AssertionError(
                    f"{name} {_flaw(solver, smallest)}\n" + _replay(smallest, ["solve", "-"])
                )
    if not cases:
        raise InputError(f"over: {quoted(over)} makes no instance of {problem}")
    return cases


def _shrunk(solver: Callable[[Any], object], instance: Instance, space: Space | None) -> Instance:
    """A smaller case counts only if it has a base, and lies in the family where one is named."""

    def still_flawed(case: Instance) -> bool:
        try:
            allowed = space is None or isinstance(space.family, Listed) or space.holds(case, instance)
            return allowed and optimum(case).lower > 0 and _flaw(solver, case) is not None
        except Exception:
            return False

    return shrink(instance, still_flawed, _SHRINK_TRIES, named(instance.problem))


def _flaw(solver: Callable[[Any], object], instance: Instance) -> str | None:
    best = optimum(instance)
    checkpoint()
    if best.lower < best.upper:
        raise LimitReached(f"the optimum of a case with {instance.size} elements could not be settled")
    answer = solver(named(instance.problem).offline_input(instance))
    if isinstance(answer, Number | str):
        value = rational(answer, "the solver's answer")
    else:
        try:
            value = named(instance.problem).solution_value(instance, answer)
        except (InputError, TypeError) as fault:
            return f"returned {quoted(answer, 200)}, which is no solution: {fault}"
    return None if value == best.upper else f"gives {value} where opt is {best.upper}"


def _command_name(algorithm: AlgorithmSource) -> str:
    if isinstance(algorithm, str):
        return algorithm
    cls: Any = getattr(algorithm, "cls", algorithm)
    module = sys.modules.get(cls.__module__)
    return f"{os.path.abspath(getattr(module, '__file__', None) or 'FILE.py')}:{cls.__name__}"


def _replay(instance: Instance, words: list[str]) -> str:
    text = json.dumps(instance.to_json())
    if "-" not in words:
        return f"replay: verifier {shlex.join(words)}"
    return f"instance: {text}\nreplay: echo {shlex.quote(text)} | verifier {shlex.join(words)}"
