"""Trees, lemmas and points as plain JSON, for workers and for the certificate."""

from __future__ import annotations

import json
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from adversaries.bounds.comparisons import ONE, ONE_IS_POSITIVE, Comparison
from adversaries.bounds.lemmas import Lemma
from adversaries.bounds.paths import Distribution
from lps.exact.forms import Form, Point
from lps.fields import Json, number_json
from lps.numbers import narrowed


def point_json(point: Point, size: int) -> Json:
    return {
        "one": number_json(point[ONE]),
        "values": [number_json(point.get(mask, 0)) for mask in range(1 << size)],
    }


def read_point(form: Json) -> Point:
    return {j: narrowed(Fraction(entry)) for j, entry in [(ONE, form["one"]), *enumerate(form["values"])]}


def _form_json(form: Form) -> Json:
    return {"one" if j == ONE else str(j): number_json(coefficient) for j, coefficient in form}


class _Table:
    """A list of JSON values without repeats."""

    def __init__(self) -> None:
        self.entries: list[Any] = []
        self._places: dict[str, int] = {}

    def index(self, entry: Any) -> int:
        place = self._places.setdefault(json.dumps(entry), len(self.entries))
        if place == len(self.entries):
            self.entries.append(entry)
        return place


class TreeProof:
    """The nodes found so far, each under its tree and the answers that lead to it."""

    def __init__(self) -> None:
        self._comparisons, self._lemmas = _Table(), _Table()
        self._nodes: list[tuple[int, str, Json]] = []
        self._indexed: dict[Comparison | Lemma, int] = {}

    def fork(self, tree: int, answers: str, comparison: Comparison) -> None:
        self._nodes.append((tree, answers, {"if": self._comparison(comparison)}))

    def empty(self, tree: int, answers: str, lemma: Lemma) -> None:
        self._nodes.append((tree, answers, {"empty": self._lemma(lemma)}))

    def leaf(
        self, tree: int, answers: str, distribution: Distribution, cover: Sequence[tuple[int, Lemma]]
    ) -> None:
        kept = [[mask, number_json(chance)] for mask, chance in distribution]
        rivals = [[mask, self._lemma(lemma)] for mask, lemma in cover]
        self._nodes.append((tree, answers, {"kept": kept, "rivals": rivals}))

    def _comparison(self, comparison: Comparison) -> int:
        if comparison not in self._indexed:
            entry: Json = {"form": _form_json(comparison.form)}
            if comparison.irrational:
                entry["irrational"] = [
                    {"factor": _form_json(factor), "lower": number_json(lower), "upper": number_json(upper)}
                    for factor, lower, upper in comparison.irrational
                ]
            self._indexed[comparison] = self._comparisons.index(entry)
        return self._indexed[comparison]

    def _lemma(self, lemma: Lemma) -> int:
        if lemma not in self._indexed:
            terms: list[list[object]] = [
                [number_json(weight), *axiom] for axiom, weight in lemma.axioms.items()
            ]
            for decision, weight in lemma.premises.items():
                rule: list[object] = ["one"]
                if decision != ONE_IS_POSITIVE:
                    rule = ["yes" if decision.answer else "no", self._comparison(decision.comparison)]
                terms.append([number_json(weight), *rule])
            self._indexed[lemma] = self._lemmas.index(terms)
        return self._indexed[lemma]

    def part(self) -> Json:
        """What `absorb` takes."""
        return {
            "comparisons": self._comparisons.entries,
            "lemmas": self._lemmas.entries,
            "nodes": [list(node) for node in self._nodes],
        }

    def absorb(self, part: Json) -> None:
        """Add the nodes that another explorer found."""
        comparisons = [self._comparisons.index(entry) for entry in part["comparisons"]]
        lemmas = [
            self._lemmas.index([[*t[:2], comparisons[t[2]]] if t[1] in ("yes", "no") else t for t in terms])
            for terms in part["lemmas"]
        ]
        for tree, answers, node in part["nodes"]:
            if "if" in node:
                node = {"if": comparisons[node["if"]]}
            elif "empty" in node:
                node = {"empty": lemmas[node["empty"]]}
            else:
                node = {"kept": node["kept"], "rivals": [[mask, lemmas[i]] for mask, i in node["rivals"]]}
            self._nodes.append((tree, answers, node))

    def finished(self, orders: Sequence[Sequence[int]]) -> Json:
        """The tables, and each tree in preorder with "no" before "yes"."""
        trees: list[Json] = [{"order": list(order), "nodes": []} for order in orders]
        for tree, _, node in sorted(self._nodes, key=lambda entry: entry[:2]):
            trees[tree]["nodes"].append(node)
        return {"comparisons": self._comparisons.entries, "lemmas": self._lemmas.entries, "trees": trees}
