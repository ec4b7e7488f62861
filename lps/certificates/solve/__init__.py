"""Certificates of offline optima. Each claim is a value, a solution that reaches it, and a bound."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TypeAlias

from lps.certificates.functions import Function
from lps.certificates.solve import ranksum, selection
from lps.certificates.solve.instance import Selection, read_instance
from lps.certificates.solve.program import Program, program_of, restricted_program
from lps.certificates.verdicts import Rejected, mapping, number, record, require
from lps.errors import quoted
from lps.fields import Json
from lps.numbers import Rational, exact_text

Interval: TypeAlias = tuple[Rational, Rational]
_Rule: TypeAlias = Callable[[object, str], Rational]
_CLAIM = ("opt", "solution", "bound")
_EXTRAS = {"packing": ["k_star"], "ranksum": ["lp1", "by_alpha"]}


def check(certificate: Json) -> str:
    """The statement that the certificate proves."""
    instance = read_instance(certificate.get("instance"), "instance")
    problem = "packing" if isinstance(instance, Function) else instance.problem
    record(certificate, "certificate", ["format", "kind", "instance", *_CLAIM], _EXTRAS.get(problem, ()))
    lower, upper = _optimum(instance, {name: certificate[name] for name in _CLAIM}, "")
    others = []
    if isinstance(instance, Selection):
        others = list(_ranksum_facts(instance, certificate))
    elif "k_star" in certificate:
        from lps.certificates.solve import packing

        k_star = packing.k_star(instance, certificate["k_star"], int(lower), "k_star")
        upper, others = min(upper, k_star[1]), [_fact("k*", k_star)]  # opt <= k*
    facts = "; ".join([_fact("opt", (lower, upper)), *others])
    return f"For this {problem} instance ({_describe(instance)}): {facts}."


def proved_optimum(instance: object, claim: object, where: str = "optimum") -> Interval:
    """The interval in which a claim {"opt", "solution", "bound"} proves the instance's optimum to lie."""
    return _optimum(read_instance(instance, "instance"), claim, f"{where}.")


def _optimum(instance: Function | Selection, claim: object, prefix: str) -> Interval:
    if isinstance(instance, Selection):
        return _proved(claim, prefix, instance.value, partial(selection.upper_bound, instance))
    from lps.certificates.solve import packing

    return _proved(claim, prefix, partial(packing.value, instance), partial(packing.upper_bound, instance))


def _proved(claim: object, prefix: str, value: _Rule, upper_bound: _Rule) -> Interval:
    """What the solution and the bound show, which must bear out the value that is claimed."""
    given = record(claim, prefix.rstrip("."), _CLAIM)
    ends = (
        given["opt"] if isinstance(given["opt"], Mapping) else dict.fromkeys(["lower", "upper"], given["opt"])
    )
    record(ends, f"{prefix}opt", ["lower"], ["upper"])
    claimed = {end: number(text, f"{prefix}opt") for end, text in ends.items()}
    lower = value(given["solution"], f"{prefix}solution")
    if lower != claimed["lower"]:
        raise Rejected(
            f"{prefix}solution: it is worth {exact_text(lower)}, not {exact_text(claimed['lower'])}"
        )
    upper = upper_bound(given["bound"], f"{prefix}bound")
    if upper > claimed.get("upper", upper):
        raise Rejected(f"{prefix}bound: it gives {exact_text(upper)}, not {exact_text(claimed['upper'])}")
    require(lower <= upper, f"{prefix}bound: it is below the value of the solution")
    return lower, upper


def _ranksum_facts(instance: Selection, certificate: Json) -> Iterator[str]:
    def proved(program: Program, claim: object, where: str, *, integral: bool) -> Interval:
        value = partial(ranksum.value, program, integral=integral)
        return _proved(claim, f"{where}.", value, partial(ranksum.upper_bound, program, integral=integral))

    if "lp1" in certificate:
        yield _fact("LP1", proved(program_of(instance), certificate["lp1"], "lp1", integral=False))
    guesses = mapping(certificate.get("by_alpha", {}), "by_alpha")
    for key in sorted(guesses, key=lambda key: (len(key), key)):
        require(bool(re.fullmatch(r"[1-9][0-9]{0,8}", key)), f"by_alpha: {quoted(key)} is not a guess")
        claims = record(guesses[key], f"by_alpha.{key}", ["opt", "lp"])
        for field, name, integral in ("opt", f"OPT_{key}", True), ("lp", f"LP2({key})", False):
            program = restricted_program(instance, int(key), integral=integral)
            yield _fact(name, proved(program, claims[field], f"by_alpha.{key}.{field}", integral=integral))


def _fact(name: str, interval: Interval) -> str:
    lower, upper = map(exact_text, interval)
    return f"{name} = {lower}" if lower == upper else f"{lower} <= {name} <= {upper}"


def _describe(instance: Function | Selection) -> str:
    size = f"{instance.size} element{'' if instance.size == 1 else 's'}"
    if isinstance(instance, Function):
        return f"{instance.type} on {size}, rank {exact_text(instance.full)}"
    agent = instance.agents[0]
    if instance.problem == "assignment":
        return f"{size}, agents: {len(instance.agents)}"
    matroid = f"{agent.matroid.type} matroid on {size}"
    if instance.problem == "ranksum":
        return f"{matroid}, rounds: {len(agent.payoffs)}"
    return f"{agent.payoffs[0].type} function, {matroid}"
