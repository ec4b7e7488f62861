"""Gives a verb the keywords `for_` and `jobs`."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, ParamSpec, Protocol, TypeVar, cast, overload

from lps.errors import InputError
from verifier.results import Result

if TYPE_CHECKING:
    from verifier.tables.result import TableResult

_Arguments = ParamSpec("_Arguments")
_Row = TypeVar("_Row", bound=Result)
_Single = TypeVar("_Single", covariant=True)
_Many = TypeVar("_Many", covariant=True)


class Verb(Protocol[_Arguments, _Single, _Many]):
    """A verb as a type checker sees it: `for_` changes the type of its result."""

    @overload
    def __call__(self, *args: Any, for_: str | Sequence[str], **kwargs: Any) -> _Many: ...
    @overload
    def __call__(self, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Single: ...


def tabulated(single: Callable[_Arguments, _Row]) -> Verb[_Arguments, _Row, TableResult[_Row]]:
    """The verb that also makes tables. One that has a `for_` of its own is handed the intervals."""
    signature = inspect.signature(single)
    added = {
        name: value for name, value in {"for_": None, "jobs": 1}.items() if name not in signature.parameters
    }

    @functools.wraps(single)
    def verb(*args: Any, for_: object = None, **kwargs: Any) -> Result:
        jobs = kwargs.pop("jobs", 1) if "jobs" in added else kwargs.get("jobs", 1)
        if for_ is None or (isinstance(for_, list | tuple) and not for_):
            if "jobs" in added and jobs != 1:
                raise InputError("--jobs has no effect here without --for, whose rows it shares out")
            return single(*args, **kwargs)
        from verifier.tables.asking import ask

        (call := signature.bind(*args, **kwargs)).apply_defaults()
        return ask(verb, call.arguments, for_, jobs)

    keywords = [inspect.Parameter(n, inspect.Parameter.KEYWORD_ONLY, default=v) for n, v in added.items()]
    vars(verb)["__signature__"] = signature.replace(parameters=[*signature.parameters.values(), *keywords])
    return cast("Verb[_Arguments, _Row, TableResult[_Row]]", verb)
