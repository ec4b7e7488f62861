"""What the page says about one result."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from adversaries.instance import Instance
from lps.masks import members
from lps.numbers import Certain, exact_text
from verifier.formulas.result import FormulaResult
from verifier.own_problems.words import policy_cells
from verifier.pages import charts, headings, ledger
from verifier.pages.charts import Bar
from verifier.pages.entries import Entry
from verifier.pages.figures import figures
from verifier.pages.picture import picture_of
from verifier.pages.promises import Promise, promise_of
from verifier.pages.svg import Figure
from verifier.pages.sweeps import charts_of
from verifier.pages.values import Shown, clipped, reciprocal, shown
from verifier.problems import of
from verifier.results import Row, show_list
from verifier.tables import cells
from verifier.tables.result import TableResult

_MAX_STEPS, _MAX_JSON = 500, 20_000
_MAX_TABULATED = 5  # elements of a function whose values are listed
# Rows of the table for terminals that the page has a better place for.
_DRAWN = {
    "algorithm",
    "game",
    "sent",
    "selected",
    "colours",
    "moves",
    "instance",
    "verdict",
    "valid",
    "answers",
    "policy",
}
_PREFORMATTED = {"steps", "worst leaf", "counterexample"}


@dataclass(frozen=True)
class FoldedTable:
    """A table that is folded away until it is asked for."""

    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[str]]
    steps: bool = False  # whether the slider points at its rows
    open: bool = False


@dataclass
class Section:
    """The template's view of a result. `promised` is the guarantee on `ratio`, where one applies."""

    number: int
    entry: Entry
    verb: str
    title: str
    verdict: str | None
    numbers: dict[str, Shown]
    facts: list[tuple[str, str, bool]] = field(default_factory=list)  # label, text, whether it is code
    promised: Certain | None = None
    figures: list[Figure] = field(default_factory=list)
    key: str = ""
    steps: list[str] = field(default_factory=list)  # what the slider says at each step
    charts: list[Figure] = field(default_factory=list)
    tables: list[FoldedTable] = field(default_factory=list)
    claims: list[ledger.Line] = field(default_factory=list)
    instance_json: str = ""

    @property
    def verdicts(self) -> dict[str, int]:
        """How many claims have each verdict."""
        return dict(Counter(line.claim.verdict for line in self.claims).most_common())


def section(number: int, entry: Entry) -> Section:
    """Everything that there is to show of a result."""
    result, instance = entry.result, entry.instance
    values = headings.numbers(result)
    view = Section(
        number,
        entry,
        verb=entry.get("asked") or result.verb,
        title=headings.title(result),
        verdict={True: "valid", False: "rejected", None: entry.get("verdict")}[entry.get("valid")],
        numbers={label: shown(value) for label, value in values.items()},
    )
    if result.verb == "check":
        view.claims = [ledger.line(claim) for claim in entry.get("claims")]
        view.facts = [("depth", entry.get("depth"), False)]
        return view
    if isinstance(result, TableResult | FormulaResult):
        return _of_a_range(view, result)
    if "ratio" in values and (inverse := reciprocal(values["ratio"])) is not None:
        view.numbers["opt / value"] = shown(inverse)
    promise = promise_of(result)
    if promise and promise.measure == entry.get("measure"):
        view.promised = promise.ratio
    rows = _facts(entry, promise)
    view.facts = [(label, text, label in _PREFORMATTED) for label, text in rows]
    view.figures, view.key = figures(entry)
    view.charts = list(_charts(entry, promise))
    if instance is not None:
        _add_instance(view, instance)
    if policy := entry.get("policy"):
        cut = f" (the first {len(policy):,} lines)" * (len(policy) != entry.get("policy_size"))
        view.tables.append(FoldedTable(f"The optimal algorithm{cut}", *policy_cells(policy)))
    return view


