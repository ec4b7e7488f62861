"""The mark of a statement that is known to be false."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Erratum:
    """One flaw. It marks each claim that it makes false, and `check` fails unless it refutes them.

    Attributes
    ----------
    kind : {"failure", "typo", "missing hypothesis", "slip"}
        A failure is a finding: an argument or a construction needs a repair. The others are slips.
    explanation, consequence : str
        What is wrong, with the counterexample in words; and what survives.
    title, repair : str, optional
        A heading, and what to change.
    touches : tuple of str, optional
        The ids of statements that stay true, but whose proofs use the flawed one.

    Examples
    --------
    >>> erratum = verifier.Erratum("missing hypothesis", "It fails at k = 3.")
    >>> result = verifier.check(verifier.claim(range(9), erratum=erratum)(lambda k: k**2 <= 2**k))
    >>> result.claims[0].verdict, bool(result)
    ('refuted', True)
    """

    kind: Literal["failure", "typo", "missing hypothesis", "slip"]
    explanation: str
    consequence: str = ""
    title: str | None = None
    repair: str | None = None
    touches: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        if self.touches is not None:
            ids = (self.touches,) if isinstance(self.touches, str) else tuple(self.touches)
            object.__setattr__(self, "touches", ids)

    @property
    def is_finding(self) -> bool:
        """Whether it needs a repair, and is more than a slip."""
        return self.kind == "failure"

    @property
    def text(self) -> str:
        """The explanation, the repair and the consequence, as one paragraph."""
        return " ".join(filter(None, [self.explanation, self.repair, self.consequence]))
