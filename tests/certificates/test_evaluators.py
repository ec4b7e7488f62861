"""The checker's evaluators and the solvers' functions share no code, and must agree on every set."""

from random import Random

import pytest

from lps.certificates import functions
from lps.certificates.functions.algebra import _is_prime
from lps.certificates.functions.reader import _READERS
from lps.functions.reader import TYPES, read_function
from tests.optima import samples


def agree(form):
    theirs = read_function(form, "sample")
    for spelt in (form, theirs.to_json()):
        ours = functions.read_function(spelt, "sample")
        assert (ours.size, ours.full, ours.is_polymatroid) == (
            theirs.size,
            theirs.full_value,
            theirs.is_polymatroid,
        )
        assert [ours(mask) for mask in range(1 << ours.size)] == list(
            map(theirs.evaluate, range(1 << ours.size))
        )
    return ours


def test_every_type_has_an_evaluator():
    assert set(_READERS) == set(TYPES)


@pytest.mark.parametrize("kind", samples.MATROID_TYPES)
def test_matroids(kind):
    for seed in range(8):
        assert agree(samples.matroid(Random(seed), 4 + seed % 3, kind)).is_matroid


@pytest.mark.parametrize("kind", samples.FUNCTION_TYPES)
def test_functions_and_their_restrictions(kind):
    for seed in range(10):
        form = samples.function(Random(seed), 5, kind)
        agree(form)
        agree({"type": "restriction", "function": form, "keep": [3, 0]})


def test_primes():
    assert [n for n in range(2, 2000) if _is_prime(n) != all(n % d for d in range(2, n))] == []
    assert _is_prime(2**61 - 1)
    assert not _is_prime(149491 * 747451 * 34233211)  # passes Miller-Rabin for every base up to 31
