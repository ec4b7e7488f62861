from pathlib import Path
from textwrap import dedent

import pytest


@pytest.fixture(autouse=True)
def _among_the_inputs(monkeypatch, _at_the_root):
    monkeypatch.chdir(Path(__file__).parent / "inputs")


@pytest.fixture
def saved(tmp_path):
    """Write a file, and give the name of its class A."""

    def save(source, name="mine.py"):
        (tmp_path / name).write_text(dedent(source))
        return f"{tmp_path / name}:A"

    return save
