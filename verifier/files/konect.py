"""KONECT's edge lists: `% sym|asym|bip WEIGHTS`, perhaps `% EDGES LEFT RIGHT`, then an edge to a line.

The two sides of a bipartite graph are each numbered from 1. Here the right side follows the left one.
"""

import re
from collections.abc import Iterator
from itertools import dropwhile, islice

from lps.errors import quoted
from lps.limits import MAX_POINTS, at_most
from verifier.files import repeats
from verifier.files.content import Parsed
from verifier.files.marks import KONECT
from verifier.files.request import Choice
from verifier.files.text import Text

OPTIONS = (*repeats.OPTIONS, "multiplicities", "weights")


def read(text: Text) -> Iterator[Parsed]:
    text.at_most(2 * repeats.most_listed(text), "edges")
    lines = dropwhile(lambda line: not re.match(KONECT, line[1]), islice(text.lines(), 100))
    (line, first), *second = list(islice(lines, 2)) or [(1, "")]
    if not (header := re.match(KONECT, first)):
        raise text.error(line, "KONECT's header `% sym|asym|bip WEIGHTS` is missing")
    kind, weights = header[1].lower(), (header[2] or "").lower()
    if weights == "dynamic":
        raise text.error(line, "this is a log of added and removed edges, not one graph")
    counts: list[int] = []
    if second and re.fullmatch(r'"?%[\s,;"]*(?:\d{1,30}\b[\s,;"]*){1,3}', second[0][1]):
        counts = [int(word) for word in re.findall(r"\d+", second[0][1])]
    sides = counts[1:] if kind == "bip" and counts[2:] else [max(counts[1:], default=0) * (kind != "bip")] * 2
    rows = []
    for line, words in text.numbers():
        if not 2 <= len(words) <= 4:
            raise text.error(line, f"expected `FROM TO [WEIGHT [TIME]]`, got {quoted(' '.join(words))}")
        u, v = (
            text.whole(line, w, "a vertex", 1, most or None) for w, most in zip(words, sides, strict=False)
        )
        rows.append((line, u, v, words[2:]))
    if counts and counts[0] != len(rows):
        raise text.miscounted(second[0][0], counts[0], len(rows), "edges", line)
    left = sides[0] or max((u for _, u, _, _ in rows), default=0)
    right = sides[1] or max((v for _, _, v, _ in rows), default=0)
    order = left + right if kind == "bip" else max(left, right)
    at_most(order, MAX_POINTS, "vertices", text.where)
    multiple = _has_multiplicities(text, weights, any(more[:1] not in ([], ["1"]) for *_, more in rows))
    edges: list[repeats.Edge] = []
    for line, u, v, more in rows:
        times = text.whole(line, more[0], "a multiplicity") if multiple and more else 1
        at_most(len(edges) + times, 2 * repeats.most_listed(text), "edges", text.where)
        edges += [(u, v + left * (kind == "bip"))] * times
    remarks = {
        "bip": [f"bipartite, with the right side numbered from {left + 1}"],
        "asym": ["directions ignored"],
    }
    ignored = ["weights and times ignored"] * any(more[multiple:] for *_, more in rows)
    yield repeats.graph_content(
        text,
        "KONECT",
        range(1, order + 1) if counts[1:] else sorted({end for edge in edges for end in edge}),
        edges,
        remarks.get(kind, []) + ignored,
        repeats=None if kind == "asym" else "keep",
    )


def _has_multiplicities(text: Text, weights: str, third_column: bool) -> bool:
    """KONECT's `positive` stands for parallel edges, which one line may count. Others use it for weights."""
    options = text.request.options
    if weights == "positive" and third_column and not options.keys() & {"multiplicities", "weights"}:
        raise text.request.question(
            f"{text.where}: the third column can count parallel edges or weigh single ones",
            [Choice(None, ("multiplicities",)), Choice(None, ("weights",))],
        )
    return "multiplicities" in options
