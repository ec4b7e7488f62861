"""Which referee plays an algorithm on an instance."""

from collections.abc import Mapping
from typing import Any

from adversaries.algorithm import Algorithm
from adversaries.referees.assignment import AssignmentReferee
from adversaries.referees.base import Referee
from adversaries.referees.disposal import DisposalReferee
from adversaries.referees.packing import PackingReferee
from adversaries.referees.ranksum import RankSumReferee
from adversaries.referees.secretary import SecretaryReferee
from lps.errors import InputError
from lps.problems.instances import Instance

REFEREES: dict[str, type[Referee[Any]]] = {
    "packing": PackingReferee,
    "secretary": SecretaryReferee,
    "disposal": DisposalReferee,
    "assignment": AssignmentReferee,
    "ranksum": RankSumReferee,
}


def referee_for(
    instance: Instance, algorithm: Algorithm, announced: Mapping[str, object] | None = None
) -> Referee[Any]:
    """The referee, once it is clear that the algorithm can play this instance."""
    if algorithm.problem != instance.problem:
        raise InputError(
            f"{algorithm.name} needs an instance of {algorithm.problem}, not one of {instance.problem}"
        )
    referee = _rules(algorithm)(instance, announced)
    if algorithm.needs and referee.structure.type_name not in algorithm.needs:
        raise InputError(
            f"{algorithm.name} needs an instance of type {' or '.join(algorithm.needs)}, "
            f"but this one is of type {referee.structure.type_name}"
        )
    try:
        for each in referee.agents if isinstance(referee, AssignmentReferee) else [referee]:
            each.known(algorithm.knows)
    except InputError as error:
        raise InputError(f"{algorithm.name} {error}") from None
    return referee


def is_fractional(algorithm: Algorithm) -> bool:
    """Whether the class declares `fractional = True`. Its value can then exceed the integral optimum."""
    return getattr(algorithm.cls, "fractional", False) is True


def _rules(algorithm: Algorithm) -> type[Referee[Any]]:
    if not is_fractional(algorithm):
        return REFEREES[algorithm.problem]
    if algorithm.problem != "ranksum":
        raise InputError(f"{algorithm.name} declares fractional = True, which only ranksum offers")
    from adversaries.referees.fractional import FractionalReferee

    return FractionalReferee
