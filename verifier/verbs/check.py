"""`check`: whether claims hold."""

import json
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, replace
from itertools import chain
from textwrap import fill
from types import CodeType
from typing import Any

from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import limits
from lps.errors import InputError, LimitReached, RuleViolation, quoted
from lps.fields import Json
from verifier.ledger import source
from verifier.ledger.cases import each_case, plain
from verifier.ledger.claim import Claim
from verifier.ledger.code import Code
from verifier.ledger.library import find_claims, paper_claims, papers
from verifier.ledger.trial import ClaimResult, try_claim, unchecked
from verifier.results import Result, Row, to_json

_DETAILED = 8  # up to this many claims, the table shows everything about each
_STEPS = 12  # that it shows of one claim; the JSON form has all


@dataclass(frozen=True, kw_only=True)
class CheckResult(Result):
    """The answer of `check`. It is true only if no claim failed and no limit was reached.

    Attributes
    ----------
    claims : tuple of ClaimResult
        One for each claim.
    depth : {"quick", "full"}
        Which scopes were covered.

    Examples
    --------
    >>> bool(verifier.check(verifier.claim(over=range(4))(lambda k: k < 3)))
    False
    """

    verb = "check"
    claims: tuple[ClaimResult, ...]
    depth: str

    __eq__ = Result._same_answer

    @property
    def status(self) -> int:
        return 1 if any(claim.failed for claim in self.claims) else super().status

    def rows(self) -> list[Row]:
        rows = [(c.id, summary(c, detailed=c.failed or len(self.claims) <= _DETAILED)) for c in self.claims]
        failures = sum(claim.failed for claim in self.claims)
        return [*rows, ("total", _tally(self.claims) + (f"; {failures} FAILED" if failures else ""))]


def _tally(claims: Sequence[ClaimResult]) -> str:
    """How many claims have each verdict, with the trivial ones apart; and what became of their steps."""
    verdicts = _counted(claim.standing for claim in claims)
    steps = _counted(step.verdict for claim in claims for step in claim.all_steps)
    return f"{verdicts}; steps: {steps}" if steps else verdicts


def _counted(words: Iterable[str]) -> str:
    return ", ".join(f"{count} {word}" for word, count in Counter(words).most_common())


def summary(claim: ClaimResult, *, detailed: bool) -> str:
    """A claim's verdict for people: one line, or all that is known."""
    head: str = claim.verdict
    if claim.verdict in ("exhaustive", "sampled"):
        head += f", {claim.cases:,} case{'s' * (claim.cases != 1)}"
    if claim.trivial:
        head += ", trivial" + " (doing nothing meets the bound too)" * detailed
    if claim.erratum:
        head += f" (known: {claim.erratum.kind})" if claim.verdict == "refuted" else ", but marked as false"
    corrections = [] if claim.corrected is None else [claim.corrected]
    if not detailed:
        if claim.steps:
            head += f" (steps: {_counted(step.verdict for step in claim.steps)})"
        return "; corrected: ".join([head, *(summary(form, detailed=False) for form in corrections)])
    details = {
        "statement": claim.statement,
        "scope": claim.scope,
        "reason": claim.reason,
        "closest": claim.closest,
        **{k: v if isinstance(v, str) else json.dumps(v) for k, v in (claim.counterexample or {}).items()},
        "erratum": claim.erratum and claim.erratum.text,
    }
    steps = sorted(claim.steps, key=lambda step: step.verdict == "proved")
    lines = [
        *details.items(),
        *((f"step {x.verdict}", x.statement + f" ({x.remark})" * bool(x.remark)) for x in steps[:_STEPS]),
        ("more steps", _counted(step.verdict for step in steps[_STEPS:])),
    ]
    wrapped = (
        fill(f"{k}: {v}", 90, subsequent_indent="  ", max_lines=12, break_on_hyphens=False)
        for k, v in lines
        if v
    )
    corrected = [f"corrected: {summary(form, detailed=True)}" for form in corrections]
    return "\n".join([head, *wrapped, *(text.replace("\n", "\n  ") for text in corrected)])


