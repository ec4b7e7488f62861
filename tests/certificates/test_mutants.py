"""Seeded mutants of sound certificates. None may crash the checker, or make it state something false."""

import json
import re
from fractions import Fraction
from random import Random

import pytest

import verifier
from lps.certificates.verdicts import Rejected
from lps.errors import InputError
from lps.optima.large import best_selection
from tests.optima import brute, samples
from tests.optima.choosing import choosers_of, confirmed
from verifier.certify import claim
from verifier.checker.certificates import check
from verifier.problems import read_instance
from verifier.problems.ranksum.programs import relaxation

JUNK = [None, True, -1, 0, 1, 99, "", "x0_0", "-1", "1/2", [], [[]], {}, {"rule": "marginals"}]
PACKINGS = [
    {"type": "coverage", "sets": [[0, 1], [1, 2], [0, 2], [0], [1, 2]]},
    {"type": "graphic", "edges": [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]},
    {"type": "connectivity", "edges": [[0, 1, 2], [0, 1, 3], [2, 3], [1, 2, 3], [0, 3]]},
    {"type": "table", "values": [0, 2, 2, 3, 2, 3, 3, 3]},
]


def sound_certificate(rng, problem, path):
    if problem == "packing":
        verifier.solve({"problem": problem, "function": rng.choice(PACKINGS)}, certificate=path)
        return json.loads(path.read_text())
    instance = read_instance(samples.instance(rng, problem, rng.randint(3, 5)), "sample")
    verifier.solve(instance, certificate=path)
    certificate = json.loads(path.read_text())
    if rng.random() < 0.8:  # the rules that large instances get, in place of enumeration
        choosers = choosers_of(instance)
        certificate |= claim(confirmed(instance, choosers, best_selection(choosers, certify=True)))
    return certificate


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def mutate(rng, certificate):
    part = rng.choice([name for name in certificate if name not in ("format", "kind")] + ["instance"] * 2)
    inside = places(certificate[part]) if isinstance(certificate[part], dict | list) else []
    holder, key = rng.choice([(certificate, part), *inside])
    old, roll = holder[key], rng.random()
    if roll < 0.1:
        holder[key] = json.loads(json.dumps(rng.choice(JUNK)))
    elif type(old) is int:
        holder[key] = old + rng.choice([-1, 1, 2])
    elif isinstance(old, str) and re.fullmatch(r"\d+(/\d+)?", old):
        holder[key] = str(Fraction(old) + rng.choice([-1, 1, Fraction(1, 2), 5]))
    elif isinstance(old, list) and old and roll < 0.6:
        old.insert(rng.randrange(len(old) + 1), json.loads(json.dumps(rng.choice(old))))
    elif holder is not certificate:
        del holder[key]


def facts(statement):
    for fact in statement.rpartition("): ")[2].rstrip(".").split("; "):
        words = fact.split()
        name, lower, upper = (
            (words[0], words[2], words[2]) if len(words) == 3 else (words[2], words[0], words[4])
        )
        yield name, Fraction(lower), Fraction(upper)


def truth(instance, name):
    if name == "opt":
        return brute.opt(instance)
    if name == "k*":
        f, elements = instance.function.evaluate, range(instance.size)
        return min(
            sum(f(mask | 1 << e) - f(mask) for e in elements) // (instance.function.full_value - f(mask))
            for mask in range(1 << instance.size)
            if f(mask) < instance.function.full_value
        )
    if name.startswith("OPT_"):
        return brute.guess_opt(instance, int(name[4:]))
    return relaxation(
        instance, None if name == "LP1" else int(name[4:-1])
    ).value  # shares no code with the checker


@pytest.mark.parametrize("problem", ["packing", "secretary", "disposal", "assignment", "ranksum"])
def test_no_accepted_mutant_states_something_false(problem, tmp_path):
    rng, judged, rejected = Random(problem), 0, 0
    for _ in range(12):
        text = json.dumps(sound_certificate(rng, problem, tmp_path / "proof.json"))
        for _ in range(60):
            mutant = json.loads(text)
            for _ in range(rng.choice([1, 1, 2])):
                mutate(rng, mutant)
            if problem != "packing" and rng.random() < 0.4:  # a claim that any bound bears out
                agents = json.loads(text)["solution"] if problem == "assignment" else []
                mutant |= {"opt": {"lower": "0"}, "solution": [[] for _ in agents]}
            try:
                statement = check(mutant)
            except Rejected:
                rejected += 1
                continue
            try:
                instance = read_instance(mutant["instance"], "mutant")
            except InputError:  # the checker ignores what has no bearing on a value, such as a drawing
                continue
            judged += 1
            for name, lower, upper in facts(statement):
                assert lower <= truth(instance, name) <= upper, (statement, mutant)
    assert judged > 40
    assert rejected > 200
