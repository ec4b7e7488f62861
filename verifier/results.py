"""What the results of all verbs share: a JSON form, a table for people and an exit status."""

from __future__ import annotations

import dataclasses
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from contextvars import ContextVar
from fractions import Fraction
from types import CodeType
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias

from lps.errors import InputError, LimitReached
from lps.fields import Json
from lps.numbers import Enclosure, Estimate, Value, decimal, exact_text, is_infinite
from lps.plain_values import USERS_VALUES, plain

FORMAT = 1
Row: TypeAlias = tuple[str, str]
JUDGES = ("prove", "recheck", "check")  # the verbs whose results are true or false
_ANSWERS = ("verdict", "counterexample", "valid", "flaw", "claims")


@dataclasses.dataclass
class Uses:
    """What a claim did with results. They are kept by id, since a result may hold a dict."""

    made: dict[int, Any] = dataclasses.field(default_factory=dict)
    read: dict[int, Any] = dataclasses.field(default_factory=dict)  # also those made earlier, as by a cache
    heeded: set[int] = dataclasses.field(default_factory=set)  # those whose answer was read, not just printed
    tested: list[tuple[Any, CodeType, int, int]] = dataclasses.field(default_factory=list)  # offset and line

    def all(self) -> list[Any]:
        """The results that the claim may rest on."""
        return list((self.made | self.read).values())

    def unread(self) -> list[Any]:
        """The new results whose answer nobody asked for."""
        return [result for key, result in self.made.items() if key not in self.heeded]


current_uses: ContextVar[Uses | None] = ContextVar("uses", default=None)  # set while a claim runs


@dataclasses.dataclass(frozen=True, kw_only=True)
class Result(ABC):
    """A verb's answer: a frozen record, which prints as a table.

    Each field is a field of the JSON form. One whose default is None is left out of it while it is None.

    Attributes
    ----------
    verb : str
        The command that gives it.
    notes : tuple of str
        What was read, and remarks on the answer.
    stopped : str or None
        The limit that cut the work short.
    at : dict or None
        For a row of a table: its values, as text.

    Examples
    --------
    >>> result = verifier.solve("complete:4")
    >>> result.to_json()["opt"], result.stopped, result.status
    ('2', None, 0)
    """

    verb: ClassVar[str]
    notes: tuple[str, ...] = ()  # what was read, and remarks on the answer
    stopped: str | None = None  # the limit that cut the work short
    at: dict[str, str] | None = None

    def __post_init__(self) -> None:
        if (uses := current_uses.get()) is not None:
            uses.made[id(self)] = self

    if not TYPE_CHECKING:  # so that a type checker reports a misspelt field

        def __getattribute__(self, name):
            if (uses := current_uses.get()) is not None and not name.startswith("_"):
                uses.read[id(self)] = self
                if name in _ANSWERS and sys._getframe(1).f_code.co_name not in ("rows", "__repr__"):
                    uses.heeded.add(id(self))
            return object.__getattribute__(self, name)

    def __bool__(self) -> bool:
        """For `prove`, `recheck` and `check`, whether the command would exit with 0. Others are just true."""
        if (uses := current_uses.get()) is not None:
            caller = sys._getframe(1)
            uses.tested.append((self, caller.f_code, caller.f_lasti, caller.f_lineno))
        return self.status == 0 if self.verb in JUDGES else True

    def _same_answer(self, other: object) -> bool:
        """`==` for results that are true or false. Two compare as records, which a claim never means."""
        if isinstance(other, bool):
            return bool(self) == other
        if type(other) is not type(self):
            return NotImplemented  # type: ignore[no-any-return]
        if current_uses.get() is not None:
            raise InputError(f"`==` compares two results of `{self.verb}` as records; compare their `bool`")
        return vars(self) == vars(other)

    @abstractmethod
    def rows(self) -> list[Row]:
        """The table for people, as labels and texts."""

    @property
    def status(self) -> int:
        """The exit status of the command."""
        return 3 if self.stopped else 0

    def to_json(self) -> Json:
        """What `--json` prints."""
        return {"format": FORMAT, "verb": self.verb, **_fields_json(self)}

    def to_latex(self) -> str:
        """What `--latex` prints."""
        from verifier.pages.latex import latex

        return latex(self)

    def _all_rows(self) -> list[Row]:
        rows = [*self.rows(), *(("note", note) for note in self.notes)]
        return [*rows, ("stopped", self.stopped)] if self.stopped else rows

    def __str__(self) -> str:
        return table(self._all_rows())

    def _repr_html_(self) -> str:
        from html import escape

        cell = 'style="text-align:left;white-space:pre-wrap"'
        rows = (
            f"<tr><th {cell}>{escape(a)}</th><td {cell}>{escape(b)}</td></tr>" for a, b in self._all_rows()
        )
        return f"<table>{''.join(rows)}</table>"


