"""A claim as a line of the page's ledger."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from lps.errors import InputError, quoted
from lps.functions.reader import read_function
from lps.numbers import exact_text
from verifier.ledger.trial import ClaimResult
from verifier.pages.drawing import of_function
from verifier.pages.markings import Marking
from verifier.pages.picture import picture_of
from verifier.pages.svg import Figure
from verifier.pages.values import clipped
from verifier.problems import read_instance
from verifier.results import Row

_LONGEST = 5000  # characters of one part of a counterexample


@dataclass(frozen=True)
class Line:
    """A claim with its counterexample, drawn where that is an instance or a function."""

    claim: ClaimResult
    paper: str
    counterexample: list[Row]
    figure: Figure | None
    corrected: Line | None


def line(claim: ClaimResult) -> Line:
    """What the page shows of a claim."""
    parts = claim.counterexample or {}
    return Line(
        claim,
        claim.paper,
        [(name, clipped(_text(part), _LONGEST)) for name, part in parts.items()],
        _figure(parts.get("instance")),
        None if claim.corrected is None else line(claim.corrected),
    )


def _text(part: object) -> str:
    def spelt(value: object) -> str:
        return exact_text(value) if isinstance(value, Fraction) else quoted(value)

    return part if isinstance(part, str) else json.dumps(part, ensure_ascii=False, default=spelt)


def _figure(form: object) -> Figure | None:
    if not isinstance(form, Mapping):
        return None
    try:
        if "problem" in form:
            drawing = picture_of(read_instance(form, "instance")).drawing()
        else:
            drawing = of_function(read_function(form, "instance"))
    except InputError:  # a claim may put anything under this name, and it is shown as text in any case
        return None
    return replace(drawing.figure("Counterexample", Marking()), remark=drawing.key)
