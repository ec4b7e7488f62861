"""The findings of a finished run, in the form that lps.certificates.bound reads."""

from collections.abc import Sequence

from adversaries.bounds.records import TreeProof, point_json
from adversaries.bounds.worst_case import Findings
from lps.fields import Json
from lps.numbers import exact_text


def certified(found: Findings, proof: TreeProof, orders: Sequence[Sequence[int]]) -> Json:
    """The claims, the worst function and the trees."""
    worst, size = found.worst, len(orders[0])
    return {
        "lower": exact_text(found.floor),
        "upper": exact_text(worst.ratio),
        "attained": found.attained,
        "worst": {
            "tree": worst.tree,
            "witness": point_json(worst.witness, size),
            "limit": point_json(worst.limit, size),
        },
        **proof.finished(orders),
    }
