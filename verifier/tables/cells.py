"""The columns of a table of results, for every form in which it is shown."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from lps.numbers import Enclosure, Estimate, Value, decimal, ends, exact_text, is_infinite
from verifier.pages import headings
from verifier.results import Result, Row, Unfinished, show_value

_FACTS = ("adversary", "algorithm", "knows", "game", "algorithms", "problem", "measure", "over", "trusted")


def numbers(row: Result) -> dict[str, Value]:
    """A row's numbers, the main one first. Those of a formula are its best."""
    if best := getattr(row, "best", None):
        return {"best ratio": best.ratio, f"best {getattr(row, 'parameter', '')}": best.at}
    return headings.numbers(row)


def remark(row: Result) -> str:
    """What keeps a row's main number from being the whole answer."""
    if isinstance(row, Unfinished):
        return "no answer"
    attained = getattr(getattr(row, "best", row), "attained", None)
    doubts = {
        "stopped": row.stopped,
        "incomplete": not row.stopped and not getattr(row, "complete", True),
        "not attained": attained is False,
    }
    return ", ".join(word for word, holds in doubts.items() if holds)


def shared_facts(rows: Sequence[Result]) -> list[Row]:
    """What all rows say of the question. A parameter that changes from row to row is left out."""
    answered: list[Any] = [row for row in rows if not isinstance(row, Unfinished)]
    if not answered:
        return []
    facts = [dict(row.rows()) | names for row, names in zip(answered, _names(answered), strict=True)]
    first = facts[0]
    keys = (*_FACTS, "order") if first.get("order") in ("random", "given") else _FACTS
    return [
        (key, first[key]) for key in keys if key in first and all(f.get(key) == first[key] for f in facts)
    ]


def _names(rows: Sequence[Any]) -> Iterator[dict[str, str]]:
    fields = {"algorithm": "parameters", "adversary": "adversary_parameters"}
    ranged = {(name, value) for row in rows for name, value in (row.at or {}).items()}
    fixed = {
        key: dict(sorted(set.intersection(*(set(getattr(row, field).items()) for row in rows)) - ranged))
        for key, field in fields.items()
        if hasattr(rows[0], key)
    }
    for row in rows:
        yield {key: headings.with_settings(getattr(row, key), settings) for key, settings in fixed.items()}


def as_text(
    rows: Sequence[Result],
    number: Callable[[Value], str] = show_value,
    words: Callable[[str], str] = str,
    formula: Callable[[Any], str] = lambda row: str(row.text),
    *,
    brief: bool = True,
) -> list[list[str]]:
    """The heads and then the rows, with each kind of cell written by its function."""
    values = [numbers(row) for row in rows]
    if brief and all(_is_one(found.get("opt")) and "ratio" in found for found in values if found):
        values = [{"ratio": found["ratio"]} if found else {} for found in values]  # the value would repeat it
    names, labels = list(rows[0].at or ()), list(dict.fromkeys(label for found in values for label in found))
    lines = [[*map(words, (*names, *labels, "formula", "remark"))]]
    for row, found in zip(rows, values, strict=True):
        lines.append(
            [
                *(words((row.at or {})[name]) for name in names),
                *(number(found[label]) if label in found else "" for label in labels),
                formula(row) if hasattr(row, "pieces") else "",
                words(remark(row)),
            ]
        )
    used = [column for column in zip(*lines, strict=True) if any(column[1:])]
    return [list(line) for line in zip(*used, strict=True)]


def _is_one(value: Value | None) -> bool:
    return isinstance(value, Fraction) and value == 1


def as_csv(rows: Sequence[Result]) -> str:
    """Exact values as fractions. `lower` and `upper` are decimals around the main number, for plotting."""
    heads, *lines = as_text(
        rows, lambda value: exact_text(value) if type(value) is Fraction else str(value), brief=False
    )
    bounds = [decimals(next(iter(numbers(row).values()), None)) for row in rows]
    return csv_text([[*heads, "kind", "lower", "upper"], *map(list.__add__, lines, bounds)])


def decimals(value: Value | None) -> list[str]:
    """The kind of a value, and its ends rounded outwards."""
    if value is None:
        return ["", "", ""]
    if is_infinite(value):
        return ["exact", str(value), str(value)]
    if isinstance(value, Estimate):
        return ["sampled", decimal(value.low), decimal(value.high, up=True)]
    low, high = ends(value)
    return ["enclosed" if isinstance(value, Enclosure) else "exact", decimal(low), decimal(high, up=True)]


def csv_text(lines: Sequence[Sequence[str]]) -> str:
    """Lines of cells as CSV."""
    csv.writer(out := io.StringIO(), lineterminator="\n").writerows(lines)
    return out.getvalue()
