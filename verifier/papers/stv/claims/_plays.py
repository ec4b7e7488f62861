"""Exact chances and measures of the paper's algorithms."""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

from adversaries import measures
from adversaries.algorithm import Algorithm
from adversaries.play.chance import Script
from adversaries.play.exact import expect
from adversaries.play.session import Session
from lps.numbers import Certain, ends, ratio
from verifier import Matroid, Secretary
from verifier.problems.secretary.measures import terms
from verifier.problems.secretary.referee import SecretaryReferee
from verifier.registry import resolve
from verifier.toolkit import members


@lru_cache(maxsize=1024)
def algorithm(name: str, **parameters: Hashable) -> Algorithm:
    """One of the paper's algorithms. It is cached because inspecting a class costs more than a small play."""
    return resolve(f"stv.{name}", parameters)


def as_instance(case: Matroid | Secretary) -> Secretary:
    """A matroid with the default weights, which fall with the index."""
    return case if isinstance(case, Secretary) else Secretary(case)


def chances(case: Matroid | Secretary, name: str, **parameters: Hashable) -> tuple[Certain, ...]:
    """Each element's chance to be kept, under a random order."""
    return expect(as_instance(case), algorithm(name, **parameters), None).selected or ()


def exact_chances(case: Matroid | Secretary, name: str, **parameters: Hashable) -> tuple[Fraction, ...]:
    """The same, for an algorithm whose coins are rational."""
    found = list(map(ends, chances(case, name, **parameters)))
    if any(lower != upper for lower, upper in found):
        raise TypeError(f"stv.{name} has an irrational coin")
    return tuple(lower for lower, _ in found)


def play(case: Matroid | Secretary, player: Algorithm, order: Iterable[int], coins: Script) -> list[int]:
    """The elements that are kept in one order, under one outcome of the coins."""
    session = Session(SecretaryReferee(as_instance(case)), player, coins)
    return [element for element in order if session.send(element)]


def measure(case: Matroid | Secretary, name: str, selected: Sequence[Certain]) -> Certain:
    """The share of the optimum that these chances achieve."""
    return ratio(*measures.least(terms(as_instance(case), name), selected))


def optimum(matroid: Matroid, mask: int) -> list[int]:
    """OPT of a set, best first."""
    return matroid.greedy(members(mask))
