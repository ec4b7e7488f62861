"""Disjoint bases of a binary matroid in Sage."""

import json
import sys
from pathlib import Path

from passagemath_modules import GF, Matroid, matrix  # type: ignore[import-not-found]

from benchmarks.peers.timing import report


def bases(vectors: list[list[int]]) -> dict[str, object]:
    """`partition` gives fewest independent sets. They are all bases if the matroid splits into bases."""
    matroid = Matroid(matrix(GF(2), vectors).transpose())
    return {"opt": sum(len(part) == matroid.full_rank() for part in matroid.partition())}


if __name__ == "__main__":
    report(lambda: bases(json.loads(Path(sys.argv[1]).read_text())["vectors"]))
