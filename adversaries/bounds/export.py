"""A finished decision tree and the negation of its bound, in SMT-LIB.

No lemma is written, and each class is stated from its definition and not from the engine's rows. A branch
that the engine found empty counts as a failure of the bound, so the solver must show that it is empty.
"""

import os
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from lps import smtlib
from lps.errors import quoted
from lps.fields import Json
from lps.functions.base import Matroid
from lps.masks import members, submasks
from lps.numbers import from_exact_text

_CLASSES = {
    "monotone": "monotone submodular function f that is 0 on the empty set",
    "coverage": "weighted coverage function f",
    "additive": "non-negative additive function f",
    "submodular": "non-negative submodular function f",
}


def export_bound(path: str | os.PathLike[str], found: Json, matroids: Sequence[Matroid]) -> None:
    """Write the script for the fields of a certificate. Each of its trees has one of the matroids."""
    size, bound = matroids[0].size, smtlib.number(_rational(found["lower"]))
    body = [
        smtlib.comment("fN is f on the set with the bit mask N. Elements are numbered in arrival order."),
        *(smtlib.real(f"f{mask}") for mask in range(1 << size)),
        *_axioms(found["over"], size),
        smtlib.comment("The comparisons that the algorithm makes."),
        *(line for entry in enumerate(found["comparisons"]) for line in _comparison(*entry)),
        smtlib.real("rival"),
        f"(define-fun enough ((value Real)) Bool (>= value (* {bound} rival)))",
    ]
    for index, (tree, matroid) in enumerate(zip(found["trees"], matroids, strict=True)):
        independent = filter(matroid.independent_mask, range(1 << size))
        body += [
            smtlib.comment(f"The order {tree['order']}. Some independent set is worth at least `rival`."),
            f"(define-fun reached{index} () Bool",
            f"  {smtlib.joined('or', (f'(>= f{mask} rival)' for mask in independent))})",
            smtlib.comment("The tree. A leaf has the expected value; `false` marks a branch with no leaf."),
            f"(define-fun tree{index} () Bool",
            *_tree(tree["nodes"]),
        ]
    failures = (f"(and reached{index} (not tree{index}))" for index in range(len(matroids)))
    body += [smtlib.comment("The negated statement."), f"(assert {smtlib.joined('or', failures)})"]
    smtlib.write_script(path, _about(found, matroids[0]), "QF_LRA", body)


def _about(found: Json, matroid: Matroid) -> list[str]:
    name = quoted(found["algorithm"], 200)
    name += f" with {quoted(found['parameters'], 200)}" if found["parameters"] else ""
    trusted = [
        f"that {name} makes the comparisons listed, and ends with the sets and chances listed",
        "that the independent sets listed are those of the matroid",
    ]
    if found["orders"] == "any":
        trusted.append("that every arrival order gives the same renumbered matroid as one that is listed")
    if any("irrational" in comparison for comparison in found["comparisons"]):
        trusted.append("that the algorithm's irrational constants lie in the intervals listed")
    return [
        f"The answer unsat confirms: on this matroid of {matroid.size} elements and rank {matroid.rank()}, "
        f"in each order listed, every {_CLASSES[found['over']]} reaches a leaf of the decision tree, and "
        f"there the algorithm's expected value is at least {found['lower']} times that of every independent "
        "set. The file does not state that this bound is the best.",
        f"Taken on trust: {'; '.join(trusted)}.",
    ]


def _axioms(over: str, size: int) -> Iterator[str]:
    sets, singletons = range(1 << size), [1 << element for element in range(size)]
    if over in ("coverage", "additive"):
        holders = sets[1:] if over == "coverage" else singletons
        yield smtlib.comment("wN is the weight of the points that exactly the elements of N cover.")
        for held in holders:
            yield f"{smtlib.real(f'w{held}')} (assert (>= w{held} 0.0))"
        for mask in sets:
            covered = smtlib.joined("+", (f"w{held}" for held in holders if held & mask))
            yield f"(assert (= f{mask} {covered}))"
        return
    yield smtlib.comment("Submodular: f(S + a) + f(S + b) >= f(S + a + b) + f(S).")
    for a, b in combinations(singletons, 2):
        for rest in submasks(sets[-1] - a - b):
            yield f"(assert (>= (+ f{rest | a} f{rest | b}) (+ f{rest | a | b} f{rest})))"
    if over == "submodular":
        yield smtlib.comment("Non-negative.")
        yield from (f"(assert (>= f{mask} 0.0))" for mask in sets)
    else:
        yield smtlib.comment("Monotone, and 0 on the empty set.")
        yield from (f"(assert (>= f{mask} f{mask ^ 1 << e}))" for mask in sets for e in members(mask))
        yield "(assert (= f0 0.0))"


def _rational(value: int | str) -> Fraction:
    return from_exact_text(value) if isinstance(value, str) else Fraction(value)


def _form(form: Json, times: int | str = 1) -> str:
    scale = _rational(times)
    return smtlib.linear((scale * _rational(x), None if k == "one" else f"f{k}") for k, x in form.items())


def _comparison(index: int, comparison: Json) -> Iterator[str]:
    """An irrational multiple of a form is an unknown between two rational multiples, in either order."""
    summands = [_form(comparison["form"])]
    for place, term in enumerate(comparison.get("irrational", ())):
        summands.append(name := f"irrational{index}_{place}")
        low, high = (_form(term["factor"], term[end]) for end in ("lower", "upper"))
        yield f"{smtlib.real(name)} (assert (or (<= {low} {name} {high}) (<= {high} {name} {low})))"
    yield f"(define-fun above{index} () Bool (> {smtlib.joined('+', summands)} 0.0))"


def _tree(nodes: Sequence[Json]) -> Iterator[str]:
    """The nodes, which are in preorder with "no" first, as one term that also closes its definition."""
    unsettled = [(1, 1)]  # the depth of each subtree to come, and the brackets that close after it
    for node in nodes:
        depth, brackets = unsettled.pop()
        if "if" in node:
            unsettled += [(depth + 1, brackets + 1), (depth + 1, 0)]
            yield f"{' ' * depth}(ite (not above{node['if']})"
        elif "empty" in node:
            yield f"{' ' * depth}false{')' * brackets}"
        else:
            value = smtlib.linear((_rational(chance), f"f{mask}") for mask, chance in node["kept"])
            yield f"{' ' * depth}(enough {value}){')' * brackets}"
