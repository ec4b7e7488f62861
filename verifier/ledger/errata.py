"""The errata page, written from a run of the ledger: `python -m verifier.ledger.errata docs/errata.md`."""

import json
import sys
from collections import Counter
from collections.abc import Iterator
from typing import get_args

from lps.storage import write_text
from verifier.ledger.trial import ClaimResult, Verdict
from verifier.verbs.check import CheckResult, check

_INTRODUCTION = """\
# Errata

Statements of the [five papers](papers.md) that fail as printed in the version we read, each with the
smallest counterexample in its scope and a corrected form. `make errata` writes this page from a run of
`verifier check`.

The counterexamples and verdicts are computed. The wording of each statement, its classification and the
remarks on consequences are model-written and have had no outside review. A corrected form is checked only as
far as its scope says. Defects in pseudocode and in unnumbered remarks are on the papers' own pages.

| Kind | Meaning |
| --- | --- |
| typo | The intended statement is clear, and holds. |
| missing hypothesis | It fails only in cases that the authors seem not to have meant, such as loops. |
| failure | It fails on inputs that it is meant for. |
"""
_LONGEST = 700  # characters of a counterexample; the command prints all of it


def errata_page(result: CheckResult) -> str:
    """The page, as Markdown."""
    papers: dict[str, list[ClaimResult]] = {}
    for claim in result.claims:
        papers.setdefault(claim.id.partition(".")[0], []).append(claim)
    parts = [_INTRODUCTION, "## Verdicts\n", "\n".join(_counts(papers)) + "\n"]
    for paper, claims in papers.items():
        if refuted := [claim for claim in claims if claim.verdict == "refuted"]:
            parts.append(f"## [{paper}](../verifier/papers/{paper}/README.md)\n")
            parts += ["\n".join(_entry(claim)) + "\n" for claim in refuted]
    if unsettled := [claim for claim in result.claims if claim.verdict in ("unchecked", "vacuous")]:
        parts += ["## Not checked\n", "".join(f"- `{c.id}`: {_text(c.reason or '')}\n" for c in unsettled)]
    return "\n".join(parts)


def _counts(papers: dict[str, list[ClaimResult]]) -> Iterator[str]:
    verdicts = get_args(Verdict)
    yield "| Paper | " + " | ".join(verdicts) + " |"
    yield "| --- " * (len(verdicts) + 1) + "|"
    for name, claims in [*papers.items(), ("all", [claim for each in papers.values() for claim in each])]:
        counts = Counter(claim.verdict for claim in claims)
        yield f"| {name} | " + " | ".join(str(counts[verdict]) for verdict in verdicts) + " |"


def _entry(claim: ClaimResult) -> Iterator[str]:
    yield f"### `{claim.id}`: {claim.erratum.kind if claim.erratum else 'not classified'}\n"
    yield f"- **As printed.** {_text(claim.statement)}"
    if claim.erratum:
        yield f"- **Why it fails.** {_text(claim.erratum.explanation)}"
    if corrected := claim.corrected:
        cases = (
            ""
            if corrected.verdict == "proved"
            else f", {corrected.cases:,} case{'s' * (corrected.cases != 1)}"
        )
        checked = f"{corrected.verdict}{cases}: {_text(corrected.scope)}"
        yield f"- **Corrected.** {_text(corrected.statement)} ({checked})"
    if claim.erratum and claim.erratum.consequence:
        yield f"- **Main results.** {_text(claim.erratum.consequence)}"
    yield f"\n```text\n$ verifier check {claim.id}"
    for name, value in (claim.counterexample or {}).items():
        text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        yield f"{name}: {text if len(text) <= _LONGEST else text[:_LONGEST] + ' ...'}"
    yield "```"


def _text(text: str) -> str:
    """Formulas hold characters that Markdown would read as emphasis, links or tags."""
    return "".join(f"\\{c}" if c in "\\*_[]<" else c for c in text)


if __name__ == "__main__":
    ledger = check(jobs=2)
    if ledger.status:
        sys.exit(f"{ledger}\nthe ledger does not pass, so the page was left as it is")
    write_text(sys.argv[1], errata_page(ledger))
