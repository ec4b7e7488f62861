"""Linear forms in the values of f, and the axioms of each class of functions.

A form maps masks, and "one" for its constant term, to coefficients.
"""

import itertools
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from lps.certificates.verdicts import integer, mapping, number, require
from lps.errors import quoted
from lps.masks import members, submasks
from lps.numbers import Rational

Form: TypeAlias = dict[int | str, Rational]

CLASSES = {
    "monotone": "monotone submodular f with f(∅) = 0",
    "coverage": "weighted coverage function f",
    "additive": "non-negative additive f",
    "submodular": "non-negative submodular f",
}
# For each rule, how many sets it names and the classes in which it holds.
RULES = {
    "submodular": (2, tuple(CLASSES)),
    "monotone": (2, ("monotone", "coverage", "additive")),
    "coverage": (1, ("coverage", "additive")),
    "subadditive": (1, ("monotone", "coverage", "additive")),
    "superadditive": (1, ("additive",)),
}


def total(parts: Iterable[tuple[Rational, Form]]) -> Form:
    """A weighted sum of forms, without its zeros."""
    form: Form = {}
    for weight, part in parts:
        for key, coefficient in part.items():
            form[key] = form.get(key, 0) + weight * coefficient
    return {key: coefficient for key, coefficient in form.items() if coefficient}


def value_at(form: Form, point: Form) -> Rational:
    return sum(coefficient * point[key] for key, coefficient in form.items())


class Functions:
    """One class of functions on the elements 0..size-1. All are non-negative."""

    def __init__(self, name: str, size: int) -> None:
        self.name, self.size, self.ground = name, size, (1 << size) - 1
        self.monotone = name != "submodular"
        self._keys: dict[str, int | str] = {"one": "one", **{str(mask): mask for mask in range(1 << size)}}

    def sum_of(self, terms: Iterable[tuple[Rational, int | str]]) -> Form:
        """A weighted sum of values. f(∅) is left out of the classes where it is 0."""
        return total((weight, {key: 1}) for weight, key in terms if key != 0 or not self.monotone)

    def read_form(self, value: object, where: str) -> Form:
        fields = mapping(value, where)
        for key in fields:
            require(
                key in self._keys, f'{where}: {quoted(key)} is neither a mask up to {self.ground} nor "one"'
            )
        return self.sum_of(
            (number(entry, f"{where}.{key}"), self._keys[key]) for key, entry in fields.items()
        )

    def axiom(self, rule: str, sets: list[object], where: str) -> Form:
        """The form that a rule says is at least 0."""
        count, classes = RULES[rule]
        require(
            self.name in classes, f"{where}: the rule {rule} does not hold for every {CLASSES[self.name]}"
        )
        require(len(sets) == count, f"{where}: the rule {rule} takes {count} masks, got {len(sets)}")
        masks = [integer(mask, where, most=self.ground) for mask in sets]
        a, b = masks[0], masks[-1]
        if rule == "submodular":
            return self.sum_of([(1, a), (1, b), (-1, a | b), (-1, a & b)])
        if rule == "monotone":
            require(a & b == a, f"{where}: the set {a} is not a subset of the set {b}")
            return self.sum_of([(1, b), (-1, a)])
        if rule == "coverage":  # the weight of the points that lie in the sets of `a` and in no others
            require(a != 0, f"{where}: the rule coverage takes a set that is not empty")
            return self.sum_of((1 if s.bit_count() % 2 else -1, self.ground - a + s) for s in submasks(a))
        sign = 1 if rule == "subadditive" else -1
        return self.sum_of([(-sign, a), *((sign, 1 << element) for element in members(a))])

    def require_member(self, point: Form, where: str) -> None:
        """The values, which are not negative, must be those of a function of the class."""
        require(not self.monotone or point[0] == 0, f"{where}: f(∅) is not 0")
        for rule, *sets in self._definition():
            broken = value_at(self.axiom(str(rule), sets, where), point) < 0
            require(
                not broken, f"{where}: the function breaks the rule {rule} at {', '.join(map(str, sets))}"
            )

    def _definition(self) -> Iterator[list[object]]:
        singletons = [1 << element for element in range(self.size)]
        for a, b in itertools.combinations(singletons, 2):
            yield from (["submodular", rest | a, rest | b] for rest in submasks(self.ground - a - b))
        if self.monotone:
            yield from (["monotone", self.ground - a, self.ground] for a in singletons)
        if self.name in ("coverage", "additive"):
            rule = "coverage" if self.name == "coverage" else "superadditive"
            yield from ([rule, mask] for mask in range(1, self.ground + 1))
