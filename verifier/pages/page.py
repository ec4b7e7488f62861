"""One self-contained HTML page, or one SVG picture."""

import base64
import hashlib
from collections.abc import Iterator, Sequence
from functools import cache

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup

from lps.budget import checkpoint, progress
from lps.errors import InputError
from verifier.pages import charts, headings
from verifier.pages.entries import Entry
from verifier.pages.figures import figures
from verifier.pages.sections import Section, section
from verifier.pages.svg import LETTER, Figure, box, clean, line, moved, source, tag, text
from verifier.pages.sweeps import charts_of
from verifier.pages.values import clipped, shown
from verifier.problems import of


def _cleaned(value: object) -> object:
    return clean(value) if isinstance(value, str) and not isinstance(value, Markup) else value


@cache
def _template() -> Template:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, finalize=_cleaned, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(source("page.html"))


def page(entries: Sequence[Entry], title: str) -> str:
    """The page. Its policy lets the browser load nothing, and run no script but the page's own."""
    sections = []
    for number, entry in enumerate(entries, 1):
        checkpoint()
        sections.append(section(number, entry))
        progress("results", number, len(entries))
    script = source("page.js")
    return _template().render(
        title=title,
        sections=sections,
        trends=_trends(sections),
        style=Markup(source("figure.css") + source("page.css")),
        script=Markup(script),
        digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _trends(sections: Sequence[Section]) -> list[Figure]:
    """Ratios are comparable if they answer one question: that of one verb, under the same conditions."""
    series: dict[tuple[str, str, str], list[charts.Sized]] = {}
    for view in sections:
        entry = view.entry
        if entry.instance is None or entry.get("algorithm") is None or entry.get("ratio") is None:
            continue
        name = headings.with_settings(entry.get("algorithm"), dict(sorted(entry.get("parameters").items())))
        name = ", ".join([f"{view.verb}: {name}", *_conditions(entry)])
        point = charts.Sized(view.number, entry.instance.size, entry.get("ratio"), view.promised)
        if entry.instance.size:  # where nature draws, no requests are listed
            series.setdefault((name, entry.instance.problem, of(entry.instance).arrival), []).append(point)
    return [
        charts.ratio_by_size(name, points, f"{arrival}s")
        for (name, _, arrival), points in series.items()
        if len(points) > 1
    ]


def _conditions(entry: Entry) -> Iterator[str]:
    if entry.get("measure"):
        yield f"{entry.get('measure')} measure"
    if entry.get("order") == "random":
        yield "random order"
    if entry.get("over"):
        yield f"{entry.get('over')} functions"
    if entry.get("adversary"):
        yield f"against {entry.get('adversary')}"


def picture(entry: Entry, title: str | None) -> str:
    """The algorithm beside the optimum. It brings its own background, so any page can hold it."""
    if plots := charts_of(entry.result):
        return _framed(plots, title or headings.title(entry.result), plots[0].remark, [""] * len(plots))
    drawn, key = figures(entry)
    if not drawn:
        raise InputError(f"{entry.file or 'the result'}: it has no instance to draw; ask for an .html page")
    numbers = {label: shown(value) for label, value in headings.numbers(entry.result).items()}
    scores = {
        label: f"{label} {n.text}{f' ({n.kind})' * (n.kind != 'exact')}" for label, n in numbers.items()
    }
    captions = [scores.get("value", ""), scores.get("opt", "").replace("opt", "value", 1)][-len(drawn) :]
    title = title or headings.title(entry.result)
    remarks = [
        scores.get("ratio"),
        entry.get("measure") and f"{clipped(entry.get('measure'), 20)} measure",
        entry.result.stopped and "stopped at a limit",
    ]
    remark = " ".join([*(f"{words[0].upper()}{words[1:]}." for words in remarks if words), key])
    return _framed(drawn, title, remark, captions)


def _framed(drawn: Sequence[Figure], title: str, remark: str, captions: Sequence[str]) -> str:
    natural = sum(figure.width + 32 for figure in drawn)
    width = max(natural, len(clipped(title, 80)) * 10.5 + 32, len(remark) * LETTER + 32)
    height, x = 118 + max(figure.height for figure in drawn), (width - natural) / 2
    parts = [
        tag("title", title),
        tag("style", Markup(source("figure.css"))),
        box(0.5, 0.5, width - 1, height - 1, "card", 14),
        text(width / 2, 30, clipped(title, 80), "mid heading"),
        text(width / 2, 54, remark, "mid soft"),
    ]
    for index, (figure, caption) in enumerate(zip(drawn, captions, strict=True)):
        name = clipped(figure.title, 26 if caption else 40) + (f" · {caption}" if caption else "")
        parts.append(moved(x + 16, 104, text(figure.width / 2, -10, name, "mid side"), *figure.parts))
        if index:
            parts.append(line((x, 84), (x, height - 20), "rule"))
        x += figure.width + 32
    size = {"width": round(width), "height": round(height), "viewBox": f"0 0 {width:.0f} {height:.0f}"}
    root = tag(
        "svg",
        *(part + "\n" for part in parts),
        xmlns="http://www.w3.org/2000/svg",
        class_="figure",
        role="img",
        **size,
    )
    return f"{root}\n"
