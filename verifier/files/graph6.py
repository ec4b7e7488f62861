"""McKay's graph6 and sparse6, a graph to a line. Edges come out in the order 01, 02, ..., 12, ...

Decoded here because NetworkX checks no size before it builds, and is slow to import.
"""

import re
from collections.abc import Iterator
from math import isqrt

from lps.errors import quoted
from lps.functions.graphs import Graph
from lps.limits import MAX_ELEMENTS, MAX_POINTS, at_most
from verifier.files.content import Parsed
from verifier.files.limits import MAX_MEMBERS
from verifier.files.text import Text

OPTIONS = ()
_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def read(text: Text) -> Iterator[Parsed]:
    if text.request.member is None:
        text.at_most(MAX_MEMBERS, "graphs")
    for line, code in text.lines(comment="#"):
        code = code.removeprefix(">>graph6<<").removeprefix(">>sparse6<<")
        if not code or code.startswith((">A ", ">Z ")):  # what nauty's generators say about their run
            continue
        if not re.fullmatch(r":?[?-~]+", code):
            raise text.error(line, f"expected a graph6 or sparse6 string, got {quoted(code)}")
        order, bits = _split(code.removeprefix(":"))
        if order is None:
            raise text.error(line, "the string ends within its number of vertices")
        at_most(order, MAX_POINTS, "vertices", text.at(line))
        title, decode = ("sparse6", _sparse) if code[0] == ":" else ("graph6", _dense)
        yield Parsed(Graph(tuple(range(order)), tuple(sorted(decode(text, line, order, bits)))), title)


def is_graph6(code: str) -> bool:
    """Whether a line is a sparse6 string, or a graph6 string of the right length."""
    if not re.fullmatch(r":?[?-~]+", code):
        return False
    order, bits = _split(code)
    return code[0] == ":" or (order is not None and 0 <= len(bits) - order * (order - 1) // 2 < 6)


def _split(code: str) -> tuple[int | None, str]:
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    if len(code) < end or code[0] == ":":
        return None, ""
    return int(code[start:end].translate(_BITS), 2), code[end:].translate(_BITS)


def _dense(text: Text, line: int, order: int, bits: str) -> Iterator[tuple[int, int]]:
    pairs = order * (order - 1) // 2
    if not 0 <= len(bits) - pairs < 6:
        raise text.error(
            line, f"{order:,} vertices take {-(-pairs // 6):,} characters of edges, not {len(bits) // 6:,}"
        )
    if "1" in bits[pairs:]:
        raise text.error(line, "the last character has bits set past the last pair of vertices")
    at_most(bits.count("1"), MAX_ELEMENTS, "edges", text.at(line))
    for match in re.finditer("1", bits):
        v = (1 + isqrt(1 + 8 * match.start())) // 2
        yield match.start() - v * (v - 1) // 2, v


def _sparse(text: Text, line: int, order: int, bits: str) -> Iterator[tuple[int, int]]:
    width, v, edges = max(order - 1, 1).bit_length(), 0, 0
    if order == 1:  # nauty spends no bit on the only vertex and NetworkX spends one, so loops are unclear
        if bits:
            raise text.error(line, "writers of sparse6 disagree about loops on a single vertex")
        return
    start = 0
    while start + width < len(bits):
        v += bits[start] == "1"
        u = int(bits[start + 1 : start + 1 + width], 2)
        if u >= order or v >= order:
            break
        start += width + 1
        if u > v:
            v = u
        else:
            edges += 1
            at_most(edges, MAX_ELEMENTS, "edges", text.where)
            yield u, v
    if len(bits) - start >= 6 or "0" in bits[start + 1 :]:  # more than padding is left
        raise text.error(line, "the sparse6 string is damaged or cut short")
