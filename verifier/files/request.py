"""What a user asked of a reader: `--format NAME:OPTION,OPTION`, and what the input is wanted for."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from lps import fields
from lps.errors import InputError, quoted, suggestion

_EVERYWHERE = ("encoding=", "member=")
_RIVALS = (("header", "no-header"), ("merge", "keep"), ("graph", "columns", "rows", "vectors"))


@dataclass(frozen=True)
class Request:
    """`options` maps a bare word to "", and `key=` to its value. Bare numbers are joined under SIZE,RANK."""

    format: str = "auto"
    options: Mapping[str, str] = field(default_factory=dict)
    as_: str | None = None
    wants_matroid: bool = False

    @property
    def wants_graph(self) -> bool:
        return self.as_ in ("trees", "dominating")

    @property
    def member(self) -> int | None:
        """Which one to take from a file of many, counting from 1."""
        if "member=" not in self.options:
            return None
        return fields.count(self.options["member="], "--format, member", least=1, most=None)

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
