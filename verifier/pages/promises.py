"""What a built-in algorithm's paper promises on the instance of a result."""

from dataclasses import dataclass

from lps.budget import checkpoint, exhausted, limits
from lps.errors import VerifierError
from lps.numbers import Certain, between
from lps.reals import enclose
from verifier.problems import named
from verifier.registry import builtin_class, builtin_names
from verifier.results import Result

_SECONDS = 2  # a promise may rest on k*, which is hard to compute
_MAX_ARRIVALS = 5000


@dataclass(frozen=True)
class Promise:
    """The guarantee in words, and as a ratio if it says something about this result."""

    text: str
    ratio: Certain | None = None
    measure: str | None = None
    side: str = "at least"


def promise_of(result: Result, *, any_parameters: bool = False) -> Promise | None:
    """A name in a result file is only ever looked up among the built-ins, so no file can run code."""
    name, instance = getattr(result, "algorithm", None), getattr(result, "instance", None)
    if instance is None or name not in builtin_names():
        return None
    algorithm = builtin_class(name)
    if algorithm.problem != instance.problem or not hasattr(algorithm, "guarantee"):
        return None
    guarantee = algorithm.guarantee
    text = guarantee.text + (f" ({guarantee.measure} measure)" if guarantee.measure else "")
    if getattr(result, "parameters", None) and not any_parameters:
        return Promise(f"{text}; it is stated for the default parameters")
    if named(instance.problem).random_order and isinstance(getattr(result, "order", None), tuple):
        return Promise(f"{text}; it is stated for a random order")
    if instance.size > _MAX_ARRIVALS:
        return Promise(f"{text}; not computed for so large an instance")
    try:
        with limits(_SECONDS):
            checkpoint()
            if (ratio := guarantee.ratio(instance)) is None:
                return Promise(
                    f"{text}; {'not computed in time' if exhausted() else 'no bound on this instance'}"
                )
            around = enclose(ratio)
    except VerifierError as error:
        return Promise(f"{text}; not computed: {error}")
    side = "at least" if named(instance.problem).goal == "max" else "at most"
    return Promise(text, between(around.lower, around.upper), guarantee.measure, side)
