"""What a step of a proof must show."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from lps.certificates.prove import terms
from lps.certificates.prove.enclosures import enclosure
from lps.certificates.prove.facts import Fact, Partial
from lps.certificates.prove.intervals import BITS, INF, Interval
from lps.certificates.prove.terms import NoStep, Term


class Range(NamedTuple):
    """The values of a variable. An end is a constant that is defined, or None for infinity, which is open.

    The finite ends of a range of integers are whole numbers, and closed.
    """

    low: Term | None
    high: Term | None
    low_open: bool = False
    high_open: bool = False
    integer: bool = False

    def end(self, upper: bool) -> tuple[Term | None, bool]:
        return (self.high, self.high_open) if upper else (self.low, self.low_open)

    def with_end(self, upper: bool, end: Term | None, is_open: bool) -> Range:
        return (
            self._replace(high=end, high_open=is_open) if upper else self._replace(low=end, low_open=is_open)
        )

    def facts(self, value: Term) -> list[Fact]:
        """That a value lies between the ends."""
        above = [Fact(value - self.low, ">" if self.low_open else ">=")] if self.low else []
        return above + ([Fact(self.high - value, ">" if self.high_open else ">=")] if self.high else [])

    def __str__(self) -> str:
        low, high = self.low or "-oo", self.high or "oo"
        return (
            f"{low}..{high}" if self.integer else f"{'[('[self.low_open]}{low}, {high}{'])'[self.high_open]}"
        )


@lru_cache(maxsize=4096)
def interval(values: Range, bits: int = BITS) -> Interval:
    low = enclosure(values.low, {}, bits).low if values.low else -INF
    high = enclosure(values.high, {}, bits).high if values.high else INF
    if low > high or (low == high and (values.low_open or values.high_open)):
        raise NoStep("a range is empty")
    return Interval(low, high, values.low_open, values.high_open)


@dataclass(frozen=True)
class Goal:
    """`term relation 0` at each point of the ranges where the term is defined and `given` is true.

    Two more relations are about a limit whose body is defined from some point on: it `exists` as a real
    number, or it is `infinite`, that is +oo.
    """

    term: Term
    relation: str
    variables: tuple[tuple[str, Range], ...]
    given: tuple[Fact, ...]

    @cached_property
    def ranges(self) -> dict[str, Range]:
        return dict(self.variables)

    @cached_property
    def box(self) -> dict[str, Interval]:
        return {name: interval(values) for name, values in self.variables}

    def asking(self, term: Term, relation: str | None = None) -> Goal:
        """Another question about the same points."""
        return goal(Fact(term, relation or self.relation), self.ranges, self.given)

    def on(self, name: str, values: Range) -> Goal:
        return goal(Fact(self.term, self.relation), self.ranges | {name: values}, self.given)

    def rewritten(
        self, old: Term, new: Term, *added: Fact, ranges: Mapping[str, Range] | None = None
    ) -> Goal:
        """The goal with `old` replaced throughout, and with more hypotheses or variables."""
        fact, *given = substituted([Fact(self.term, self.relation), *self.given], {old: new})
        return goal(fact, {**self.ranges, **(ranges or {})}, [*given, *added])

    def without(self, index: int) -> Goal:
        return replace(self, given=self.given[:index] + self.given[index + 1 :])

    def fresh(self, name: str) -> str:
        return terms.fresh(name, self.ranges)

    def __str__(self) -> str:
        ranges = ", ".join(f"{name} in {values}" for name, values in self.variables)
        given = ", ".join(map(str, self.given))
        return f"{Fact(self.term, self.relation)}{ranges and ' for '}{ranges}{given and ' given '}{given}"


def substituted(facts: Iterable[Fact], changes: Mapping[Term, Term]) -> list[Fact]:
    return [Fact(terms.replaced(fact.term, changes), fact.relation) for fact in facts]


def goal(fact: Fact, ranges: Mapping[str, Range], given: Iterable[Fact] = ()) -> Goal:
    """A goal without variables that are fixed or unused, and without hypotheses that plainly hold."""
    if fixed := {terms.variable(name): x.low for name, x in ranges.items() if x.low and x.low is x.high}:
        fact, *given = substituted([fact, *given], fixed)
    box = {name: interval(values) for name, values in ranges.items()}
    kept = tuple(x for x in dict.fromkeys(given) if not _plainly_holds(x, box))
    names = fact.term.names.union(*(x.term.names for x in kept))
    return Goal(fact.term, fact.relation, tuple((name, ranges[name]) for name in sorted(names)), kept)


def _plainly_holds(fact: Fact, box: Mapping[str, Interval]) -> bool:
    if fact.relation == "==":
        return fact.term is terms.ZERO
    return enclosure(fact.term, box).satisfies(fact.relation)


def is_integer(term: Term, ranges: Mapping[str, Range]) -> bool:
    """Whether the term's form shows that it takes only whole values."""
    if term.op == "name":
        return ranges[term.text].integer
    if term.op in ("add", "mul", "abs", "max", "number", "pow"):
        whole = term.value.denominator == 1 and (term.op != "pow" or term.value > 0)
        return whole and all(is_integer(x, ranges) for x in term.args)
    return term.op == "floor"


