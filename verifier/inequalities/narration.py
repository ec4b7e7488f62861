"""A proof as lines for a reader. Each line is a goal with its reason; the goals it needs follow, indented."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from verifier.inequalities.proofs import ProofTree

_MAX_LINES = 200
_MAX_WIDTH = 400
_ENCLOSURES = ("bound", "near", "centred")
_REASONS = {
    "bound": "by interval arithmetic",
    "near": "by orders of magnitude at an end of {0}",
    "centred": "by the mean value theorem and interval arithmetic",
    "split": "cut {0} at {1}",
    "peel": "at an end of {0}, and away from it",
    "widen": "on a wider range of {0}",
    "cases": "by cases",
    "sides": "by comparing with 0",
    "simplify": "simplify",
    "factor": "by the signs of its factors; even powers are not negative",
    "divide": "divide by {0}",
    "unfold": "write a**b as exp(b*log(a))",
    "unfloor": "write floor(t) as t less a part in [0, 1)",
    "remainder": "write floor(m/d) as m/d less a part in [0, 1 - 1/d], with d = {1}",
    "exclude": "a hypothesis fails here",
    "contrapose": "by contraposition",
    "use": "subtract {1} times a hypothesis",
    "narrow": "a hypothesis bounds {1}",
    "pivot": "solve a hypothesis for {1}",
    "concave": "concave in {0}, and true at both ends",
    "valley": "least at {0} = {1}",
    "exponential": "take exp of both sides",
    "apart": "as the sum of {0} and the rest",
    "logarithms": "take logarithms in a hypothesis",
    "align": "simplify, by the recurrences of its parts",
    "stirling": "by an asymptotic series, with a share of its next term as the error",
    "slack": "write the integer {1} as its bound plus a new integer",
    "whole": "an integer above -1 is not negative",
    "residues": "by the remainder of {0} modulo {1}",
    "name_floor": "write floor(t) as an integer m with m <= t < m + 1",
    "coefficients": "a polynomial with no negative coefficient in the gaps between its sorted variables",
    "write_out": "write out the terms",
    "cut": "cut the range at {1}",
    "termwise": "term by term, the body is {2} {1}",
    "gather": "as one sum or integral",
    "telescope": "it telescopes, with F(i) = {1}",
    "antiderivative": "by the antiderivative {1}",
    "integral_test": "compare the sum with its integral",
    "exponentiate": "write the product as exp of a sum",
    "evaluate": "by the closed form {1}",
    "limit": "by the rules for limits",
    "eventually": "compare with {1} from {2} on",
    "squeeze": "between {1} and {2} from {3} on",
    "known_series": "by the {1} series at {2}",
    "partial_sum": "at most the whole {1} series at {2}",
    "solver": "by the solver z3, with no certificate",
}


def narrated(proofs: Sequence[ProofTree], claims: int) -> tuple[str, ...]:
    """The last `claims` proofs are of the comparisons; those before show that the statement is defined."""
    needs = {
        x.goal: x for x in proofs[: len(proofs) - claims] if x.goal.term.names or x.step[0] != "bound"
    }.values()
    lines = [line for x in needs for line in _lines(x, "", "defined, since ")]
    lines += [line for x in proofs[len(proofs) - claims :] for line in _lines(x, "", "")]
    if len(lines) > _MAX_LINES:
        lines[_MAX_LINES:] = [f"... and {len(lines) - _MAX_LINES:,} more steps, which a certificate holds"]
    return tuple(lines)


def _reason(proof: ProofTree) -> str:
    rule, *args = proof.step
    if rule == "compare":
        return f"compare both sides to the power {args[1]}" if args[1] else "take logarithms of both sides"
    if rule == "induction":
        times = "" if args[1] == "1" else f"{args[1]} times "
        return f"by induction on {args[0]}: the base, and the next term less {times}this one"
    if rule == "monotone":
        name, upper, _, how = args
        end = proof.goal.ranges[name].end(upper)[0] or ("oo" if upper else "-oo")
        place = f"at {name} = {end}" if how == "value" else f"in the limit {name} -> {end}"
        return f"{'decreasing' if upper else 'increasing'} in {name}, and true {place}"
    return _REASONS[rule].format(*args)


def _lines(proof: ProofTree, indent: str, prefix: str) -> Iterator[str]:
    goal = str(proof.goal)
    goal = goal if len(goal) <= _MAX_WIDTH else goal[:_MAX_WIDTH] + "..."
    rules = [x.step[0] for _, x in proof.walk()]
    if "split" in rules and set(rules) <= {"split", "exclude", *_ENCLOSURES}:
        yield f"{indent}{prefix}{goal}: by interval arithmetic on {rules.count('split') + 1:,} pieces"
        return
    yield f"{indent}{prefix}{goal}: {_reason(proof)}"
    for premise in {x.goal: x for x in proof.premises}.values():
        if premise.goal.term.op != "number" or premise.step[0] != "bound":
            yield from _lines(premise, indent + "  ", "")
