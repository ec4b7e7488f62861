"""Which referee plays an algorithm on an instance."""

from collections.abc import Mapping
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.instance import Instance
from adversaries.referees.base import Referee
from lps.errors import InputError


def referee_for(
    instance: Instance, algorithm: Algorithm, announced: Mapping[str, object] | None = None
) -> Referee[Any]:
    """The referee, once it is clear that the algorithm can play this instance."""
    problem = algorithm.problem
    if problem.name != instance.problem:
        raise InputError(
            f"{algorithm.name} needs an instance of {problem.name}, not one of {instance.problem}"
        )
    referee = (problem.fractional_referee if algorithm.fractional else problem.referee)(instance, announced)
    if referee is None:
        raise InputError(f"{algorithm.name} declares fractional = True, which {problem.name} does not offer")
    if algorithm.needs and referee.structure.type_name not in algorithm.needs:
        raise InputError(
            f"{algorithm.name} needs an instance of type {' or '.join(algorithm.needs)}, "
            f"but this one is of type {referee.structure.type_name}"
        )
    try:
        referee.require(algorithm.knows)
    except InputError as error:
        raise InputError(f"{algorithm.name} {error}") from None
    return referee
