"""The errors that reach users, each with its exit status."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar

#: Told of each new error, so that a claim cannot hide one.
raised: "ContextVar[Callable[[VerifierError], None] | None]" = ContextVar("raised", default=None)


class VerifierError(Exception):
    """An error whose message names the cause and the place, and needs no traceback."""

    status = 1

    def __init__(self, *arguments: object) -> None:
        super().__init__(*arguments)
        if listener := raised.get():
            listener(self)


class InputError(VerifierError, ValueError):
    """Bad input or usage."""

    status = 2


class RuleViolation(VerifierError):
    """A user's code broke the rules of its game, or raised an exception."""

    status = 1


class LimitReached(VerifierError):
    """The work stopped at a limit on time, memory, size or precision."""

    status = 3


class Undecided(LimitReached):
    """Two numbers agree as far as they are known; they may be equal."""


def quoted(value: object, width: int = 60) -> str:
    """A user's value as it appears in a message: escaped, on one line, and short."""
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
