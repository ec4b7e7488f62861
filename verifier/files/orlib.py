"""Set cover from Beasley's OR-Library: rows are points and columns are sets. Line breaks mean nothing.

The scp files give all costs, then each row's columns. The rail files give each column's cost and rows.
"""

from collections.abc import Iterator

from lps.errors import quoted
from lps.functions.graphs import Hypergraph
from lps.limits import MAX_ELEMENTS, MAX_POINTS
from verifier.files.content import Parsed
from verifier.files.text import Text

OPTIONS = ("columns",)


class _NumberStream:
    """The file as one stream of numbers."""

    def __init__(self, text: Text) -> None:
        self.text, self.line, self.promise = text, 1, ""
        self.words = ((line, word) for line, words in text.words(comment="#%") for word in words)

    def word(self, place: str) -> str:
        self.line, word = next(self.words, (self.line, ""))
        if not word:
            raise self.text.error(self.line, f"the OR-Library file ends within {place}{self.promise}")
        return word

    def whole(self, place: str, what: str, least: int = 0, most: int | None = None) -> int:
        word = self.word(place)
        return self.text.whole(self.line, word, what, least, most)

    def declared(self, what: str, limit: int) -> int:
        word = self.word("its header")
        return self.text.declared(self.line, word, what, limit)

    def counted_list(self, place: str, what: str, most: int) -> list[int]:
        length = self.whole(place, f"the length of {place}", 0, most)
        return [self.whole(place, what, 1, most) for _ in range(length)]


def read(text: Text) -> Iterator[Parsed]:
    numbers = _NumberStream(text)
    rows, columns = numbers.declared("rows", MAX_POINTS), numbers.declared("columns", MAX_ELEMENTS)
    numbers.promise = f", but its header promises {rows:,} rows and {columns:,} columns"
    sets: list[list[int]] = []
    if "columns" in text.request.options or text.name.startswith("rail"):
        for column in range(1, columns + 1):
            numbers.whole(f"column {column}", "a cost")
            sets.append(numbers.counted_list(f"column {column}", "a row", rows))
    else:
        for _ in range(columns):
            numbers.whole("the costs", "a cost")
            sets.append([])
        for row in range(1, rows + 1):
            for column in numbers.counted_list(f"row {row}", "a column", columns):
                sets[column - 1].append(row)
    for line, word in numbers.words:
        raise text.error(line, f"the OR-Library file goes on with {quoted(word)}{numbers.promise}")
    system = Hypergraph(tuple(range(1, rows + 1)), tuple(map(tuple, sets)))
    yield Parsed(system, "OR-Library set cover", ("costs ignored",))
