"""`report`: results as one HTML page, or one of them as an SVG picture."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from lps.budget import limits
from lps.errors import InputError, quoted
from lps.storage import write_text
from verifier.results import Result, Row

Source: TypeAlias = Result | Mapping[str, object] | str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True)
class ReportResult(Result):
    """The answer of `report`: the file `output` was written, and shows this many `results`.

    Examples
    --------
    >>> verifier.report([verifier.solve("complete:3"), verifier.solve("complete:4")], "trees.html").results
    2
    """

    verb = "report"
    output: str
    results: int

    def rows(self) -> list[Row]:
        return [("wrote", self.output), ("results", f"{self.results:,}")]


def report(
    results: Source | Iterable[Source],
    output: str | os.PathLike[str],
    *,
    title: str | None = None,
    seconds: float | None = None,
    memory: int | None = None,
) -> ReportResult:
    """Write results as a page that needs no network. They are shown as given: only `recheck` confirms one.

    Parameters
    ----------
    results : Result, dict, path, or an iterable of them
        Each is a verb's record, its JSON data, or a file of that.
    output : path
        An .html file, or an .svg file for the picture of a single result.
    title : str, optional
        The heading.
    seconds, memory : optional
        Limits, in seconds and bytes.

    Returns
    -------
    ReportResult

    Examples
    --------
    >>> verifier.report(verifier.solve("complete:4"), "trees.html").output
    'trees.html'
    """
    from verifier.pages.entries import read_entries
    from verifier.pages.page import page, picture

    sources: list[object] = [results]
    if isinstance(results, Iterable) and not isinstance(results, Mapping | str):
        sources = list(results)
    if not isinstance(output, str | os.PathLike):
        raise InputError(f"output: expected a file name, got {quoted(output)}")
    if not isinstance(title, str | None):
        raise InputError(f"title: expected text, got {quoted(title)}")
    target = os.fsdecode(output)
    # The rule on names also keeps `--output *.json` from writing over a result.
    if not target.lower().endswith((".html", ".htm", ".svg")):
        raise InputError(f"--output {quoted(target)}: expected a name that ends in .html or .svg")
    if not sources:
        raise InputError("results: there must be at least one")
    with limits(seconds, memory):
        entries = list(read_entries(sources))
        if not target.lower().endswith(".svg"):
            content = page(entries, title or "Results")
        elif len(entries) == 1:
            content = picture(entries[0], title)
        else:
            raise InputError(f"--output {quoted(target)}: a picture shows one result, not {len(entries):,}")
    write_text(target, content)
    return ReportResult(output=target, results=len(entries))
