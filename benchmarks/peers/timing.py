"""How a peer hands back its answer."""

import json
import os
import time
from collections.abc import Callable


def report(work: Callable[[], dict[str, object]]) -> None:
    """Print the answer as a last line of JSON, with the time of the work alone: imports are not charged."""
    wall, cpu = time.perf_counter(), sum(os.times()[:4])
    answer = work()
    print(json.dumps({**answer, "wall": time.perf_counter() - wall, "cpu": sum(os.times()[:4]) - cpu}))
