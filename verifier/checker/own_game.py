"""Certificates of `game` for a user's own problem. The caller supplies the object; no file ever names it."""

from typing import Any

from lps.certificates.request_answer import check_strategies
from lps.certificates.verdicts import record, require
from lps.fields import Json

_FIELDS = ("format", "kind", "problem", "goal", "parameters", "randomised", "ratio", "algorithm", "adversary")


def check(certificate: Json, subject: Any, name: str) -> str:
    """The statement that both strategies prove of this object. `name` is how the statement calls it."""
    record(certificate, "certificate", _FIELDS)
    randomised, ratio = certificate["randomised"], certificate["ratio"]
    require(isinstance(randomised, bool), "randomised: expected true or false")
    require(certificate["goal"] == subject.goal, "goal: the class has the other one")
    trust = check_strategies(subject, randomised, ratio, certificate["algorithm"], certificate["adversary"])
    if certificate["adversary"] is None:
        kind = "E value / E opt of a policy"
    else:
        kind = "ratio of a deterministic algorithm"
        kind = "ratio of a randomised algorithm against an oblivious adversary" if randomised else kind
    return f"The best {kind} for {name} is exactly {ratio}{trust}."