def check(
    *claims: str | os.PathLike[str] | Claim | Sequence[str | Claim],
    depth: str = "quick",
    seconds: float | None = None,
    memory: int | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    resume: str | None = None,
) -> CheckResult:
    """Run claims over their scopes and compute the verdict of each.

    Parameters
    ----------
    *claims
        Functions under `@claim`, ids, papers' keys, files or "FILE.py:name". With none, all built-in ones.
    depth : {"quick", "full"}
        Which of each claim's two scopes to cover.
    seconds, memory : optional
        Limits, in seconds and bytes. At one, the remaining claims are unchecked.
    jobs, scheduler, resume
        As in `search`.

    Returns
    -------
    CheckResult

    Examples
    --------
    >>> small = verifier.claim(over=range(4))(lambda k: k < 4)
    >>> verifier.check(small).claims[0].verdict
    'exhaustive'
    """
    if depth not in ("quick", "full"):
        raise InputError(f"depth must be quick or full, got {quoted(depth)}")
    results: list[ClaimResult] = []
    stopped = None
    with limits(seconds, memory):
        names: list[Any] = [name if isinstance(name, list | tuple) else [name] for name in claims]
        chosen = find_claims(chain.from_iterable(names))
        # A built-in claim travels to a worker as its id, and a user's as itself.
        entries = [claim.id if _builtin(claim.id) is claim else claim for claim in chosen]
        shared = entries, depth, source.texts(_users_code(entries))
        question = {"verb": "check", "claims": [claim.id for claim in chosen], "depth": depth}
        tasks: list[Any] = list(range(len(chosen)))
        if resume is not None:
            # A user's cases may change while their number and name stay, so they are a part of the task.
            tasks = [
                [i, _digest(entry, depth)] if isinstance(entry, Claim) else i
                for i, entry in enumerate(entries)
            ]
            question["scopes"] = [_scope_text(claim, depth) for claim in chosen]
        try:
            # The claims of one paper share cached cases and plays, so lanes keep papers apart. But a stop
            # reports only what precedes the first unfinished claim, so under a deadline all start in front.
            apart = seconds is None and len({claim.id.partition(".")[0] for claim in chosen}) > 1
            given = Workers(jobs, scheduler, resume)
            with given.in_lanes() if apart else nullcontext(given) as workers:
                for form in run_tasks(workers, question, _try, shared, tasks):
                    index = len(results)
                    if isinstance(entries[index], str) and _outdated(form, chosen[index], depth):
                        form = _try(shared, index)
                    results.append(ClaimResult.from_json(form))
        except LimitReached as limit:
            stopped = str(limit)
            results += [
                replace(unchecked(claim, depth, stopped), erratum=None) for claim in chosen[len(results) :]
            ]
    return CheckResult(claims=tuple(results), depth=depth, stopped=stopped)


def _outdated(form: Json, claim: Claim, depth: str) -> bool:
    """Whether a resume folder holds the record of an earlier version of a built-in claim."""
    now = to_json(unchecked(claim, depth, ""))
    return "steps" not in form or any(form.get(k) != now.get(k) for k in ("statement", "scope", "erratum"))


def _scope_text(claim: Claim, depth: str) -> str:
    """The name of the scope, with a digest of its cases where they come from a file."""
    import hashlib

    scope = claim.full if depth == "full" else claim.quick
    if scope is None or not os.path.isfile(scope.name):
        return scope.name if scope else ""
    cases = json.dumps([plain(case) for case in scope.cases()])
    return f"{scope.name} {hashlib.sha256(cases.encode()).hexdigest()[:16]}"


def _digest(claim: Claim | None, depth: str) -> str:
    """A digest of the cases of a claim and its correction."""
    import hashlib

    digest = hashlib.sha256()
    while claim:
        digest.update("".join(map(repr, claim.steps)).encode())
        with suppress(RuleViolation):  # it is reported when the claim is tried
            for case in each_case(scope) if (scope := claim.full if depth == "full" else claim.quick) else ():
                digest.update(json.dumps(plain(case)).encode())
        claim = claim.correction
    return digest.hexdigest()[:16]


def _builtin(id: str) -> Claim | None:
    paper = id.partition(".")[0]
    return paper_claims(paper).get(id) if paper in papers() else None


def _users_code(entries: Iterable[str | Claim | None]) -> Iterator[CodeType]:
    for entry in entries:
        if isinstance(entry, Claim):
            yield from Code(entry.body).functions
            yield from _users_code([entry.correction])


def _try(shared: tuple[list[str | Claim], str, source.Texts], task: int | list[Any]) -> Json:
    index = task if isinstance(task, int) else task[0]
    claims, depth, texts = shared
    source.adopted.update(texts)
    entry = claims[index]
    claim = entry if isinstance(entry, Claim) else paper_claims(entry.partition(".")[0])[entry]
    form: Json = to_json(try_claim(claim, depth))
    return form
