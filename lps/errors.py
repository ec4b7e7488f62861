"""The errors that reach users, each with its exit status."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar

#: Told of each new error, so that a claim cannot hide one.
raised: "ContextVar[Callable[[VerifierError], None] | None]" = ContextVar("raised", default=None)


class VerifierError(Exception):
    """The base of all errors. The message names the cause and the place, and needs no traceback.

    Attributes
    ----------
    status : int
        The exit status of a command that ends with it.
    table : TableResult or None
        Where a row of a table failed: the table, with the answers of the rows before it.

    Examples
    --------
    >>> try:
    ...     verifier.solve("no-such-instance")
    ... except verifier.VerifierError as error:
    ...     print(error.status)
    2
    """

    status = 1
    table: object = None

    def __init__(self, *arguments: object) -> None:
        super().__init__(*arguments)
        if listener := raised.get():
            listener(self)


class InputError(VerifierError, ValueError):
    """Bad input or usage. It is also a `ValueError`.

    Examples
    --------
    >>> verifier.log(0)
    Traceback (most recent call last):
    lps.errors.InputError: log(0) is undefined
    """

    status = 2


class RuleViolation(VerifierError):
    """A user's code broke the rules of its game, or raised an exception.

    Examples
    --------
    >>> verifier.functions.Oracle(lambda chosen: 1 // len(chosen), 1)
    Traceback (most recent call last):
    lps.errors.RuleViolation: ...ZeroDivisionError...
    """

    status = 1


class LimitReached(VerifierError):
    """A limit on time, memory, size or precision came before there was anything to report.

    Where there is a partial result, it is returned instead, with `stopped` set.

    Examples
    --------
    >>> verifier.run([[point] for point in range(30)], "pbv.greedy", order="random")
    Traceback (most recent call last):
    lps.errors.LimitReached: ...
    """

    status = 3


class Undecided(LimitReached):
    """Two numbers agree as far as they are known; they may be equal.

    Examples
    --------
    >>> verifier.log(4) == 2 * verifier.log(2)
    Traceback (most recent call last):
    lps.errors.Undecided: could not decide the sign of ...
    """


def quoted(value: object, width: int = 60) -> str:
    """A user's value as it appears in a message: escaped, on one line, and short.

    Parameters
    ----------
    value : object
        Anything.
    width : int
        The most characters to show.

    Returns
    -------
    str
        Its `repr`, cut short with "..." if need be.

    Examples
    --------
    >>> verifier.toolkit.quoted(list(range(100)), 12)
    '[0, 1, 2,...'
    """
    try:
        text = repr(value)
    except (ValueError, RecursionError):  # an integer too long to print, or a list too deep
        text = f"<a very large {type(value).__name__}>"
    return text if len(text) <= width else text[: width - 3] + "..."


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest known one, or else the choices."""
    import difflib

    names = sorted(known)
    if nearest := difflib.get_close_matches(name[:100], names, n=1):
        return f"; did you mean {nearest[0]!r}?"
    if not names:
        return "; none is accepted here"
    return "; choose from " + ", ".join(names[:20]) + (", ..." if len(names) > 20 else "")