def takes_whole_values(term: Term, ranges: Mapping[str, Range]) -> bool:
    """As `is_integer`, and it also knows that 2**k, n**k and n! are whole for k, n >= 0."""
    box = {name: interval(ranges[name]) for name in term.names}

    def natural(x: Term) -> bool:
        return takes_whole_values(x, ranges) and enclosure(x, box).satisfies(">=")

    if term.op == "exp":
        logs = [x for x in terms.parts(term.args[0], "mul") if x.op == "log" and terms.whole(x.args[0])]
        return len(logs) == 1 and natural(term.args[0] / logs[0])
    if term.op == "power":
        return takes_whole_values(term.args[0], ranges) and natural(term.args[1])
    if term.op == "pow" and term.args[0].op == "rfact":
        return term.value == -1 and takes_whole_values(term.args[0].args[0], ranges)
    if term.op in ("add", "mul", "abs", "max") or (term.op == "pow" and term.value > 0):
        return term.value.denominator == 1 and all(takes_whole_values(x, ranges) for x in term.args)
    return is_integer(term, ranges)


def ways_to_be_defined(partial: Partial, ranges: Mapping[str, Range]) -> list[list[Fact]]:
    """Lists of facts, of which any one makes the operation defined."""
    base, exponent = partial
    if exponent is None:
        return [[Fact(base, ">")]]
    if exponent.op == "number":
        if exponent.value.denominator == 1:
            return [[Fact(base, "!=")] if exponent.value < 0 else []]
        return [[Fact(base, ">" if exponent.value < 0 else ">=")]]
    ways = [[Fact(base, ">")], [Fact(base, ">="), Fact(exponent, ">=")]]
    return [*ways, [Fact(exponent, ">=")], [Fact(base, "!=")]] if is_integer(exponent, ranges) else ways


def conditions(term: Term, name: str | None = None) -> list[Fact]:
    """Facts that make a term defined, or with `name`, those of its subterms in which that occurs."""
    facts = []
    for x in terms.subterms(term):
        if name is not None and name not in x.names:
            continue
        if x.op in terms.BINDERS:
            raise NoStep("the rule does not look inside a sum, a product, an integral or a limit")
        if x.op == "harmonic":
            facts.append(Fact(x.args[0] + terms.ONE, ">"))
        if x.op in ("log", "pow", "power"):
            exponent = terms.number(x.value) if x.op == "pow" else None
            facts += ways_to_be_defined(Partial(x.args[0], exponent), {})[0]
    return list(dict.fromkeys(facts))


def continuity(term: Term, name: str) -> list[Fact]:
    """Facts that make a term continuous in one variable, provided that its other parts are defined."""
    if any(x.op == "floor" and name in x.names for x in terms.subterms(term)):
        raise NoStep("floor is not continuous")
    return conditions(term, name)


def plainly_defined(term: Term, box: Mapping[str, Interval]) -> bool:
    if terms.nodes(term, *terms.BINDERS):
        return False
    return all(enclosure(x.term, box).satisfies(x.relation) for x in conditions(term))
