"""Fixtures that every test folder shares."""

import json
from dataclasses import dataclass
from pathlib import Path

import pytest

from verifier.cli.main import main

PUBLIC = Path(__file__).resolve().parents[2] / "shared" / "public"


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run the command line in this process: cli("solve", "complete:4", "--json").json["opt"]."""
    monkeypatch.setenv("VERIFIER_TRACEBACK", "1")

    def run(*words):
        capsys.readouterr()
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def public():
    """The folder of other people's benchmark files, which are not ours to distribute."""
    if not PUBLIC.is_dir():
        pytest.skip("the public benchmark files are not beside the checkout")
    return PUBLIC


@pytest.fixture(autouse=True)
def _at_the_root(monkeypatch):
    """Tests name files such as examples/packing.py from the root of the checkout."""
    monkeypatch.chdir(Path(__file__).resolve().parents[1])
