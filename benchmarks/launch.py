"""Run one command and write what it cost: `launch.py REPORT SECONDS MEMORY_CAP COMMAND...`.

On Linux a child's peak memory starts from its parent's. This small process keeps the harness's out of it.
"""

import os
import resource
import signal
import sys
import time


def main(report: str, seconds: str, cap: str, *command: str) -> None:
    """Write the exit status, wall time, CPU time and peak bytes. A cap of 0 is none."""
    if int(cap):
        resource.setrlimit(resource.RLIMIT_AS, (int(cap), int(cap)))
    start = time.perf_counter()
    child = os.posix_spawn(command[0], command, os.environ, setpgroup=0)
    for number in (signal.SIGALRM, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: os.killpg(child, signal.SIGKILL))
    signal.alarm(int(seconds))
    _, status, usage = os.wait4(child, 0)
    wall = time.perf_counter() - start
    signal.alarm(0)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    with open(report, "w") as file:
        print(os.waitstatus_to_exitcode(status), wall, usage.ru_utime + usage.ru_stime, peak, file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
