"""HiGHS's interior-point method, in floating point, as a proposer of bases. Nothing that it says is believed.

It takes a few dozen steps where GLOP pivots for minutes through a large dense basis. OR-Tools cannot
interrupt it, so it runs in a process of its own, which a limit ends.
"""

import json
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from lps.budget import checkpoint, memory_allowed
from lps.errors import LimitReached
from lps.exact import glop
from lps.exact.answers import Basis
from lps.exact.model import Model

_SCRIPT = Path(__file__).with_name("interior_process.py")
_LOOK = 0.05  # seconds between looks at the limits


def propose(model: Model) -> Basis | None:
    """The basis that HiGHS takes to be optimal. Where it has none, or cannot start, GLOP is asked."""
    from ortools.linear_solver import linear_solver_pb2

    try:
        reply = _ask(glop.filled(linear_solver_pb2.MPModelProto(), model).SerializeToString())
        variables, rows = json.loads(reply)
    except (OSError, ValueError):
        return glop.propose(model)

    def tight(names: Any, sides: list[int | None]) -> dict[Any, int]:
        return {name: side for name, side in zip(names, sides, strict=True) if side is not None}

    return Basis(tight(model.variables, variables), tight(model.rows, rows))


def _ask(question: bytes) -> bytes:
    """What the script prints, given this input."""
    with TemporaryFile() as given, TemporaryFile() as reply:
        given.write(question)
        given.seek(0)
        command = [sys.executable, "-P", str(_SCRIPT)]
        with subprocess.Popen(command, stdin=given, stdout=reply, stderr=subprocess.DEVNULL) as child:
            try:
                while child.poll() is None:
                    _check_limits(child.pid)
                    with suppress(subprocess.TimeoutExpired):
                        child.wait(_LOOK)
            finally:
                child.kill()
        checkpoint()  # Ctrl-C may have reached the child first
        reply.seek(0)
        return reply.read()


def _check_limits(child: int) -> None:
    import psutil

    checkpoint()
    with suppress(psutil.Error):
        if (allowed := memory_allowed()) and psutil.Process(child).memory_info().rss > allowed:
            raise LimitReached(f"stopped at the memory limit of {allowed / 2**20:,.0f} MB")
