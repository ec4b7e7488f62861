"""The negation of a statement about a set function, in SMT-LIB. Nothing in it comes from a proof."""

from __future__ import annotations

import os
from collections.abc import Iterator

from lps import smtlib
from lps.certificates.prove.bernstein import CONSTANT, Form
from lps.certificates.prove.polymatroid import Claim, SetStatement
from lps.certificates.prove.terms import ONE
from verifier.inequalities.set_families import main_family
from verifier.inequalities.set_words import Words


def export_sets(path: str | os.PathLike[str], statement: SetStatement, wording: str) -> None:
    """Write the script. `wording` is the statement in full."""
    family, words = main_family(statement), Words(statement, statement.regions)
    names: dict[int, str | None] = {CONSTANT: None}
    names |= {mask: f"f{index}" for index, mask in enumerate(family.sets)}
    names |= {choice.key: f"m{index}" for index, choice in enumerate(statement.choices)}

    def linear(form: Form) -> str:
        return smtlib.linear((scale, names[key]) for key, scale in form.items())

    def claimed(claim: Claim) -> str:
        products = (
            smtlib.joined("*", [*(f"x{i}" for i, n in enumerate(powers) for _ in range(n)), linear(form)])
            for powers, form in claim.polynomial.items()
        )
        return f"({claim.relation} {smtlib.joined('+', products)} 0.0)"

    body = []
    for index, mask in enumerate(family.sets):
        body += [smtlib.comment(f"f({words.name(mask)})"), smtlib.real(f"f{index}")]
    body += [smtlib.comment("The axioms of the class."), *["(assert (= f0 0.0))"] * statement.monotone]
    for axiom in family.axioms:
        left, right = (smtlib.linear((1, names[mask]) for mask in side) for side in axiom)
        body.append(f"(assert (>= {left} {right}))")
    for choice in statement.choices:
        name, options = names[choice.key], [linear(option) for option in choice.options]
        body += [smtlib.comment(choice.text), smtlib.real(f"{name}")]
        body += [f"(assert ({'>=' if choice.sign > 0 else '<='} {name} {option}))" for option in options]
        body.append(f"(assert {smtlib.joined('or', (f'(= {name} {option})' for option in options))})")
    body += _ranges(statement)
    for index, (scales, relation) in enumerate(statement.hypotheses):
        body += [f"; given {index + 1}", f"(assert ({relation.replace('==', '=')} {linear(scales)} 0.0))"]
    body += [
        "; The negated statement.",
        f"(assert (not {smtlib.joined('and', map(claimed, statement.claims))}))",
    ]
    about = [
        f"The answer unsat confirms: {wording}.",
        "Taken on trust: that the last assertions are the hypotheses and the statement, and that each axiom "
        "is an instance of the class's definition, for the sets named above the unknowns.",
        "The answer sat refutes it, because values that meet these axioms extend to a function of the class."
        if family.support is not None
        else "The answer sat says nothing, because the sets generate too many others to list all axioms.",
    ]
    if factors := dict.fromkeys(claim.factor.text for claim in statement.claims if claim.factor is not ONE):
        about.append(f"Also on trust: that it is multiplied by a positive factor, {', '.join(factors)}.")
    mixed = any(values.integer and values.high is None for values in statement.ranges.values())
    smtlib.write_script(path, about, "QF_NIRA" if mixed else "QF_NRA" if statement.ranges else "QF_LRA", body)


def _ranges(statement: SetStatement) -> Iterator[str]:
    for index, ((name, values), (low, high)) in enumerate(
        zip(statement.ranges.items(), statement.box, strict=True)
    ):
        yield from (smtlib.comment(name), smtlib.real(x := f"x{index}"))
        yield f"(assert ({'<' if values.low_open else '<='} {smtlib.number(low)} {x}))"
        if high is None:
            if values.integer:
                yield from (f"(declare-const n{index} Int)", f"(assert (= {x} (to_real n{index})))")
            continue
        yield f"(assert ({'<' if values.high_open else '<='} {x} {smtlib.number(high)}))"
        if values.integer:  # in binary, since solvers do far worse on mixed non-linear arithmetic
            bits = {f"bit{index}_{i}": 2**i for i in range(int(high - low).bit_length())}
            yield from (f"(declare-const {bit} Bool)" for bit in bits)
            digits = (f"(ite {bit} {smtlib.number(worth)} 0.0)" for bit, worth in bits.items())
            yield f"(assert (= {x} {smtlib.joined('+', [smtlib.number(low), *digits])}))"
