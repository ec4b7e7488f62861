"""How a report shows secretary."""

from collections.abc import Iterator, Mapping
from typing import Any

from verifier.pages import charts, drawing
from verifier.pages.charts import Bar
from verifier.pages.drawing import Drawing
from verifier.pages.picture import Picture
from verifier.pages.svg import Figure
from verifier.problems.secretary.instance import Secretary


class SecretaryPicture(Picture):
    """The matroid with its weights, and each element's chance to be kept."""

    instance: Secretary

    def drawing(self) -> Drawing:
        shape = drawing.structure(self.instance.matroid) or drawing.bare(self.elements)
        return drawing.noted(shape, self.instance.weights, "weight")

    def charts(self, result: Any, promised: Mapping[str | None, Any]) -> Iterator[Figure]:
        if not (chances := getattr(result, "selected", None)):
            return
        optimal, ranking = set(result.solution or ()), self.instance.ranking
        listed = set(sorted(ranking, key=lambda element: element not in optimal)[: charts.MAX_BARS])
        rows = [
            Bar(f"★ {e}", chances[e], promised.get("probability"), True)
            if e in optimal
            else Bar(str(e), chances[e], None, False)
            for e in ranking
            if e in listed
        ]
        remark = "Elements from the best down; ★ marks the optimal ones. " + charts.guarantee_remark(rows)
        if len(rows) < self.elements:
            remark += f" {len(rows)} of {self.elements:,} are shown."
        yield charts.bars("Chance of being kept", rows, remark)
