"""Collect `@verifier.claim` functions as tests. Nothing heavy is imported until a test module holds one."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("verifier").addoption(
        "--claim-depth", choices=["quick", "full"], default="quick", help="how large a scope claims cover"
    )


@pytest.hookimpl(tryfirst=True)
def pytest_pycollect_makeitem(collector: Any, name: str, obj: object) -> list[pytest.Item] | None:
    module = sys.modules.get("verifier.ledger.claim")
    if module is None or not isinstance(obj, module.Claim):
        return None
    # A corrected form runs with its claim, and an imported claim in its own module.
    if obj.is_correction or obj.body.__module__ != collector.module.__name__:
        return []
    return [ClaimItem.from_parent(collector, name=name, claim=obj)]


class ClaimItem(pytest.Item):
    """Passes where `verifier check` would, and also fails a claim that no case tested."""

    def __init__(self, *, claim: Any, **arguments: Any) -> None:
        super().__init__(**arguments)
        self.claim = claim

    def runtest(self) -> None:
        from verifier.verbs.check import check, summary

        answer = check(self.claim, depth=self.config.getoption("--claim-depth"))
        if answer.stopped == "interrupted":  # Ctrl-C ends the session, not just this test
            raise KeyboardInterrupt
        [result] = answer.claims
        if self.claim.unchecked:
            pytest.skip(self.claim.unchecked)
        if result.failed or result.verdict in ("vacuous", "unchecked"):
            pytest.fail(summary(result, detailed=True), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self.claim.body.__code__.co_firstlineno - 1, f"claim {self.claim.id}"
