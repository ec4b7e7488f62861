"""Reproduce a published ordinal ratio as an exact fraction, and confirm it with `recheck`.

github.com/TlatoaniHJ/MatroidSecretary solves the same game with Gurobi, in floating point, for the matroid of
rank 3 on 8 elements that has one line of three points. Run `python benchmarks/secretary_game.py`.
"""

import sys
import tempfile
import time
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import verifier
from lps.numbers import decimal
from verifier.functions import Bases

PUBLISHED = "0.6590928538638863"
TOLERANCE = Fraction(1, 10**15)  # a few units in the last place of a double


def main() -> int:
    """Print both values, and return 1 if they differ or the certificate is rejected."""
    matroid = Bases(8, [base for base in combinations(range(8), 3) if base != (0, 1, 2)])
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder, "proof.json")
        start = time.process_time()
        ratio = verifier.game("secretary", matroid, measure="ordinal", certificate=proof).ratio
        solved = time.process_time()
        valid = verifier.recheck(proof).valid
        checked = time.process_time()
    if not isinstance(ratio, Fraction):
        print(f"the ratio is still open: {ratio}", file=sys.stderr)
        return 1
    difference = ratio - Fraction(PUBLISHED)
    print(f"exact       {ratio}")
    print(f"            {decimal(ratio, 22)}...")
    print(f"published   {PUBLISHED}")
    print(f"difference  {float(difference):.1e}")
    print(f"recheck     {'valid' if valid else 'REJECTED'}")
    print(f"CPU time    {solved - start:.1f} s to solve, {checked - solved:.1f} s to recheck")
    return 0 if valid and abs(difference) <= TOLERANCE else 1


if __name__ == "__main__":
    sys.exit(main())
