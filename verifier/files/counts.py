"""The counts that a table gives of itself: in a first line such as `4 6`, or in a comment as SNAP does."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count, islice, takewhile

from lps import fields
from lps.fields import Label
from lps.limits import MAX_POINTS, at_most
from verifier.files.rows import TextRow, integer
from verifier.files.text import Text

_NUMBER = r"(\d{1,3}(?:,\d{3}){1,5}|\d{1,30})\b(?!\.\d)"
_NOUNS = "(?:nodes|vertices)", "(?:edges|arcs|links)"
_ORDERS = (rf"(?i)\b{{}}[ \t]*[:=]?[ \t]*{_NUMBER}", rf"(?i)(?<![\w.]){_NUMBER} {{}}\b")
_HINT = (
    rf"(?i)(?:\b(?:n|{_NOUNS[0]})\b|\|V\|)[ \t]*[:=]?[ \t]*{_NUMBER}|(?<![\w.]){_NUMBER} {_NOUNS[0]}\b"
    rf"|^[#%][ \t]+(?:\d+[ \t]+)?{_NUMBER}[ \t]+\d+$"
)


@dataclass(frozen=True)
class Counts:
    """What a line promises. `edges` also counts sets."""

    line: int
    vertices: int | None
    edges: int | None
    bare: bool = True  # no words say which count is which
    either: bool = False  # a lone count of the edges that could as well count vertices, some of them isolated

    def turned_to(self, edges: int) -> "Counts":
        """A bare line may give its two counts in either order."""
        turned = self.bare and self.edges not in (None, edges) and self.vertices == edges
        return replace(self, vertices=self.edges, edges=edges) if turned else self

    def all_vertices(self, text: Text, named: Collection[Label]) -> tuple[Label, ...]:
        """The named vertices and as many isolated ones as the count asks for."""
        if self.vertices is None:
            return fields.in_order(named)
        at_most(self.vertices, MAX_POINTS, "vertices", text.at(self.line))
        if len(named) > self.vertices:
            message = f"the header promises {self.vertices:,} vertices, but the file names {len(named):,}"
            raise text.error(self.line, message)
        unused = (number for number in count(int(0 not in named)) if number not in named)
        return fields.in_order([*named, *islice(unused, self.vertices - len(named))])


def commented_counts(text: Text) -> Counts | None:
    lines = islice(text.lines(), 100)
    return stated_counts(text, takewhile(lambda line: line[1].lstrip('"').startswith(("#", "%")), lines))


def stated_counts(text: Text, lines: Iterable[tuple[int, str]]) -> Counts | None:
    """Both counts, from words such as `Nodes: 4 Edges: 6` or `4 vertices, 6 edges`."""
    heading = [] if "no-counts" in text.request.options else [(n, line[:1000]) for n, line in lines]
    for order in _ORDERS:
        vertices, edges = (
            [(n, int(word.replace(",", ""))) for n, line in heading for word in re.findall(pattern, line)]
            for pattern in (order.replace("{}", noun) for noun in _NOUNS)
        )
        if len(vertices) == len(edges) == 1:
            return Counts(edges[0][0], vertices[0][1], edges[0][1], bare=False)
    return None


def hinted_vertices(text: Text, below: int) -> Iterator[tuple[int, int]]:
    """Lines above line `below` that may count the vertices, as `n=5` and `# 5 3` do; and their counts."""
    for line, content in takewhile(lambda pair: pair[0] < below, islice(text.lines(), 100)):
        if hint := re.search(_HINT, content[:1000]):
            yield line, int(next(filter(None, hint.groups())).replace(",", ""))


def leading_counts(rows: list[TextRow], *, asked: bool) -> tuple[Counts, list[TextRow]] | None:
    """The counts in the first row or two, and the rows below. Unless `asked`, they must come near to fitting.

    The forms are `VERTICES EDGES` in either order or on two lines, `VERTICES VERTICES EDGES`, and one alone.
    """
    widths = [len(row.cells) for row in rows]
    height = 2 if widths[:2] == [1, 1] and len(set(widths[2:])) == 1 and widths[2] > 1 else 1
    numbers = [integer(cell) for row in rows[:height] for cell in row.cells]
    counts, data = [number for number in numbers if number is not None and number >= 0], rows[height:]
    if not data or len(counts) != len(numbers) or len(counts) > 3:
        return None
    found = _fit(rows[0].line, counts, data)
    if found is None and asked:
        last = counts[1 if len(counts) == 3 and counts[0] != counts[1] else -1]
        found = Counts(rows[0].line, counts[0], last if len(counts) > 1 else None)
    return (found, data) if found else None


def _fit(line: int, numbers: list[int], data: list[TextRow]) -> Counts | None:
    widths, listed = {len(row.cells) for row in data}, len(data)
    ragged, sized = len(widths) > 1, all(integer(row.cells[0]) == len(row.cells) - 1 for row in data)
    # Past two cells, rows of one width may hold weights.
    columns = slice(1, None) if sized else slice(None) if ragged else slice(2)
    numbered = [integer(cell) for cell in {cell.rstrip(":") for row in data for cell in row.cells[columns]}]
    whole = {number for number in numbered if number is not None}
    named, top = len(whole) + numbered.count(None), max(whole, default=-2)
    spans = {named, top, top + 1}
    first, last = numbers[0], numbers[-1]
    if len(numbers) == 1:
        if first == listed and (listed > 2 or (listed == 2 and widths == {2})):
            spare = widths <= {2, 3} and not ragged and len(whole) == named < first and top <= first
            return Counts(line, None, first, either=spare)
        lone = min(widths) > 1 and listed > 1 and (first in spans or first >= (top if ragged else named))
        return Counts(line, first, None) if lone else None
    if len(numbers) == 3 and first != numbers[1]:  # the third is a flag or a parameter
        fits = numbers[1] == listed > 2 and first >= named and (widths != {3} or last <= 1)
        return Counts(line, first, listed) if fits else None
    if first >= named and (listed in (last, 2 * last) or (listed == first and widths != {2})):
        return Counts(line, first, last)
    if first == listed > 2 and (
        last in spans or (last >= named and (widths != {2} or not {first, last} <= whole))
    ):
        return Counts(line, last, first)
    # One count is right and the other is no name of the file: rows were lost or added.
    if first in spans and last not in whole and listed > 1 and (last > top + 1 or first not in whole):
        return Counts(line, first, last)
    if ragged and first > listed > 2 and last >= top and (listed >= 10 or first not in whole):
        return Counts(line, last, first)
    return None
