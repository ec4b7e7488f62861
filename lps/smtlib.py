"""Pieces of SMT-LIB text. All of it is ASCII, and users' words appear only in escaped comments."""

import os
import textwrap
from collections.abc import Iterable, Sequence

from lps.errors import InputError, quoted
from lps.numbers import Rational, exact_text
from lps.storage import write_text

_WIDTH = 108


def number(value: Rational) -> str:
    """A constant of the sort Real."""
    text = f"{exact_text(abs(value.numerator))}.0"
    if value.denominator > 1:
        text = f"(/ {text} {exact_text(value.denominator)}.0)"
    return f"(- {text})" if value < 0 else text


def joined(operator: str, operands: Iterable[str]) -> str:
    """`+`, `*`, `and` or `or` of any number of operands. The standard asks for at least two."""
    listed = list(operands)
    if len(listed) > 1:
        return f"({operator} {' '.join(listed)})"
    return listed[0] if listed else {"+": "0.0", "*": "1.0", "and": "true", "or": "false"}[operator]


def linear(terms: Iterable[tuple[Rational, str | None]]) -> str:
    """A sum of multiples of terms, where None stands for 1."""
    summands = (
        number(scale) if term is None else term if scale == 1 else f"(* {number(scale)} {term})"
        for scale, term in terms
    )
    return joined("+", summands)


def real(name: str) -> str:
    """The declaration of an unknown."""
    return f"(declare-const {name} Real)"


def comment(text: str) -> str:
    """Any text as lines of comment. Line breaks in it are escaped, so that none of it can be a command."""
    plain = "".join(x if " " <= x <= "~" else x.encode("unicode_escape").decode() for x in text)
    return "\n".join(f"; {line}" for line in textwrap.wrap(plain, _WIDTH, break_on_hyphens=False))


def check_target(path: object) -> None:
    """Refuse a bad name for an export, before the work that it would hold. None asks for no export."""
    if path is None:
        return
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"export: expected a file name, got {quoted(path)}")
    name = os.fspath(path)
    if os.path.splitext(name)[1].lower() != ".smt2":
        raise InputError(f"cannot export to {name}: the name must end in .smt2")
    if "\0" in name or not os.path.isdir(os.path.dirname(os.path.realpath(name))):
        raise InputError(f"cannot export to {name}: there is no such folder")
    if os.path.exists(name) and not os.path.isfile(name):
        raise InputError(f"cannot export to {name}: it is not a regular file")


def write_script(path: str | os.PathLike[str], about: Sequence[str], logic: str, body: Iterable[str]) -> None:
    """Write paragraphs of comment, the commands and one `check-sat`. The file is whole or absent."""
    head = "\n;\n".join(map(comment, about))
    write_text(path, "\n".join([head, f"(set-logic {logic})", *body, "(check-sat)", ""]))
