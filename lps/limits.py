"""The largest inputs accepted. Anything beyond is refused before work starts."""

from lps.errors import InputError

MAX_ELEMENTS = 200_000
MAX_TOTAL_ELEMENTS = 1_000_000  # of all the functions and matroids of one instance
MAX_POINTS = 200_000  # points of a universe, vertices of a graph
MAX_TABLE_ELEMENTS = 16  # a table lists 2^m values and its axioms take m^2 2^m steps
MAX_DIGITS = 4_000
MAX_NESTING = 50
MAX_FILE_BYTES = 200 * 2**20


def at_most(count: int, limit: int, what: str, where: str) -> None:
    """Refuse `count` things called `what` when that is past the limit."""
    if count > limit:
        shown = f"{count:,}" if count < 10**18 else "over 10^18"
        raise InputError(f"{where}: {shown} {what} is past the limit of {limit:,}")
