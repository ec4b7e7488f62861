"""A user's own problem in a report: its requests in a row, each above its answer."""

from collections.abc import Sequence
from typing import Any

from lps.plain_values import shown
from verifier.pages.svg import LETTER, WIDTH, Figure, box, tag, text
from verifier.pages.values import clipped

_MOST_SHOWN, _LONGEST, _ROW = 60, 24, 58
KEY = "Each request stands above its answer."


def strip(title: str, requests: Sequence[Any], answers: Sequence[Any] | None) -> Figure:
    """The requests, in lines from left to right."""
    above = [clipped(shown(request), _LONGEST) for request in requests[:_MOST_SHOWN]]
    below = [clipped(shown(answer), _LONGEST) for answer in (answers or ())[:_MOST_SHOWN]]
    width = max(map(len, above + below), default=1) * LETTER + 14
    across, parts = int(WIDTH // (width + 6)), []
    for place, words in enumerate(above):
        x, y = 3 + place % across * (width + 6), 3 + place // across * _ROW
        parts += [box(x, y, width, 22, "pill"), text(x + width / 2, y + 11, words, "mid")]
        if place < len(below):
            parts.append(tag("g", box(x, y + 25, width, 22, "pill"), class_="mark c0"))
            parts.append(text(x + width / 2, y + 36, below[place], "mid name"))
    remark = f"The first {_MOST_SHOWN} of {len(requests):,} requests." * (len(requests) > _MOST_SHOWN)
    return Figure(title, WIDTH, max(1, -(-len(above) // across)) * _ROW, parts, remark)
