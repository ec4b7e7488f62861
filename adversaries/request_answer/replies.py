"""What each method of a problem's class may return. A reader gives the reply in the engine's form."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from itertools import islice
from numbers import Rational as AnyRational
from typing import Any

from lps.errors import quoted
from lps.numbers import Rational, narrowed, native
from lps.plain_values import in_order

_MAX_LISTED = 10**6


class Unfit(Exception):
    """A reply breaks the rules. The message goes on from the call that gave it."""


def _hashable(reply: object) -> Hashable:
    try:
        hash(reply)
    except TypeError as error:
        raise Unfit(
            f"returned {quoted(reply)}, which is not hashable ({error}); use tuples and frozensets"
        ) from None
    return reply


def _number(reply: object) -> Rational:
    if type(reply) is int:
        return reply
    if type(reply) is Fraction:
        return narrowed(reply)
    if isinstance(reply, AnyRational):
        return narrowed(native(reply))
    if isinstance(reply, float):
        raise Unfit(
            f"returned the float {reply}; return an int or a Fraction, as in Fraction(a, b) for a / b"
        )
    raise Unfit(f"returned {quoted(reply)}; expected an int or a Fraction")


def _listed(reply: object) -> tuple[Any, ...]:
    if not isinstance(reply, list | tuple):
        if isinstance(reply, str | bytes) or not isinstance(reply, Iterable):
            raise Unfit(f"returned {quoted(reply)}; expected a list")
        reply = (
            in_order(reply) if isinstance(reply, set | frozenset) else list(islice(reply, _MAX_LISTED + 1))
        )
    if len(reply) > _MAX_LISTED:
        raise Unfit(f"lists over {_MAX_LISTED:,} options, and may never end")
    try:
        distinct = dict(zip(reply, reply, strict=True))  # each value's first and last listing
    except TypeError:
        return tuple(map(_hashable, reply))
    for first, last in distinct.items() if len(distinct) < len(reply) else ():
        if type(first) is not type(last) and not {type(first), type(last)} <= {int, Fraction}:
            raise Unfit(f"lists {quoted(first)} and {quoted(last)}, which Python takes to be equal")
    return tuple(distinct)


def _answers(reply: object) -> tuple[Any, ...]:
    if not (answers := _listed(reply)):
        raise Unfit("returned no legal answer; every request needs one, if only None for a refusal")
    return answers


def _requests(reply: object) -> tuple[Any, ...] | dict[Any, Rational]:
    """The adversary's options, or nature's with their positive chances."""
    if not isinstance(reply, Mapping):
        return _listed(reply)
    for chance in reply.values():
        if not isinstance(chance, AnyRational) or chance < 0:
            raise Unfit(f"gives the chance {quoted(chance)}; expected an int or a Fraction from 0 to 1")
    chances = {request: _number(chance) for request, chance in reply.items() if chance}
    if reply and (total := sum(chances.values())) != 1:
        raise Unfit(f"gives chances that add up to {total}, not 1")
    return chances


def _truth(reply: Any) -> bool:
    if reply is None:
        raise Unfit("returned None; expected True or False")
    return bool(reply)


def _summary(reply: object) -> Hashable:
    return _hashable(tuple(reply) if isinstance(reply, list) else reply)  # `sorted` gives a list


READERS: dict[str, Callable[[Any], Any]] = {
    "requests": _requests,
    "start": _hashable,
    "answers": _answers,
    "step": _hashable,
    "value": _number,
    "opt": _number,
    "may_stop": _truth,
    "summary": _summary,
    "safe_ratio": lambda reply: None if reply is None else _number(reply),
}
