"""Planted faults. `tests/papers/KEY/faults.py` lists `FAULTS`, and each must turn its claims to `refuted`."""

import inspect
import sys
from collections.abc import Callable
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from importlib import import_module
from pathlib import Path

import pytest

from adversaries.play.habits import code_objects
from verifier import registry
from verifier.ledger.library import paper_claims
from verifier.ledger.trial import try_claim


@dataclass(frozen=True)
class Fault:
    """`claims` are ids without the paper's key, with spaces between. `plant` takes a `MonkeyPatch`.

    The claim runs on its own quick scope, on which the ledger's test finds it true, so the fault is the only
    cause. `only` picks some of those cases, to come sooner to one that fails.
    """

    claims: str
    plant: Callable
    only: Callable | None = None


def swap(owner, name, value):
    """A fault: another value for an attribute of a module or a class."""
    return lambda patch: patch.setattr(owner, name, value)


def edit(target, old, new):
    """A fault: other text in the source of a function, method, property or claim, wherever it is imported."""

    def plant(patch):
        function = _function(target)
        code = function.__code__
        lines = Path(code.co_filename).read_text().splitlines(keepends=True)
        start = code.co_firstlineno - 1
        end = start + len(inspect.getblock(lines[start:]))
        text = "".join(lines[start:end])
        assert text.count(old) == 1, f"{old!r} occurs {text.count(old)} times in {code.co_qualname}"
        source = "".join([*lines[:start], text.replace(old, new), *lines[end:]])
        [edited] = (
            each
            for each in code_objects(compile(source, code.co_filename, "exec", dont_inherit=True))
            if (each.co_qualname, each.co_firstlineno) == (code.co_qualname, code.co_firstlineno)
        )
        patch.setattr(function, "__code__", edited)

    return plant


def together(*plants):
    """A fault in several places."""
    return lambda patch: [plant(patch) for plant in plants]


def _function(target):
    inner = target.func if isinstance(target, cached_property) else target
    for name in ("body", "fget", "__func__"):
        inner = getattr(inner, name, inner)
    return inspect.unwrap(inner)


def tables():
    """The module of faults of each paper that has one."""
    files = sorted(Path(__file__).parent.glob("*/faults.py"))
    return {file.parent.name: import_module(f"tests.papers.{file.parent.name}.faults") for file in files}


def _forget(paper, table):
    """Results from before the fault would hide it, and those from under it would spoil later tests."""
    registry._builtin.cache_clear()
    package, kept = f"verifier.papers.{paper}.", getattr(table, "KEEP", ())
    for module in [module for name, module in sys.modules.items() if name.startswith(package)]:
        for value in vars(module).values():
            own = hasattr(value, "cache_clear") and value.__module__.startswith(package)
            if own and value not in kept:
                value.cache_clear()
    getattr(table, "forget", lambda: None)()


@contextmanager
def planted(paper, plant):
    """A context in which the fault is in the paper's code."""
    table = import_module(f"tests.papers.{paper}.faults")
    _forget(paper, table)
    try:
        with pytest.MonkeyPatch.context() as patch:
            plant(patch)
            yield
    finally:
        _forget(paper, table)


def outcome(paper, name, fault):
    """The record of a claim, or of its correction, under a fault. It stops at the first case that fails."""
    claim = paper_claims(paper)[f"{paper}.{name}"]
    claim = claim.correction or claim
    scope = claim.quick
    if fault.only:
        scope = replace(scope, cases=lambda: filter(fault.only, claim.quick.cases()))
    with planted(paper, fault.plant):
        return try_claim(replace(claim, quick=scope, steps=(), shrink=False, correction=None))