class _NoAnswer(LimitReached, AttributeError):
    """As a limit, it leaves a claim unchecked. As an `AttributeError`, it lets `hasattr` work."""


@dataclasses.dataclass(frozen=True, kw_only=True)
class Unfinished(Result):
    """A question that was stopped before it had any answer: a row of a table, or what `--json` printed."""

    verb = "unfinished"
    complete = False
    asked: str

    def rows(self) -> list[Row]:
        return [("verb", self.asked), ("answer", "none was reached")]

    def to_json(self) -> Json:
        form = {"format": FORMAT, "verb": self.asked, "complete": False, "stopped": self.stopped}
        return form if self.at is None else {**form, "at": self.at}

    def __getattr__(self, name: str) -> Any:
        raise _NoAnswer(f"there is no {name}, since this has no answer: {self.stopped}")


def _fields_json(record: Any) -> Json:
    shared = {field.name for field in dataclasses.fields(Result)}
    return {
        field.name: (plain if field.metadata == USERS_VALUES else to_json)(getattr(record, field.name))
        for field in sorted(dataclasses.fields(record), key=lambda field: field.name in shared)
        if not (field.default is None and getattr(record, field.name) is None)
    }


def to_json(value: Any) -> Any:
    """Plain data for a value. A Fraction becomes a string; an int is an element or a count, and stays."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Fraction):
        return exact_text(value)
    if is_infinite(value):
        return str(value)
    if hasattr(value, "to_json"):
        return value.to_json()
    if dataclasses.is_dataclass(value):
        return _fields_json(value)
    if isinstance(value, Mapping):
        return {str(key): to_json(item) for key, item in value.items()}
    if isinstance(value, set | frozenset):
        return [to_json(item) for item in sorted(value, key=lambda item: (isinstance(item, str), item))]
    if isinstance(value, list | tuple):
        return [to_json(item) for item in value]
    raise TypeError(f"a result cannot hold a {type(value).__name__}")


def printable(text: str) -> str:
    """Text with control characters escaped, so that a label in a file cannot steer the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def table(rows: Iterable[Row]) -> str:
    """Two aligned columns. A text of several lines continues under itself."""
    cells = [(printable(label), [*map(printable, text.split("\n"))]) for label, text in rows]
    width = max((len(label) for label, _ in cells), default=0)
    return "\n".join(
        f"{'' if index else label:<{width}}  {line}".rstrip()
        for label, lines in cells
        for index, line in enumerate(lines)
    )


def show_value(value: Value) -> str:
    """A value for people. A fraction comes with its decimal, and a long one gives way to it."""
    if not isinstance(value, Fraction | int):
        return str(value)
    text = exact_text(value)
    if value.denominator == 1:
        return text
    if len(text) > 60:
        return f"{decimal(value)}... (exact; --json has the fraction)"
    return f"{text} ≈ {decimal(round(value, 6), 6)}" if value.denominator > 12 else text


def show_ratio(ratio: Value) -> str:
    """A ratio with its reciprocal, which some papers use."""
    if isinstance(ratio, Fraction):
        inverse = show_value(1 / ratio) if ratio else "infinite"
    elif isinstance(ratio, Enclosure):
        inverse = str(Enclosure(1 / ratio.upper, 1 / ratio.lower)) if ratio.lower > 0 else "unbounded"
    elif not isinstance(ratio, Estimate):
        inverse = "0"
    else:
        inverse = f"about {decimal(1 / ratio.mean, 4)}" if ratio.mean else "unbounded"
    return f"{show_value(ratio)}  (opt/value: {inverse})"


def trust_rows(trusted: Iterable[str] | None) -> list[Row]:
    """The optional parts of a user's class that were only tested in part."""
    return [("trusted", f"the class's {', '.join(trusted)} (tested only in part)")] if trusted else []


def show_list(items: Iterable[object], most: int = 30) -> str:
    """Items on one line, cut short where they are many."""
    texts = [str(item) for item in items]
    return " ".join(texts[:most]) + (f" ... ({len(texts):,} in all)" if len(texts) > most else "")


def show_order(order: tuple[int, ...] | str, size: int) -> str:
    """An order of arrival: random, given, or its elements."""
    return "random" if order == "random" else "given" if order == tuple(range(size)) else show_list(order)
