"""The errata page, written from a run of the ledger: `python -m verifier.ledger.errata docs/errata.md`."""

import json
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import get_args

from lps.storage import write_text
from verifier.ledger.erratum import Erratum
from verifier.ledger.steps import StepResult
from verifier.ledger.trial import ClaimResult, Verdict
from verifier.verbs.check import CheckResult, check

_INTRODUCTION = """\
# Errata

What fails as printed in the versions of the [five papers](papers.md) that we read. A [finding](#findings)
needs a repair to an argument or a construction. A [slip](#slips) is put right in a line.

We assume what every reader assumes, such as no loops or n ≥ 2, and each claim's scope names it. An asymptotic
statement is not refuted by a smallest case, nor an existence theorem by a flaw in one construction.

`make errata` writes this page from a run of `verifier check`, which computes the counterexamples and
verdicts. The wording and the classification are model-written and have had no outside review. A corrected
form is checked only as far as its scope says.
"""
_SLIPS = """\
## Slips

`verifier check ID` prints the statement, a counterexample and the corrected form.

| Statements | Slip | Correction |
| --- | --- | --- |"""
_VERDICTS = """\
## Verdicts

The [verdicts](claims.md#verdicts) are those of the statements as printed. The last three columns count
statements again: those whose corrected form is proved, those with a proved [step](claims.md#steps), and those
whose bound is [trivial](claims.md#trivial-bounds) on its scope.
"""
_LONGEST = 700  # characters of a counterexample; the command prints all of it


@dataclass
class Entry:
    """One flaw, with the statements and the steps of proofs that it makes false."""

    erratum: Erratum
    claims: list[ClaimResult] = field(default_factory=list)
    steps: list[tuple[str, StepResult]] = field(default_factory=list)  # each with its claim's id

    @property
    def ids(self) -> list[str]:
        """Of the claims that show the flaw."""
        return list(dict.fromkeys([*(claim.id for claim in self.claims), *(id for id, _ in self.steps)]))


def entries(claims: Iterable[ClaimResult]) -> list[Entry]:
    """The flaws that a run confirmed. Claims of one paper with equal errata share an entry."""
    found: dict[tuple[str, Erratum], Entry] = {}
    for claim in claims:
        if claim.erratum and claim.verdict == "refuted":
            found.setdefault((claim.paper, claim.erratum), Entry(claim.erratum)).claims.append(claim)
        for step in claim.all_steps:
            if step.erratum and step.verdict == "refuted":
                entry = found.setdefault((claim.paper, step.erratum), Entry(step.erratum))
                entry.steps.append((claim.id, step))
    return list(found.values())


def errata_page(result: CheckResult) -> str:
    """The page, as Markdown."""
    flaws = entries(result.claims)
    parts = [_INTRODUCTION]
    if findings := [entry for entry in flaws if entry.erratum.is_finding]:
        parts += ["## Findings\n", *("\n".join(_finding(entry)) + "\n" for entry in findings)]
    if slips := [entry for entry in flaws if not entry.erratum.is_finding]:
        parts.append("\n".join([_SLIPS, *map(_slip, slips)]) + "\n")
    parts += [_VERDICTS, "\n".join(_counts(result.claims)) + "\n"]
    if unsettled := [claim for claim in result.claims if claim.verdict in ("unchecked", "vacuous")]:
        parts += ["## Not checked\n", "".join(f"- `{c.id}`: {_text(c.reason or '')}\n" for c in unsettled)]
    return "\n".join(parts)


def _finding(entry: Entry) -> Iterator[str]:
    erratum, paper = entry.erratum, entry.ids[0].partition(".")[0]
    yield f"### [{paper}](../verifier/papers/{paper}/README.md): {_text(erratum.title or entry.ids[0])}\n"
    for claim in entry.claims:
        yield f"- **As printed** (`{claim.id}`). {_text(claim.statement)}"
    for id, step in entry.steps:
        yield f"- **As printed** (in the proof of `{id}`). {_text(step.statement)}"
    yield f"- **Counterexample.** {_text(erratum.explanation)}"
    if erratum.repair:
        yield f"- **Repair.** {_text(erratum.repair)}"
    for claim in entry.claims:
        if form := claim.corrected:
            cases = f"{form.cases:,} case{'s' * (form.cases != 1)}"
            scope = "" if form.verdict == "proved" else f", {cases}: {_text(form.scope)}"
            yield f"- **Corrected** (`{claim.id}`). {_text(form.statement)} ({form.verdict}{scope})"
    yield f"- **What survives.** {_text(erratum.consequence)}{_touched(erratum)}"
    yield "\n```text"
    for claim in entry.claims:
        yield f"$ verifier check {claim.id}"
        for name, value in (claim.counterexample or {}).items():
            text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            yield f"{name}: {text if len(text) <= _LONGEST else text[:_LONGEST] + ' ...'}"
    for id, step in entry.steps:
        yield f"$ verifier check {id}\nstep refuted: {step.reason or step.statement}"
    yield "```"


def _slip(entry: Entry) -> str:
    erratum = entry.erratum
    repair = erratum.repair or " ".join(c.corrected.statement for c in entry.claims if c.corrected)
    correction = _text(f"{repair} {erratum.consequence}".strip()) + _touched(erratum)
    cells = _listed(entry.ids), _text(erratum.explanation), correction
    return _row(cell.replace("|", "\\|") for cell in cells)


def _touched(erratum: Erratum) -> str:
    return f" It touches the proof of {_listed(erratum.touches)}." if erratum.touches else ""


def _counts(claims: tuple[ClaimResult, ...]) -> Iterator[str]:
    columns = [*get_args(Verdict), "corrected and proved", "with a proved step", "trivial"]
    yield _row(["Paper", *columns])
    yield _row(["---"] * (len(columns) + 1))
    for name in [*dict.fromkeys(claim.paper for claim in claims), "all"]:
        own = [claim for claim in claims if name in (claim.paper, "all")]
        verdicts = Counter(claim.verdict for claim in own)
        counts = [
            *(verdicts[verdict] for verdict in get_args(Verdict)),
            sum(claim.corrected is not None and claim.corrected.verdict == "proved" for claim in own),
            sum(any(step.verdict == "proved" for step in claim.all_steps) for claim in own),
            sum(any(form.trivial for form in claim.forms) for claim in own),
        ]
        yield _row([name, *map(str, counts)])


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _listed(ids: Iterable[str]) -> str:
    return ", ".join(f"`{id}`" for id in ids)


def _text(text: str) -> str:
    """Formulas hold characters that Markdown would read as emphasis, links or tags."""
    return "".join(f"\\{c}" if c in "\\*_[]<" else c for c in text)


if __name__ == "__main__":
    ledger = check(jobs=2)
    if ledger.status:
        sys.exit(f"{ledger}\nthe ledger does not pass, so the page was left as it is")
    write_text(sys.argv[1], errata_page(ledger))
    kinds = Counter(entry.erratum.is_finding for entry in entries(ledger.claims))
    print(f"for the README: {len(ledger.claims)} statements, {kinds[True]} findings, {kinds[False]} slips")
