"""Matroids as basis strings, one to a line, as in the database of Matsumoto, Moriyama, Imai and Bremner.

A string has a character for each subset of RANK elements, in the order 012, 013, 023, 123, 014, ...:
`*` marks a basis and `0` any other. Oscar writes the same in hexadecimal, as in `r2n4_3f`.
"""

import re
from collections.abc import Iterator
from itertools import combinations, compress, count
from math import comb

from lps import fields
from lps.errors import InputError, quoted
from lps.functions.reader import read_matroid
from lps.limits import MAX_ELEMENTS, at_most
from verifier.files.content import Parsed
from verifier.files.limits import MAX_MEMBERS, MAX_NUMBERS
from verifier.files.text import Text

OPTIONS = ("SIZE,RANK",)
_HEX = r"r([0-9]{1,4})n([0-9]{1,4})_([0-9a-f]+)"
_MAX_SIZE = 1_000


def read(text: Text) -> Iterator[Parsed]:
    if text.request.member is None:
        text.at_most(MAX_MEMBERS, "matroids")
    subsets: list[tuple[int, ...]] = []
    size = rank = -1
    for line, string in text.lines(comment="#"):
        if code := re.fullmatch(_HEX, string.strip('"')):
            if (size, rank) != (int(code[2]), int(code[1])):
                size, rank, source, subsets = int(code[2]), int(code[1]), "from Oscar's prefix", []
            string = _from_hex(text, line, code[3], comb(size, rank))
        elif not re.fullmatch(r"[*0]+", string):
            raise text.error(line, f"expected a basis string of * and 0, got {quoted(string)}")
        elif not subsets:
            at_most(len(string), MAX_ELEMENTS, "subsets", text.at(line))
            size, rank, source = _shape(text, line, len(string))
        if len(string) != (length := comb(size, rank)):
            raise text.error(
                line,
                f"rank {rank} on {size} elements ({source}) takes {quoted(length)} characters, "
                f"but this string has {len(string)}",
            )
        if not subsets:
            at_most(length * rank, MAX_NUMBERS, "entries", text.at(line))
            subsets = sorted(combinations(range(size), rank), key=lambda subset: subset[::-1])
        bases = list(compress(subsets, (mark == "*" for mark in string)))
        matroid = read_matroid({"type": "bases", "size": size, "bases": bases}, f"{text.at(line)}: matroid")
        yield Parsed(matroid, "revlex basis strings", (f"rank {rank} on {size} elements, {source}",))


def _from_hex(text: Text, line: int, digits: str, length: int) -> str:
    at_most(length, MAX_ELEMENTS, "subsets", text.at(line))
    if len(digits) != -(-length // 4) or int(digits, 16) >> length:  # zeros pad it on the left
        raise text.error(line, f"{quoted(digits)} does not hold one bit for each of {length:,} subsets")
    return f"{int(digits, 16):0{length}b}".replace("1", "*")


def _shape(text: Text, line: int, length: int) -> tuple[int, int, str]:
    """Size and rank, and where they come from."""
    if given := text.request.options.get("SIZE,RANK"):
        if given.count(",") != 1:
            raise InputError("--format: write it as revlex:SIZE,RANK")
        (size, rank), source = given.split(","), "from --format"
    elif named := re.search(r"r(\d+)_?n(\d+)", text.name):
        size, rank, source = named[2], named[1], "from the file's name"
    elif named := re.search(r"n(\d+)_?r(\d+)", text.name):
        size, rank, source = named[1], named[2], "from the file's name"
    else:
        return *_shape_of_length(text, line, length), "from the length (--format revlex:SIZE,RANK overrides)"
    elements = fields.count(size, f"{text.where}: the size {source}", most=_MAX_SIZE)
    return elements, fields.count(rank, f"{text.where}: the rank {source}", most=elements), source


def _shape_of_length(text: Text, line: int, length: int) -> tuple[int, int]:
    shapes = []
    for rank in range(2, length.bit_length()):
        size = next(size for size in count(2 * rank) if comb(size, rank) >= length)
        if comb(size, rank) == length:
            shapes += sorted({(size, rank), (size, size - rank)})
    # Every length fits rank 1 and its dual, so those count only where nothing else fits.
    shapes = shapes or sorted({(length, 1), (length, length - 1)})
    if len(shapes) > 1:
        flags = " or ".join(f"--format revlex:{size},{rank}" for size, rank in shapes)
        raise text.error(line, f"{length} characters do not settle size and rank; choose with {flags}")
    return shapes[0]
