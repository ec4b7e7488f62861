"""Premise trees. Both answers to every comparison must be settled, so the leaves cover all functions."""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias

from lps.budget import checkpoint
from lps.certificates.bound.forms import RULES, Form, Functions, total
from lps.certificates.verdicts import choice, entries, integer, mapping, number, record, require
from lps.numbers import Rational

Premise: TypeAlias = tuple[int, bool]  # a comparison, and whether its form is above 0


class CheckedComparison(NamedTuple):
    """Where every factor is at least 0, the compared form lies between `low` and `high`."""

    low: Form
    high: Form
    factors: list[Form]

    def implied(self, answer: bool) -> Form:
        """A form that is above 0 after "yes", or at least 0 after "no"."""
        return self.high if answer else total([(-1, self.low)])

    def forcing(self, answer: bool) -> Form:
        """A form that gives "yes" when it is above 0, or "no" when it is at least 0."""
        return self.low if answer else total([(-1, self.high)])


class CheckedLemma(NamedTuple):
    """`form` is at least 0, and above 0 if strict, for every function that meets the premises."""

    form: Form
    premises: frozenset[Premise]
    strict: bool


class CheckedLeaf(NamedTuple):
    path: tuple[Premise, ...]
    value: Form  # what the algorithm gets
    strict: bool  # whether every function here whose optimum is not 0 is above the bound


class TreeChecker:
    """The tables of a certificate, and the lower bound that its trees must prove."""

    def __init__(self, functions: Functions, comparisons: object, lemmas: object, lower: Rational) -> None:
        self.functions, self.lower = functions, lower
        self.comparisons = [self._comparison(*entry) for entry in entries(comparisons, "comparisons")]
        self._lemmas = [self._lemma(*entry) for entry in entries(lemmas, "lemmas")]

    def _comparison(self, value: object, where: str) -> CheckedComparison:
        fields = record(value, where, ["form"], ["irrational"])
        low = high = self.functions.read_form(fields["form"], f"{where}.form")
        factors = []
        for entry, place in entries(fields.get("irrational", []), f"{where}.irrational"):
            term = record(entry, place, ["factor", "lower", "upper"])
            factors.append(factor := self.functions.read_form(term["factor"], f"{place}.factor"))
            least = number(term["lower"], f"{place}.lower")
            low = total([(1, low), (least, factor)])
            high = total([(1, high), (number(term["upper"], f"{place}.upper", least), factor)])
        return CheckedComparison(low, high, factors)

    def _lemma(self, value: object, where: str) -> CheckedLemma:
        checkpoint()
        parts, premises, strict = [], set(), False
        for entry, place in entries(value, where):
            term = [item for item, _ in entries(entry, place)]
            require(len(term) >= 2, f"{place}: expected a multiplier and a rule")
            weight, rule = number(term[0], place), choice(term[1], place, ["yes", "no", "one", *RULES])
            require(weight > 0, f"{place}: the multiplier is not positive")
            if rule in RULES:
                parts.append((weight, self.functions.axiom(rule, term[2:], place)))
                continue
            require(
                len(term) == (2 if rule == "one" else 3), f"{place}: the wrong length for the rule {rule}"
            )
            strict |= rule != "no"
            if rule == "one":
                parts.append((weight, {"one": 1}))
            else:
                index = integer(term[2], place, most=len(self.comparisons) - 1)
                premises.add((index, rule == "yes"))
                parts.append((weight, self.comparisons[index].implied(rule == "yes")))
        return CheckedLemma(total(parts), frozenset(premises), strict)

    def leaves(self, nodes: object, where: str, independent: set[int]) -> Iterator[CheckedLeaf]:
        """Check a tree that is listed in preorder, with "no" before "yes"."""
        rivals = sorted(independent)
        if self.functions.monotone:  # some base is then optimal, and the empty set is worth 0
            rank = max(mask.bit_count() for mask in rivals)
            rivals = [mask for mask in rivals if mask and mask.bit_count() == rank]
        unsettled: list[tuple[Premise, ...]] = [()]
        for node, place in entries(nodes, where):
            checkpoint()
            require(bool(unsettled), f"{place}: the tree is already complete")
            path = unsettled.pop()
            if "if" in mapping(node, place):
                index = integer(record(node, place, ["if"])["if"], place, most=len(self.comparisons) - 1)
                for factor in self.comparisons[index].factors:
                    require(self._non_negative(factor, path), f"{place}: the sign of a factor is not known")
                unsettled += [(*path, (index, True)), (*path, (index, False))]
            elif "empty" in node:
                strict, _ = self._apply(record(node, place, ["empty"])["empty"], place, set(path), {})
                require(
                    strict, f"{place}: the lemma has no strict inequality, so the branch may not be empty"
                )
            else:
                yield self._leaf(record(node, place, ["kept", "rivals"]), place, path, independent, rivals)
        require(not unsettled, f"{where}: the leaves do not cover all cases")

    def _non_negative(self, factor: Form, path: tuple[Premise, ...]) -> bool:
        return all(coefficient > 0 for coefficient in factor.values()) or any(
            self.comparisons[index].implied(answer) == factor for index, answer in path
        )

    def _leaf(
        self,
        node: dict[str, Any],
        where: str,
        path: tuple[Premise, ...],
        independent: set[int],
        rivals: list[int],
    ) -> CheckedLeaf:
        distribution = []
        for entry, place in entries(node["kept"], f"{where}.kept"):
            (kept, _), (chance, _) = entries(entry, place, 2)
            require(integer(kept, place) in independent, f"{place}: the set is not independent")
            distribution.append((number(chance, place, 0), kept))
        require(sum(chance for chance, _ in distribution) == 1, f"{where}.kept: the chances do not sum to 1")
        value, known, all_strict = self.functions.sum_of(distribution), set(path), True
        for entry, place in entries(node["rivals"], f"{where}.rivals"):
            (listed, _), (index, _) = entries(entry, place, 2)
            mask = integer(listed, place, most=self.functions.ground)
            strict, rest = self._apply(index, place, known, total([(1, value), (-self.lower, {mask: 1})]))
            all_strict &= strict or mask in rest
            rivals = [r for r in rivals if r != mask and not (self.functions.monotone and r & mask == r)]
        require(not rivals, f"{where}.rivals: no lemma covers the sets with the masks {rivals[:5]}")
        return CheckedLeaf(path, value, all_strict)

    def _apply(self, index: object, where: str, known: set[Premise], goal: Form) -> tuple[bool, Form]:
        """The goal must be a lemma plus a rest that is never negative. Returns strictness and the rest."""
        lemma = self._lemmas[integer(index, where, most=len(self._lemmas) - 1)]
        require(lemma.premises <= known, f"{where}: the lemma uses an answer that is not on this path")
        rest = total([(1, goal), (-1, lemma.form)])
        require(all(c > 0 for c in rest.values()), f"{where}: the lemma does not add up to the inequality")
        return lemma.strict, rest
