"""Facts about numbers that several claims, or many cases of one, rest on."""

from functools import cache


@cache
def proved(statement: str, *ranges: str, given: tuple[str, ...] = ()) -> object:
    """The result of `prove`, whatever its verdict."""
    from verifier.verbs.prove import prove

    return prove(statement, for_=list(ranges), given=list(given))
