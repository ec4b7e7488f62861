"""A file whose content and name do not tell its format: a table, or one of the formats without a mark."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

from lps.errors import InputError
from lps.functions.graphs import Graph, Hypergraph
from verifier.files.content import Parsed
from verifier.files.request import Choice, Question
from verifier.files.text import Text

_Reader = Callable[[str, Text], Iterator[Parsed]]
_COUNTS_OR_DATA = "the first line can be counts or data"
# Formats of bare numbers below a line of counts.
_COUNTED = (Choice("orlib"), Choice("orlib", ("columns",)), Choice("metis"), Choice("hmetis"))
_LGL = Choice("lgl")
_SURE = 10  # so many lines do not fit a first line's counts by chance


def unmarked_content(text: Text, read_as: _Reader) -> Parsed:
    """The one reading that all of the file supports. Where there are several, the error offers them."""
    table = text.extension if text.extension in ("csv", "tsv") else "table"
    start = _start(text)
    fits, faults = _trials(text, start, read_as)
    if sure := _past_chance(fits, start[1:]):
        return sure
    try:
        content = next(read_as(table, text))
        if not fits:
            return content
        layout = "edges" if isinstance(content.subject, Graph) else "sets"
        choices = [Choice(layout, () if _LGL in fits else ("no-counts",))]
    except InputError as error:
        if not fits:
            raise (faults.get(_COUNTED[0], error) if _has_costs(start) else error) from None
        choices = list(error.choices) if isinstance(error, Question) else []
    if len(fits) == 1 and not choices:
        return fits.popitem()[1]
    doubt = "the lines with # can name vertices or be comments" if _LGL in fits else _COUNTS_OR_DATA
    raise replace(text.request, format=table).question(f"{text.where}: {doubt}", [*fits, *choices])


def _start(text: Text) -> list[list[str]]:
    head = text.body if len(text.body) < 100_000 else text.body[:100_000].rpartition("\n")[0]
    return [words for _, words in islice(replace(text, body=head).numbers(), 1000)]


def _trials(
    text: Text, start: list[list[str]], read_as: _Reader
) -> tuple[dict[Choice, Parsed], dict[Choice, InputError]]:
    """Read the file in each format that has no mark, but that its start resembles."""
    from verifier.files.lgl import resembles

    numeric = start and 2 <= len(start[0]) <= 4 and all(map(_is_count, start[0]))
    fits: dict[Choice, Parsed] = {}
    faults: dict[Choice, InputError] = {}
    for choice in (_LGL,) if resembles(text) else _COUNTED if numeric else ():
        request = text.request.choosing(choice)
        try:
            content = next(read_as(request.format, replace(text, request=request)))
        except InputError as error:
            faults[choice] = error
            continue
        edges = content.subject.edges if isinstance(content.subject, Hypergraph) else ()
        if choice == _LGL or all(len(set(edge)) == len(edge) for edge in edges):
            fits[choice] = content
    return fits, faults


def _past_chance(fits: dict[Choice, Parsed], rows: list[list[str]]) -> Parsed | None:
    """The reading whose counts leave no room for a table, which may start with counts in the same way."""
    widths, many = set(map(len, rows)), len(rows) >= _SURE
    if many and widths != {2} and Choice("metis") in fits:  # nothing else explains each edge coming twice
        return fits[Choice("metis")]
    if len(fits) != 1 or _LGL in fits or widths in ({2}, {3}) or _sized(rows):
        return None
    [(choice, content)] = fits.items()
    system = content.subject
    if not isinstance(system, Hypergraph) or len(set().union(*system.edges)) < len(system.vertices):
        return None
    if choice.format == "orlib":
        return content if many or any(len(set(words)) < len(words) for words in rows) else None
    numbered = all(words[0] == str(number) for number, words in enumerate(rows, 1))
    return content if many and not numbered else None


def _sized(rows: list[list[str]]) -> bool:
    """Whether each row starts with the number of its other words."""
    return all(words[0] == str(len(words) - 1) for words in rows)


def _has_costs(start: list[list[str]]) -> bool:
    """Costs repeat within a line, and the points of a set do not."""
    repeating = any(len(set(words)) < len(words) > 3 for words in start[1:3])
    return repeating and len(start[0]) == 2 and len(set(map(len, start[1:]))) > 2 and not _sized(start[1:])


def _is_count(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= 100
