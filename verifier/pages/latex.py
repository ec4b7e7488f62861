"""A result as a table or a statement for a paper."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from lps.certificates.prove.polymatroid import CLASSES, key_text
from lps.numbers import Enclosure, Estimate, Value
from verifier.own_problems.words import policy_cells
from verifier.pages import headings, tex
from verifier.pages.values import reciprocal

if TYPE_CHECKING:
    from verifier.results import Result

_ROWS_TO_A_PAGE = 12  # of a list or a ledger; a longer table must be able to break
_MAX_POLICY = 40
_MAX_CHANCES = 20
_LABELS = {"k*": "$k^*$", "min frequency": r"$F_{\min}$"}
_LEFT_OUT = {"instance", "sent", "selected", "solution", "k* witness", "colours", "moves", "worst leaf"}
_CLASSES = {
    words: words.replace("f() = 0", r"$f(\emptyset) = 0$").replace(" f", " $f$") + " (a comma is a union)"
    for words in CLASSES.values()
}


def latex(result: Result) -> str:
    """LaTeX source. Only long tables need a package, and their first line names it."""
    writers = {"prove": _statement, "recheck": _certificate, "check": _ledger, "list": _listing}
    return with_remarks(writers.get(result.verb, _summary)(result), result)


def with_remarks(body: str, result: Result) -> str:
    """The body, and then the result's notes and its limit."""
    remarks = [f"Note: {tex.text(note)}" for note in result.notes]
    if result.stopped:
        remarks.append(f"\\textbf{{Not finished:}} {tex.text(result.stopped)}")
    return "\n\n".join([body, *(f"\\noindent {remark}" for remark in remarks)])


def tabular(columns: Sequence[str | float], rows: Sequence[Sequence[str]], heads: Sequence[str] = ()) -> str:
    """A column is "l", or the share of the line at which its text wraps."""
    long = bool(heads) and len(rows) > _ROWS_TO_A_PAGE
    name = "longtable" if long else "tabular"
    layout = "".join(c if isinstance(c, str) else f"p{{{c}\\linewidth}}" for c in columns)
    lines = [r"% needs \usepackage{longtable}"] * long + [
        f"\\begin{{{name}}}{{@{{}}{layout}@{{}}}}",
        r"\hline",
    ]
    if heads:
        lines += [" & ".join(heads) + r" \\", r"\hline" + r"\endhead" * long]
    return "\n".join([*lines, *(" & ".join(row) + r" \\" for row in rows), r"\hline", f"\\end{{{name}}}"])


def _summary(result: Any) -> str:
    """The result's own table, with every value typeset from the number itself."""
    values: dict[str, Value] = {**headings.numbers(result), **(getattr(result, "measures", None) or {})}
    guesses = {f"α = {alpha}": guess for alpha, guess in (getattr(result, "by_alpha", None) or {}).items()}
    rows = []
    for label, words in result.rows():
        if label in values:
            rows.append((_LABELS.get(label, tex.text(label)), tex.value(values[label])))
            if label == "ratio" and (inverse := reciprocal(values[label])) is not None:
                rows.append(("opt/value", tex.value(inverse)))
        elif label in guesses:
            opt, lp = map(tex.value, (guesses[label].opt, guesses[label].lp))
            rows.append((tex.text(label), f"$\\mathrm{{OPT}}_\\alpha$: {opt}; LP2: {lp}"))
        elif label == "proof":
            rows.append((label, tex.text(result.proof)))
        elif label not in (*_LEFT_OUT, "policy"):
            rows.append(
                (_LABELS.get(label, tex.text(label)), r" \newline ".join(map(tex.text, words.split("\n"))))
            )
    rows += _chances_and_samples(result)
    wide = any(len(words) > 70 for _, words in rows)
    return tabular(["l", 0.7 if wide else "l"], rows) + _policy(result)


def _policy(result: Any) -> str:
    """A game's optimal algorithm as a second table, if that fits on a page."""
    if not (policy := getattr(result, "policy", None)) or result.policy_size > _MAX_POLICY:
        return ""
    heads, rows = policy_cells(policy)
    return "\n\n" + tabular(["l"] * len(heads), [[*map(tex.text, row)] for row in (heads, *rows)])


def _chances_and_samples(result: Any) -> Iterator[tuple[str, str]]:
    chances = getattr(result, "selected", None) or ()
    if len(chances) <= _MAX_CHANCES and not getattr(result, "trace", None):
        yield from ((f"$\\Pr[{e}\\mbox{{ is kept}}]$", tex.value(chance)) for e, chance in enumerate(chances))
    if isinstance(ratio := getattr(result, "ratio", None), Estimate):
        yield "samples", f"{ratio.samples:,}, with seed {ratio.seed}"


def _statement(result: Any) -> str:
    words, _, given = result.statement.partition(", given ")
    claim, _, scope = words.partition(" for all ")
    sentence = tex.formula(claim)
    if scope:
        sentence += " for all " + " and ".join(_CLASSES.get(x) or _range(x) for x in scope.split(" and "))
    if given:
        sentence += ", given " + " and ".join(map(tex.formula, given.split(" and ")))
    lines = [f"\\noindent\\textbf{{{result.verdict.capitalize()}.}} {sentence}."]
    if result.verdict == "refuted":
        lines = [f"\\noindent\\textbf{{Refuted.}} It is false that {sentence}."]
    if result.counterexample:
        equations = (
            f"{tex.formula(key_text(result.statement, key))} "
            f"{'' if isinstance(x, Enclosure) else '$=$ '}{tex.value(x)}"
            for key, x in result.counterexample.items()
        )
        lines.append(f"A counterexample has {', '.join(equations)}.")
    if result.reason:
        lines.append(f"Reason: {tex.text(result.reason)}.")
    return "\n".join(lines)


def _range(source: str) -> str:
    """A range of integers becomes a pair of inequalities."""
    if not (match := re.fullmatch(r"(\S+) in ([^\[\],]+?)\.\.([^\[\],]+)", source.strip())):
        return tex.formula(source)
    name, low, high = (part.strip() for part in match.groups())
    ends = [end for end in (low, high) if end.lstrip("+- ") not in ("oo", "inf")]
    chain = [*[low] * (low in ends), name, *[high] * (high in ends)]
    return "integers " + (f"{tex.formula(name)} with " * bool(ends)) + tex.formula(" <= ".join(chain))


def _certificate(result: Any) -> str:
    head, words = ("Certified", result.statement) if result.valid else ("Certificate rejected", result.flaw)
    return f"\\noindent\\textbf{{{head}.}} {tex.text(words or '')}"


def _ledger(result: Any) -> str:
    rows = []
    for first in result.claims:
        claim, name = first, tex.text(first.id)
        while claim is not None:
            verdict = claim.verdict + f" ({claim.cases:,})" * (claim.verdict in ("exhaustive", "sampled"))
            reach = f"Scope: {claim.scope}" if claim.verdict in ("exhaustive", "sampled") else claim.reason
            words = tex.text(claim.statement) + (f" \\newline \\emph{{{tex.text(reach)}}}" if reach else "")
            rows.append((name, words, verdict + r" \textbf{(failed)}" * claim.failed))
            claim, name = claim.corrected, r"\quad corrected"
    return tabular([0.24, 0.53, 0.14], rows, ["Claim", "Statement", "Verdict (cases)"])


def _listing(result: Any) -> str:
    rows = [(tex.text(item.name), tex.text(item.summary)) for item in result.items]
    return tabular([0.34, 0.6], rows, ["Name", "Summary"])
