"""Results from their JSON form.

The type hints of each verb's record say what its fields may hold, so this reader follows the verbs as they
grow. Fields that it does not know are passed over: a later release may add some under the same format.
"""

import dataclasses
import re
from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from importlib import import_module
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from adversaries.instance import Instance
from adversaries.referees.base import Step
from lps.errors import InputError, quoted, suggestion
from lps.numbers import Enclosure, Estimate, from_exact_text
from verifier.formulas.result import FormulaResult
from verifier.problems import read_instance
from verifier.results import FORMAT, Result, Unfinished
from verifier.tables.result import TableResult

VERBS = (
    "solve",
    "run",
    "worst-order",
    "attack",
    "search",
    "bound",
    "game",
    "prove",
    "check",
    "recheck",
    "report",
    "list",
)
_TABULATED = VERBS[: VERBS.index("prove")]
_EXACT = re.compile(r"-?\d{1,100000}(?:/(?=\d*[1-9])\d{1,100000})?", re.ASCII)
_NAMES = {
    NoneType: "null",
    bool: "true or false",
    int: "an integer",
    str: "text",
    Fraction: 'an exact value such as "7/12"',
    Enclosure: "an enclosure",
    Estimate: "an estimate",
}


def read_result(form: object) -> Result:
    """The record of which `form` is the JSON form. Errors name the field."""
    if not isinstance(form, Mapping) or "verb" not in form:
        raise InputError("not a result: the field 'verb' is missing; save one with `--json`")
    if "format" not in form:
        raise InputError("the field 'format' is missing")
    if type(form["format"]) is not int or form["format"] != FORMAT:
        raise InputError(f"format: {quoted(form['format'])} is unknown; this version reads {FORMAT}")
    verb = form["verb"]
    if verb not in VERBS:
        raise InputError(f"verb: {quoted(verb)} is unknown{suggestion(quoted(verb), VERBS)}")
    if form.keys() - {"at"} == {"format", "verb", "complete", "stopped"}:
        at = _read(form.get("at"), dict[str, str] | None, "at")
        return Unfinished(asked=verb, stopped=_read(form["stopped"], str, "stopped"), at=at)
    if "rows" in form and verb in _TABULATED:
        return _table(form["rows"], verb)
    if "pieces" in form and verb == "run":  # the text of its formula is not read, but written anew
        formula: Result = _record(form, FormulaResult, "")
        return formula
    module = import_module(f"verifier.verbs.{verb.replace('-', '_')}")
    result: Result = _record(form, getattr(module, f"{verb.title().replace('-', '')}Result"), "")
    return result


def _table(forms: object, verb: str) -> Result:
    """What a table says of its rows is worked out from them again."""
    if not isinstance(forms, list) or not forms:
        raise InputError(f"rows: expected a list of results, got {quoted(forms)}")
    rows: list[Result] = []
    for index, form in enumerate(forms):
        try:
            if not isinstance(form, Mapping) or form.get("verb") != verb or "rows" in form:
                raise InputError(f"expected a single result of `{verb}`")
            rows.append(row := read_result(form))
            if not row.at or list(row.at) != list(rows[0].at or ()):
                raise InputError("at: expected the row's values, under the same names in all rows")
        except InputError as error:
            raise InputError(f"rows[{index}]: {error}") from None
    return TableResult.of(rows)


_hints = cache(get_type_hints)


def _record(form: Mapping[str, object], kind: Any, prefix: str) -> Any:
    values = {}
    for field in dataclasses.fields(kind):
        if field.name == "ratio" and form.get("ratio") in ("inf", "-inf"):
            values["ratio"] = float(str(form["ratio"]))
        elif field.name in form:
            values[field.name] = _read(form[field.name], _hints(kind)[field.name], prefix + field.name)
        elif field.default is field.default_factory is dataclasses.MISSING or (kind, field.name) == (
            Step,
            "value",
        ):
            raise InputError(f"the field {prefix + field.name!r} is missing")
    return kind(**values)


def _read(value: Any, hint: Any, where: str) -> Any:
    options = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    errors = []
    for option in options:
        if _has_shape(value, option):
            try:
                return _convert(value, option, where)
            except InputError as error:
                errors.append(error)
    expected = " or ".join(dict.fromkeys(map(_name, options)))
    raise errors[0] if errors else InputError(f"{where}: expected {expected}, got {quoted(value)}")


def _has_shape(value: object, hint: Any) -> bool:
    if hint is Any:
        return True
    if get_origin(hint) is Literal:
        return value in get_args(hint)
    if get_origin(hint) is tuple:
        return isinstance(value, list)
    if hint is Fraction:
        return isinstance(value, str) and _EXACT.fullmatch(value) is not None
    if hint in (NoneType, bool, int, str):
        return type(value) is hint
    return isinstance(value, Mapping) and {Enclosure: "mean" not in value, Estimate: "mean" in value}.get(
        hint, True
    )


def _name(hint: Any) -> str:
    if get_origin(hint) is Literal:
        return " or ".join(map(repr, get_args(hint)))
    return _NAMES.get(hint, "a list" if get_origin(hint) is tuple else "an object")


def _convert(value: Any, hint: Any, where: str) -> Any:
    origin, inner = get_origin(hint), get_args(hint)
    if hint is Fraction:
        return from_exact_text(value)
    if origin is tuple:
        return tuple(_read(entry, inner[0], f"{where}[{index}]") for index, entry in enumerate(value))
    if origin in (dict, Mapping):
        return {
            _key(key, inner[0], where): _read(entry, inner[1], f"{where}.{str(key)[:60]}")
            for key, entry in value.items()
        }
    if isinstance(hint, type) and issubclass(hint, Instance):
        if not isinstance(instance := read_instance(value, where), hint):
            raise InputError(f"{where}.problem: expected {hint.problem}, got {instance.problem}")
        return instance
    if not dataclasses.is_dataclass(hint):
        return value
    record = _record(value, hint, f"{where}.")
    if isinstance(record, Enclosure) and record.lower > record.upper:
        raise InputError(f"{where}: lower is above upper")
    if isinstance(record, Estimate) and record.low > record.high:
        raise InputError(f"{where}: low is above high")
    return record


def _key(key: object, hint: Any, where: str) -> object:
    if hint is int and isinstance(key, str) and re.fullmatch(r"[0-9]{1,18}", key):
        return int(key)
    return _read(key, hint, f"{where}, a key")
