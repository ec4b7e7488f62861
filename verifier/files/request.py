"""What a user asked of a reader: `--format NAME:OPTION,OPTION`, and what the input is wanted for."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace

from lps import fields
from lps.errors import InputError, quoted, suggestion

_EVERYWHERE = ("encoding=", "member=")
MATRIX_READINGS = (
    "graph",
    "multigraph",
    "incidence",
    "bipartite",
    "columns",
    "rows",
    "vectors",
    "row-vectors",
)
COUNTS = ("counts", "vertex-count", "edge-count")
_RIVALS = (
    ("header", "no-header"),
    ("merge", "keep"),
    ("comments", "no-comments"),
    (*COUNTS, "no-counts"),
    MATRIX_READINGS,
)


@dataclass(frozen=True)
class Choice:
    """One way to read an input: a format (None for the one in use), options, and a few words on it."""

    format: str | None
    options: tuple[str, ...] = ()
    meaning: str = ""


class Question(InputError):
    """The input has several readings."""

    doubt = ""
    choices: tuple[Choice, ...] = ()


@dataclass(frozen=True)
class Request:
    """`options` maps a bare word to "", and `key=` to its value. Bare numbers are joined under SIZE,RANK."""

    format: str = "auto"
    options: Mapping[str, str] = field(default_factory=dict)
    as_: str | None = None
    wants_matroid: bool = False
    in_python: bool = False  # the input is an object, so flags are shown as keywords

    @property
    def wants_graph(self) -> bool:
        return self.as_ in ("trees", "dominating")

    @property
    def member(self) -> int | None:
        """Which one to take from a file of many, counting from 1."""
        if "member=" not in self.options:
            return None
        return fields.count(self.options["member="], "--format, member", least=1, most=None)

    def choosing(self, choice: Choice) -> "Request":
        """This request with a choice made. It keeps its options, which may answer an earlier question."""
        chosen = {key + equals: value for key, equals, value in (o.partition("=") for o in choice.options)}
        beaten = {word for rivals in _RIVALS if chosen.keys() & rivals for word in rivals}
        kept = {key: value for key, value in self.options.items() if key not in beaten}
        return replace(self, format=choice.format or self.format, options=kept | chosen)

    def flag(self, format: str | None, *options: str) -> str:
        """What to type for this request with another format or more options."""
        asked = self.choosing(Choice(format, options))
        words = [value if key == "SIZE,RANK" else key + value for key, value in asked.options.items()]
        value = f"{asked.format}:{','.join(words)}".rstrip(":")
        return f"format='{value}'" if self.in_python else f"--format {value}"

    def question(self, doubt: str, choices: Iterable[Choice]) -> Question:
        """The error that says what is unclear, and offers the flag of each reading."""
        offered = tuple(dict.fromkeys(choices))
        flags = [self.flag(c.format, *c.options) + (f" ({c.meaning})" if c.meaning else "") for c in offered]
        question = Question(f"{doubt}; choose with {' or '.join(flags)}")
        question.doubt, question.choices = doubt, offered
        return question

    def allow(self, format: str, options: Collection[str]) -> None:
        """Refuse an option that the reader of `format` would not use."""
        known = [*options, *_EVERYWHERE]
        for option in self.options:
            if option not in known:
                raise InputError(
                    f"--format: {format} has no option {quoted(option)}{suggestion(option, known)}"
                )


def parse_request(format: str | None, as_: str | None = None, *, wants_matroid: bool = False) -> Request:
    """Split a value of --format into its name and options."""
    if format is not None and not isinstance(format, str):
        raise InputError(f"--format: expected a name such as 'dimacs', got {quoted(format)}")
    name, _, listed = (format or "auto").lower().partition(":")
    words = [word.strip() for word in listed.split(",")] if listed else []
    options: dict[str, str] = {}
    if numbers := [word for word in words if word.isdigit()]:
        options["SIZE,RANK"] = ",".join(numbers)
    for key, equals, value in (word.partition("=") for word in words if not word.isdigit()):
        if key + equals in options:
            raise InputError(f"--format: {quoted(key)} is given twice")
        options[key + equals] = value
    for rivals in _RIVALS:
        if len(given := [word for word in rivals if word in options]) > 1:
            raise InputError(f"--format: {' and '.join(given)} exclude each other")
    return Request(name.strip() or "auto", options, as_, wants_matroid or as_ == "bases")
