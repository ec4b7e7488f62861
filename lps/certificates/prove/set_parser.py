"""The grammar of statements about a set function.

A region of the Venn diagram is numbered by the bit mask of the letters that contain it. A set is a bit mask
of regions, so expressions are equal as masks exactly when they are equal for all values of the letters.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from typing import NamedTuple

from lps.certificates.prove.parser import NAME, Parser
from lps.certificates.prove.terms import Term, number, variable
from lps.errors import quoted
from lps.limits import MAX_NESTING, at_most
from lps.masks import mask_of

MAX_LETTERS = 8
_MAX_ARGUMENTS = 20
INSIDE = [mask_of(r for r in range(1 << MAX_LETTERS) if r >> i & 1) for i in range(MAX_LETTERS)]
_JOINS, _MEETS, _MINUSES = ("∪", "+"), ("&", "∩"), ("-", "∖", "\\")
_SYMBOLS = ("∅", "⊆")  # which no other statement has


class Extremum(NamedTuple):
    """The largest of the arguments if `sign` is 1, and the least if it is -1."""

    sign: int
    arguments: tuple[Term, ...]


@dataclass
class Vocabulary:
    """What the texts of one statement mention, each in order of appearance."""

    variables: Mapping[str, Term]
    letters: list[str] = field(default_factory=list)
    sets: dict[Term, int] = field(default_factory=dict)  # for each unknown f(...)
    extrema: dict[Term, Extremum] = field(default_factory=dict)  # inner ones first
    complete: bool = False  # whether a new letter is an error


class SetParser(Parser):
    """Reads each f(...), max, min and abs as an unknown, and lists it in the vocabulary."""

    def __init__(self, text: object, where: str, vocabulary: Vocabulary) -> None:
        # Each symbol is read as another token of its width, and then put back.
        source = text if isinstance(text, str) else ""
        super().__init__(re.sub("|".join(_SYMBOLS), "&", source) or text, where, vocabulary.variables)
        self.tokens = [(x if (x := source[at - 1 : at]) in _SYMBOLS else t, at) for t, at in self.tokens]
        self.vocabulary = vocabulary

    def emptied(self) -> int | None:
        """The regions that the whole text says are empty, if it relates sets and not values."""
        tokens = [token for token, _ in self.tokens]
        if "⊆" in tokens or tokens[-3:-1] == ["==", "∅"]:
            chain = [self._operand()]
            while self.take("⊆", "==" if self.peek(1) == "∅" else "⊆"):
                chain.append(self._operand())
            self.finish()
            return _union([a & ~b for a, b in pairwise(chain)])
        if not (relation := self.take("disjoint", "subset")):
            return None
        self.need("(")
        sets = self._operands()
        self.need(")")
        self.finish()
        if len(sets) < 2 or (relation == "subset" and len(sets) > 2):
            self.fail(f"{relation} takes two sets{' or more' * (relation == 'disjoint')}", 0)
        return _union([a & ~b if relation == "subset" else a & b for a, b in combinations(sets, 2)])

    def union(self) -> int:
        """Sets between commas, or none."""
        return 0 if self.peek() in (")", "|", "") else _union(self._operands())

    def _operands(self) -> list[int]:
        sets = [self._operand()]
        while self.take(","):
            sets.append(self._operand())
        return sets

    def _operand(self) -> int:
        """From left to right, which agrees with Python on & and -. Authors differ on how tightly ∪ binds."""
        mask, kinds = self._letter_or_bracket(), set()
        while operator := self.take(*_JOINS, *_MEETS, *_MINUSES):
            kinds.add(operator in _JOINS)
            if len(kinds) > 1:
                self.fail("a union next to an intersection or a difference needs brackets", self.position - 1)
            other = self._letter_or_bracket()
            mask = mask | other if operator in _JOINS else mask & (other if operator in _MEETS else ~other)
        return mask

    def _letter_or_bracket(self) -> int:
        if self.take("∅"):
            return 0
        if self.take("{"):
            if not self.take("}"):  # what holds for one element may fail for a set, and would be refuted
                self.fail("a letter stands for any set, so write f(A,e) without braces", self.position - 1)
            return 0
        if self.take("("):
            self._depth += 1
            if self._depth > MAX_NESTING:
                self.fail(f"nested more than {MAX_NESTING} deep, the limit")
            mask = _union(self._operands())
            self.need(")")
            self._depth -= 1
            return mask
        letter, letters = self.name(), self.vocabulary.letters
        if letter in self.vocabulary.variables:
            self.fail(f"{quoted(letter)} stands for any set here, and sets take no ranges", self.position - 1)
        if letter not in letters:
            if self.vocabulary.complete:
                self.fail(f"the statement has no letter {quoted(letter)}", self.position - 1)
            letters.append(letter)
            at_most(len(letters), MAX_LETTERS, "letters", self.where)
        return INSIDE[letters.index(letter)]

    def _atom(self) -> Term:
        token, start = self.peek(), self.position
        if self.take("f"):
            return self._value()
        if self.take("|"):
            inner = self.sum()
            self.need("|")
            return self._extremum("abs", [inner])
        if self.peek(1) == "(" and self.take("max", "min", "abs", "Max", "Min", "Abs"):
            token = token.lower()
            self.need("(")
            arguments = [self.sum()]
            while token != "abs" and self.take(","):
                arguments.append(self.sum())
            self.need(")")
            if token != "abs" and not 2 <= len(arguments) <= _MAX_ARGUMENTS:
                self.fail(f"{token} takes from 2 to {_MAX_ARGUMENTS} arguments", start)
            return self._extremum(token, arguments)
        if token in ("max", "min", "abs"):
            self.fail(f"expected '(' after {token}")
        if re.fullmatch(NAME, token) and token not in self.vocabulary.variables:
            self.fail(f"expected a number, f(...), max, min, abs or a name from --for, got {quoted(token)}")
        return super()._atom()

    def _value(self) -> Term:
        self.need("(")
        text, mask = self._spelt_union()
        if self.take("|"):
            known_text, known = self._spelt_union()
            both = ",".join(filter(None, (text, known_text)))
            value = self._unknown(both, mask | known) - self._unknown(known_text, known)
        else:
            value = self._unknown(text, mask)
        self.need(")")
        return value

    def _spelt_union(self) -> tuple[str, int]:
        start, mask = self.position, self.union()
        return "".join(token for token, _ in self.tokens[start : self.position]), mask

    def _unknown(self, text: str, mask: int) -> Term:
        self.vocabulary.sets[unknown := variable(f"f({text})")] = mask
        return unknown

    def _extremum(self, function: str, arguments: list[Term]) -> Term:
        name = f"{function}({', '.join(x.text for x in arguments)})"
        sign = -1 if function == "min" else 1
        if function == "abs":
            arguments = [arguments[0], -arguments[0]]
        if all(x.op == "number" for x in arguments):
            return number(sign * max(sign * x.value for x in arguments))
        if any(x.names & self.vocabulary.variables.keys() for x in arguments):
            self.fail(f"a name from --for cannot stand inside {function}", self.position - 1)
        self.vocabulary.extrema[unknown := variable(name)] = Extremum(sign, tuple(arguments))
        return unknown


def _union(sets: list[int]) -> int:
    whole = 0
    for mask in sets:
        whole |= mask
    return whole
