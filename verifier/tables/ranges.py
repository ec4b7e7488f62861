"""The text of `--for`: a list of values for a table, or an interval for a formula."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from lps.errors import InputError, quoted
from lps.numbers import parameter_value, rational

MAX_ROWS = 10_000
Values: TypeAlias = dict[str, str]  # by name, as they were typed
PLACEHOLDER = re.compile(r"\{([^\W\d][\w-]*)\}")
_EXAMPLES = '"n in 3..8", "p in 1/4, 1/3, 1/2" or "p in [0, 1]"'


@dataclass(frozen=True)
class Range:
    """One `--for`. Its `body` may hold the placeholders of earlier ones."""

    name: str
    body: str

    def __str__(self) -> str:
        return f"{self.name} in {self.body}"

    @property
    def is_interval(self) -> bool:
        return self.body[0] in "[("

    def error(self, message: str) -> InputError:
        return InputError(f"--for {quoted(str(self))}: {message}")


@dataclass(frozen=True)
class Interval:
    """The values of a parameter that stays unknown."""

    name: str
    low: Fraction
    high: Fraction
    has_low: bool
    has_high: bool


def read_ranges(given: object) -> list[Range]:
    """The ranges of one text or of a list of them."""
    texts = [given] if isinstance(given, str) else given
    if not isinstance(texts, list | tuple) or not all(isinstance(text, str) for text in texts):
        raise InputError(f"for_: expected a text such as {_EXAMPLES}, or a list of them; got {quoted(given)}")
    ranges: dict[str, Range] = {}
    for text in texts:
        if not (match := re.fullmatch(r"([^\W\d][\w-]*)\s+in\b\s*(\S.*)", text.strip())):
            raise InputError(f"--for {quoted(text)}: expected the form {_EXAMPLES}")
        if match[1] in ranges:
            raise InputError(f"--for {match[1]}: given twice")
        ranges[match[1]] = Range(match[1], match[2])
    return list(ranges.values())


def filled(text: str, values: Mapping[str, str]) -> str:
    """The text with a value for each `{name}` that has one."""
    return PLACEHOLDER.sub(lambda match: values.get(match[1], match[0]), text)


def normal(text: str) -> str:
    """A value as results show it: a number is in lowest terms."""
    value = parameter_value(text, "--for")
    return str(value).lower() if isinstance(value, int | Fraction) else text


def grid(ranges: Sequence[Range]) -> list[Values]:
    """All combinations of values. The last range changes fastest."""
    points: list[Values] = [{}]
    for each in ranges:
        longer: list[Values] = []
        for point in points:
            longer += [{**point, each.name: value} for value in _listed(each, point)]
            if len(longer) > MAX_ROWS:
                raise each.error(f"a table may have at most {MAX_ROWS:,} rows")
        if not (points := longer):
            raise each.error("it holds no value")
    return points


def _listed(given: Range, earlier: Values) -> list[str]:
    values: list[str] = []
    for part in map(str.strip, filled(given.body, earlier).split(",")):
        if ends := re.fullmatch(r"(-?[0-9]{1,18})\s*\.\.\s*(-?[0-9]{1,18})", part):
            values += map(str, range(int(ends[1]), int(ends[2]) + 1)[: MAX_ROWS + 1 - len(values)])
        elif not part or re.search(r"[\[\](){}]|\.\.(?![/\\])", part):
            raise given.error(f"expected a value, or whole numbers as in 3..8, got {quoted(part)}")
        else:
            values.append(part)
    if len(set(map(normal, values))) < len(values):
        raise given.error("a value appears twice")
    return values


def read_unknown(text: str, settings: Mapping[str, object] | None, samples: int | None) -> Interval:
    """The interval of `run`, which must suit its other options. A round bracket leaves its end out."""
    [given] = read_ranges(text)
    if samples is not None:
        raise given.error("a formula is exact, so it takes no --samples")
    if given.name in (settings or {}):
        raise given.error(f"{given.name} is also given with --set")
    if not (match := re.fullmatch(r"([\[(])([^,]+),([^,]+)([\])])", given.body)):
        raise given.error("expected an interval such as [0, 1] or (0, 1/2]; a list has no brackets")
    low, high = (rational(end, f"--for {quoted(str(given))}") for end in (match[2], match[3]))
    if low >= high:
        raise given.error("the lower end must be below the upper end")
    return Interval(given.name, low, high, match[1] == "[", match[4] == "]")
