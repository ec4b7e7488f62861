"""What a search for a proof or a counterexample comes back with."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from lps.certificates.prove.goals import Goal
from lps.fields import Json
from lps.numbers import Enclosure

Verdict: TypeAlias = Literal["proved", "refuted", "unknown"]


@dataclass(frozen=True)
class Conclusion:
    verdict: Verdict
    evidence: Json = field(default_factory=dict)  # the fields of the certificate
    steps: tuple[str, ...] | None = None
    counterexample: dict[str, Fraction | Enclosure] | None = None
    reason: str | None = None
    notes: tuple[str, ...] = ()
    vouched: frozenset[Goal] = frozenset()  # goals for which only a solver speaks
