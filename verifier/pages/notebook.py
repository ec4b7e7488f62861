"""Tables and formulas as Jupyter shows them."""

from typing import Any

from markupsafe import Markup

from verifier.pages.svg import source, tag
from verifier.pages.sweeps import charts_of
from verifier.tables import cells

_SCOPE = "verifier-chart"


def charts_html(result: Any) -> str:
    """The styles are nested in a class of their own, so that they reach nothing else in the notebook."""
    style = Markup(f".{_SCOPE} {{ background: var(--paper); {source('figure.css').replace(':root', '&')} }}")
    figures = [
        tag("div", tag("b", chart.title), tag("div", chart.svg), chart.remark, style="max-width:432px")
        for chart in charts_of(result)
    ]
    look = "color:var(--ink);padding:8px;width:432px;max-width:100%"
    return str(tag("div", tag("style", style), *figures, class_=_SCOPE, style=look)) if figures else ""


def rows_html(table: Any) -> str:
    """A table's rows."""
    heads, *lines = cells.as_text(table.rows)

    def row(kind: str, words: list[str]) -> Markup:
        return tag("tr", *(tag(kind, word or " ", style="text-align:left") for word in words))

    return str(tag("table", row("th", heads), *(row("td", line) for line in lines)))