def _of_a_range(view: Section, result: TableResult[Any] | FormulaResult) -> Section:
    view.charts, first = charts_of(result), result.rows[0] if isinstance(result, TableResult) else result
    if isinstance(result, TableResult):
        facts = cells.shared_facts(result.rows)
        heads, *rows = cells.as_text(result.rows)
        view.tables.append(FoldedTable("The rows", heads, rows, open=True))
    else:
        view.numbers = {label: shown(value) for label, value in cells.numbers(result).items()}
        facts = [(label, text) for label, text in result.rows() if label not in view.numbers]
    named = "algorithm" in dict(facts)
    if named and (promise := promise_of(first, any_parameters=True)):
        facts.append(("guarantee", promise.text))
    view.facts = [(label, clipped(text, _MAX_JSON), label == "ratio") for label, text in facts]
    return view


def _facts(entry: Entry, promise: Promise | None) -> list[Row]:
    result = entry.result
    if result.verb == "list":
        return result.rows()
    elsewhere = {*_DRAWN, *headings.numbers(result), *(entry.get("measures") or ())}
    elsewhere |= {"statement"} if result.verb == "prove" else set()
    rows = [(label, clipped(text, _MAX_JSON)) for label, text in result.rows() if label not in elsewhere]
    if entry.get("instance_ratio") is not None:
        rows.append(("instance's ratio", shown(entry.get("instance_ratio")).text))
    if promise:
        rows.append(("guarantee", promise.text))
        if promise.ratio is not None:
            rows.append(
                ("promised here", f"{promise.measure or 'ratio'} {promise.side} {shown(promise.ratio).text}")
            )
    return rows + (picture_of(entry.instance).parts() if entry.instance else [])


def _add_instance(view: Section, instance: Instance) -> None:
    picture = picture_of(instance)
    if trace := view.entry.get("trace"):
        moves = [
            (str(step.element), picture.move(step), shown(step.value).text) for step in trace[:_MAX_STEPS]
        ]
        noun = picture.problem.arrival
        if len(trace) <= _MAX_STEPS and any("data-start" in p for f in view.figures[:1] for p in f.parts):
            view.steps = [f"{noun} {arrival}: {move}; score {score}" for arrival, move, score in moves]
        title = "The run, step by step" + f" (the first {_MAX_STEPS})" * (len(trace) > _MAX_STEPS)
        score = "cost" if picture.problem.goal == "min" else "score"
        rows = [(str(number), *move) for number, move in enumerate(moves, 1)]
        view.tables.append(FoldedTable(title, ["step", noun, "move", score], rows, steps=True))
    function = picture.tabulated()
    if function is not None and function.type_name == "table" and function.size <= _MAX_TABULATED:
        masks = sorted(range(1 << function.size), key=int.bit_count)
        values = [("{" + show_list(members(m)) + "}", exact_text(function.evaluate(m))) for m in masks]
        view.tables.append(FoldedTable("The function's values", ["S", "f(S)"], values))
    if view.entry.file is not None and instance.size <= _MAX_JSON // 10:
        text = json.dumps(instance.to_json(), ensure_ascii=False)
        view.instance_json = text if len(text) <= _MAX_JSON else ""


def _charts(entry: Entry, promise: Promise | None) -> Iterator[Figure]:
    instance, promised = entry.instance, {promise.measure: promise.ratio} if promise else {}
    if trace := entry.get("trace"):
        # In the other measures, opt is no weight and so no ceiling of the score.
        opt = entry.get("opt") if entry.get("measure") in (None, "utility") else None
        yield charts.progress(trace, opt, "Cost" if instance and of(instance).goal == "min" else "Score")
    elif instance is not None:
        yield from picture_of(instance).charts(entry.result, promised)
    if measures := entry.get("measures"):
        rows = [Bar(name, value, promised.get(name)) for name, value in measures.items()][: charts.MAX_BARS]
        yield charts.bars("The four measures", rows, charts.guarantee_remark(rows))
    if cases := entry.get("distribution"):
        rows = [Bar(f"input {index}", case.chance) for index, case in enumerate(cases[: charts.MAX_BARS], 1)]
        yield charts.bars(
            "The adversary's distribution", rows, "The likeliest inputs are listed above, in this order."
        )
