"""The text of `--for`: a list of values for a table, or an interval for a formula."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import floor
from typing import TypeAlias

from lps.errors import InputError, quoted
from lps.numbers import exact_text, parameter_value, rational
from verifier.tables.arithmetic import computed

MAX_ROWS = 10_000
Values: TypeAlias = dict[str, str]  # by name, as they were typed
PLACEHOLDER = re.compile(r"\{([\w +\-*/^().]+)\}")  # a name, or arithmetic such as {2*n}
_WORD = re.compile(r"[^\W\d]\w*")
_DOTS = re.compile(r"\.\.(?![/\\])")  # unlike those of a path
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

    def uses(self, names: Collection[str]) -> set[str]:
        """Those of the names that its values depend on. An end of a..b needs no braces."""
        bare = (word for part in self.body.split(",") if _DOTS.search(part) for word in _WORD.findall(part))
        return names_in(self.body, names) | {word for word in bare if word in names}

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


def names_in(text: str, names: Collection[str]) -> set[str]:
    """Those of the names that stand in braces in the text."""
    found = ([inner] if inner in names else _WORD.findall(inner) for inner in PLACEHOLDER.findall(text))
    return {word for words in found for word in words if word in names}


def filled(text: str, values: Mapping[str, str], form: str = "{}") -> str:
    """The text with a value, in this form, for each placeholder that has one."""

    def value(match: re.Match[str]) -> str:
        if match[1] in values:
            return form.format(values[match[1]])
        if not names_in(match[0], values):
            return match[0]
        if not isinstance(number := computed(match[1], values), int | Fraction):
            raise InputError(f"--for: {quoted(match[0])} is not a rational number")
        return form.format(exact_text(number))

    return PLACEHOLDER.sub(value, text)


def filled_value(text: str, values: Mapping[str, str]) -> str:
    """A single value. In arithmetic such as 1/{p}, each placeholder counts as one number."""
    if names_in(text, values) and not PLACEHOLDER.fullmatch(text):
        number = computed(bracketed := filled(text, values, "({})"))
        if number is not None:
            return exact_text(number) if isinstance(number, int | Fraction) else bracketed
    return filled(text, values)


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
    body, values = given.body, list[str]()
    if (braced := re.fullmatch(r"\{(.*,.*)\}", body)) and not PLACEHOLDER.match(body):
        body = braced[1]
    parts = (filled_value(part.strip(), earlier) for part in body.split(","))
    for part in parts:
        if part in ("...", "…"):
            values += _continued(given, values, next(parts, ""))
        elif len(ends := _DOTS.split(part)) == 2:
            first, last = (computed(end.strip(), earlier) for end in ends)
            if not all(isinstance(end, int | Fraction) and end.denominator == 1 for end in (first, last)):
                raise given.error(f"{quoted(part)} needs whole numbers, or steps as in 0.1, 0.2, ..., 0.9")
            whole = range(floor(first), floor(last) + 1)  # type: ignore[arg-type]
            values += map(exact_text, whole[: max(0, MAX_ROWS + 1 - len(values))])
        elif not part or len(ends) > 1 or (re.search(r"[\[\](){}]", part) and computed(part) is None):
            raise given.error(f"expected a value, or whole numbers as in 3..8, got {quoted(part)}")
        else:
            values.append(part)
    if len(set(map(normal, values))) < len(values):
        raise given.error("a value appears twice")
    return values


def _continued(given: Range, before: Sequence[str], last: str) -> list[str]:
    """The rest of a list such as 0.1, 0.2, ..., 0.9. After a single value, the step is 1."""
    numbers = [Fraction(x) for x in map(computed, [*before, last]) if isinstance(x, int | Fraction)]
    if before and len(numbers) > len(before):
        *start, end = numbers
        step, *others = {b - a for a, b in pairwise(start)} or {Fraction(1)}
        if step and not others and (count := (end - start[-1]) / step) > 0 and count.denominator == 1:
            return [exact_text(start[-1] + step * k) for k in range(1, min(int(count), MAX_ROWS) + 1)]
    raise given.error("dots need equal steps that reach the last value, as in 0.1, 0.2, ..., 0.9")


def filled_interval(given: Range, values: Values) -> str:
    """The text of an interval for one row of a table."""
    ends = (filled_value(end.strip(), values) for end in given.body[1:-1].split(","))
    return f"{given.name} in {given.body[0]}{', '.join(ends)}{given.body[-1]}"


def read_unknown(text: str, settings: Mapping[str, object] | None, samples: int | None) -> Interval:
    """The interval of `run`, which must suit its other options. A round bracket leaves its end out."""
    [given] = read_ranges(text)
    if samples is not None:
        raise given.error("a formula is exact, so it takes no --samples")
    if given.name in (settings or {}):
        raise given.error(f"{given.name} is also given with --set")
    if not (match := re.fullmatch(r"([\[(])([^,]+),([^,]+)([\])])", given.body)):
        raise given.error("expected an interval such as [0, 1] or (0, 1/2]; a list has no brackets")
    if any(re.fullmatch(r"\s*[-+]?(oo|inf|infinity|∞)\s*", end) for end in (match[2], match[3])):
        raise given.error("expected a number at each end, since a formula's range is bounded")
    low, high = (rational(end, f"--for {quoted(str(given))}") for end in (match[2], match[3]))
    if low >= high:
        raise given.error("the lower end must be below the upper end")
    return Interval(given.name, low, high, match[1] == "[", match[4] == "]")
