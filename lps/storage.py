"""Exact JSON in, and files out that are whole or absent."""

import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import Any

from lps.errors import InputError, quoted
from lps.limits import MAX_DIGITS, MAX_NESTING
from lps.numbers import rational


def parse_json(text: str, where: str, *, nesting: int = MAX_NESTING) -> Any:
    """Parse JSON with decimals as Fractions. Repeated keys, NaN and oversized input are errors."""

    def pairs(items: list[tuple[str, Any]]) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        for key, value in items:
            if key in fields:
                raise InputError(f"{where}: the field {quoted(key)} appears twice")
            fields[key] = value
        return fields

    def number(token: str) -> Fraction:
        return rational(token, where)

    def integer(token: str) -> int:
        return int(token) if len(token) <= MAX_DIGITS else int(number(token))

    _check_nesting(text, where, nesting)
    try:
        return json.loads(
            text, object_pairs_hook=pairs, parse_float=number, parse_int=integer, parse_constant=number
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"{where}, line {error.lineno}, column {error.colno}: broken JSON: {error.msg}"
        ) from None


def _check_nesting(text: str, where: str, limit: int) -> None:
    depth = 0
    for token in re.finditer(r'"(?:[^"\\]|\\.)*+"?|[\[\]{}]', text):
        first = text[token.start()]
        depth += (first in "[{") - (first in "]}")
        if depth > limit:
            line = text.count("\n", 0, token.start()) + 1
            raise InputError(f"{where}, line {line}: JSON is nested more than {limit} deep, the limit")


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[str]:
    """Yield a scratch path beside `path`, and move it into place once the block has written it."""
    target = os.path.realpath(path)
    if os.path.exists(target) and not os.path.isfile(target):  # a rename would replace a device or a pipe
        raise InputError(f"cannot write {os.fspath(path)}: it is not a regular file")
    folder, name = os.path.split(target)
    scratch = os.path.join(folder, f".{os.getpid()}-{os.urandom(4).hex()}-{name}")
    try:
        yield scratch
        with open(scratch, "rb+") as file:
            os.fsync(file.fileno())
        os.replace(scratch, target)
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            os.remove(scratch)


def write_text(path: str | os.PathLike[str], text: str) -> None:
    """Write a UTF-8 file atomically."""
    with replacing(path) as scratch, open(scratch, "w", encoding="utf-8") as file:
        file.write(text)
