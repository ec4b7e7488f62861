"""Drawings for everything but graphs: an incidence grid, a row of tiles, and a tally."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from verifier.pages.markings import Marking
from verifier.pages.svg import LETTER, WIDTH, box, line, tag, text
from verifier.pages.values import clipped

MAX_ROWS, MAX_COLUMNS, MAX_TILES = 64, 48, 240
_ROW = 20
_MAX_TALLIED = 10


@dataclass(frozen=True)
class Grid:
    """A row for each element, which maps the columns that it meets to the text of the cell."""

    columns: Sequence[str]
    rows: Sequence[Mapping[int, str]]
    grouped: bool = False  # whether the rows of one group stand together
    by_group: bool = False  # whether column i belongs to group i, which then marks only that cell

    def draw(self, marking: Marking, notes: Mapping[int, str]) -> tuple[float, float, list[Markup]]:
        """The width, the height and the shapes. `notes` holds a few characters for each element."""
        names = [f"{e}: {notes[e]}" if e in notes else str(e) for e in range(len(self.rows))]
        heads = [clipped(column, 16) for column in self.columns]
        longest = max((len(cell) for row in self.rows for cell in row.values()), default=0)
        step = max(24 if len(heads) <= 10 else 17, longest * LETTER + 10)
        head_width = max(map(len, heads), default=0) * LETTER
        if (head_width + 14) * len(heads) <= 250:
            step = max(step, head_width + 14)
        upright = head_width <= step
        margin, beside = max(map(len, names), default=1) * LETTER + 12, 76 if marking.marks else 0
        width = max(WIDTH, margin + step * len(heads) + beside)
        left, y = (
            margin + (width - margin - step * len(heads) - beside) / 2,
            24 if upright else head_width + 14,
        )
        parts = []
        for column, head in enumerate(heads):
            x = left + step * (column + 0.5)
            turn = None if upright else f"rotate(-90 {x:.1f} {y - 8:.1f})"
            label = text(
                x,
                y - 11 + 3 * (not upright),
                head,
                "mid tiny soft" if upright else "tiny soft",
                transform=turn,
            )
            parts.append(tag("g", tag("title", clipped(self.columns[column], 200)), label))
        right = left + step * len(heads)
        for block in self._blocks(marking):
            for element in block:
                row = self.rows[element]
                cells = _cells(row, left, y, step)
                band = box(left, y + 1, right - left, _ROW - 2, "band")
                parts.append(
                    marking.plain(element, band, text(left - 7, y + 10, names[element], "end"), *cells)
                )
                if mark := marking.marks.get(element):
                    if self.by_group:
                        cells = _cells({mark.group.index: row.get(mark.group.index, "0")}, left, y, step)
                    name = mark.group.name if mark.chance is None else ""
                    parts.append(marking.marked(element, *cells, text(right + 7, y + 10, name)))
                y += _ROW
            y += 8
        return width, y, parts

    def _blocks(self, marking: Marking) -> list[list[int]]:
        blocks: dict[int, list[int]] = {}
        for element in range(len(self.rows)):
            group = marking.final(element) if self.grouped else None
            blocks.setdefault(group.index if group else len(marking.groups), []).append(element)
        return [blocks[index] for index in sorted(blocks)]


def _cells(row: Mapping[int, str], left: float, y: float, step: float) -> list[Markup]:
    cells = []
    for column, words in row.items():
        cells.append(box(left + step * column + 1.5, y + 2, step - 3, _ROW - 4, "cell"))
        if words:
            cells.append(text(left + step * (column + 0.5), y + 10, words, "mid tiny inside"))
    return cells


@dataclass(frozen=True)
class Tiles:
    """Numbered elements, for a function that shows nothing more of them than values."""

    size: int

    def draw(self, marking: Marking, notes: Mapping[int, str]) -> tuple[float, float, list[Markup]]:
        """As `Grid.draw`."""
        several = len(marking.groups) > 1
        longest = max((len(note) for note in notes.values()), default=0)
        step = max(58 if several else 40, longest * LETTER + 10)
        across, height = max(1, min(self.size, int(WIDTH // step))), 40 + 14 * (bool(notes) + several)
        parts = []
        for element in range(self.size):
            x, y = WIDTH / 2 + step * (element % across - (across - 1) / 2), 6 + height * (element // across)
            tile = box(x - 16, y, 32, 30, "cell", 6), text(x, y + 15, str(element), "mid name inside")
            parts.append(
                marking.plain(element, *tile, text(x, y + 40, notes.get(element, ""), "mid tiny soft"))
            )
            if mark := marking.marks.get(element):
                name = text(x, y + height - 14, mark.group.name if several else "", "mid tiny")
                parts.append(marking.marked(element, *tile, name, box(x - 19, y - 3, 38, 36, "ring", 8)))
        return WIDTH, 8 + height * -(-self.size // across), parts


@dataclass(frozen=True)
class Tally:
    """How many elements each group holds, for an instance that is too large to draw."""

    size: int

    def draw(self, marking: Marking, notes: Mapping[int, str]) -> tuple[float, float, list[Markup]]:
        """As `Grid.draw`."""
        counts = Counter(map(marking.final, marking.marks))
        shown, rest = marking.groups[:_MAX_TALLIED], marking.groups[_MAX_TALLIED:]
        bars = [(group.name, counts[group], f"mark {group.style}", group.remark) for group in shown]
        if rest:
            bars.append((f"{len(rest):,} more", sum(counts[group] for group in rest), "plain", ""))
        unused = self.size - sum(count for _, count, _, _ in bars)
        bars.append(("unused" if shown else "elements", unused, "plain", ""))
        parts = []
        for row, (name, count, style, remark) in enumerate(bars):
            y, length = 12 + 22 * row, 150 * count / self.size
            parts += [
                text(74, y, name, "end"),
                tag("g", box(82, y - 8, length, 16, "cell"), class_=style),
                text(88 + length, y, f"{count:,}{remark and ', '}{remark}", "soft"),
            ]
        return WIDTH, 4 + 22 * len(bars), parts


def legend(marking: Marking, width: float, *, lines: bool) -> tuple[float, list[Markup]]:
    """The height and the shapes of a key to the groups."""
    groups = marking.groups[:12]
    labels = [f"{group.name}{group.remark and ': '}{group.remark}" for group in groups]
    step = max(map(len, labels), default=0) * LETTER + 44
    across, parts = max(1, min(len(groups), int(width // step))), []
    for index, (group, label) in enumerate(zip(groups, labels, strict=True)):
        x, y = width / 2 + step * (index % across - across / 2) + 6, 12 + 18 * (index // across)
        sample = line((x, y), (x + 26, y), "edge") if lines else box(x + 10, y - 6, 16, 12, "cell")
        parts += [tag("g", sample, class_=f"mark {group.style}"), text(x + 33, y, label, "soft")]
    height = 6 + 18 * -(-len(groups) // across)
    if more := len(marking.groups) - len(groups):
        return height + 18, [*parts, text(width / 2, height + 6, f"and {more:,} more", "mid soft")]
    return height, parts
