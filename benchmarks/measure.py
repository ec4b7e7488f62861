"""Time whole processes: ours and the peers'."""

import compileall
import json
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
_RELEASE = "08787f4"
_PATIENCE = 900  # seconds, after which a command is killed


class NotRun(Exception):
    """A row lacks a peer or a file. It is reported, and is no failure."""


class Failure(Exception):
    """A command failed, or two answers differ."""


@dataclass(frozen=True)
class Run:
    """One finished process. CPU time includes its children; `peak` is that of the largest of them."""

    status: int
    wall: float
    cpu: float
    peak: int
    output: str
    errors: str

    @property
    def answer(self) -> Any:
        """The last line of output, as JSON."""
        return json.loads(self.output.splitlines()[-1])

    def __str__(self) -> str:
        return f"{_seconds(self.wall)} / {_seconds(self.cpu)} s, {self.peak / 2**20:,.0f} MB"


@dataclass(frozen=True)
class Bench:
    """Where things are, and the scratch folder in which our commands run."""

    scratch: Path
    peers: Path
    covers: Path | None

    def command(self, *words: object, allow: tuple[int, ...] | None = (0,), cap: int = 0) -> Run:
        """Run a program. An exit status outside `allow` is a failure, unless that is None."""
        report, command = self.scratch / "cost", [str(word) for word in words]
        launch = [sys.executable, "-IS", str(ROOT / "benchmarks/launch.py"), str(report), str(_PATIENCE)]
        done = subprocess.run(
            [*launch, str(cap), *command],
            cwd=ROOT if command[0] == str(self.peers) else self.scratch,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=True,
        )
        status, wall, cpu, peak = report.read_text().split()
        run = Run(int(status), float(wall), float(cpu), int(peak), done.stdout, done.stderr)
        if allow is not None and run.status not in allow:
            raise Failure(f"`{' '.join(command[1:])}` ended with status {status}: {_last_line(run.errors)}")
        return run

    def verifier(self, *words: object, allow: tuple[int, ...] | None = (0,), cap: int = 0) -> Run:
        """Run our command, as installed beside this interpreter."""
        return self.command(Path(sys.executable).with_name("verifier"), *words, allow=allow, cap=cap)

    def release(self, *words: object) -> Run:
        """Run the command of the first release, taken from this repository's history."""
        if not (folder := self.scratch / "release").exists():
            archive = subprocess.run(["git", "archive", _RELEASE], cwd=ROOT, capture_output=True, check=False)
            if archive.returncode:
                raise NotRun(f"the commit {_RELEASE} is not in this clone")
            folder.mkdir()
            subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
            compileall.compile_dir(folder, quiet=1)
        return self.command("/usr/bin/env", f"PYTHONPATH={folder}", sys.executable, "-m", "verifier", *words)

    def peer(self, module: str, *words: object) -> Run:
        """Run a module of `benchmarks.peers`. Its times are those of the work alone, without start-up."""
        if not self.peers.exists():
            raise NotRun("the peers' environment is missing")
        run = self.command(self.peers, "-m", f"benchmarks.peers.{module}", *words, allow=None)
        if run.status:
            error = _last_line(run.errors) or f"status {run.status}"
            if error.startswith(("ModuleNotFoundError", "ImportError")):
                raise NotRun(f"the peer is not installed ({error})")
            raise Failure(f"the peer {module} failed: {error}")
        return replace(run, wall=run.answer["wall"], cpu=run.answer["cpu"])

    def file(self, name: str, content: object) -> Path:
        """Write text, or anything else as JSON, into the scratch folder."""
        path = self.scratch / name
        path.write_text(content if isinstance(content, str) else json.dumps(content))
        return path


def median(times: int, run: Callable[[], Run]) -> Run:
    """The run with the median wall time."""
    return sorted((run() for _ in range(times)), key=lambda one: one.wall)[times // 2]


def agree(what: str, first: object, *others: object) -> None:
    """Fail unless all answers are equal."""
    for other in others:
        if other != first:
            raise Failure(f"the answers differ on {what}: {str(first)[:200]} against {str(other)[:200]}")


def _seconds(time: float) -> str:
    return f"{time:.{3 if time < 0.1 else 2 if time < 10 else 1}f}"


def _last_line(text: str) -> str:
    return text.strip().rpartition("\n")[2]
