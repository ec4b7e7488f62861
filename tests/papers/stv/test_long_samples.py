"""Beyond a thousand arrivals a sample's size is drawn by bisection, which must give the same distribution."""

import pytest

import verifier
from lps.numbers import ends
from verifier.papers.stv.algorithms import _buckets, _sampling


@pytest.mark.parametrize("size", [1, 3, 4])
@pytest.mark.parametrize(
    ("name", "p"),
    [("laminar", "2/7"), ("laminar", 0), ("laminar", 1), ("classical", "1/e"), ("ordinal", "1/2")],
)
def test_bisection_gives_the_chances_of_a_coin_for_each_arrival(size, name, p, monkeypatch):
    def chances():
        return verifier.run(f"uniform:{size},1", f"stv.{name}", set={"p": p}).selected

    expected = chances()
    for module in (_sampling, _buckets):
        monkeypatch.setattr(module, "LONG", 0)
        monkeypatch.setattr(module, "binomial_ends", None)
    for (low, high), (least, most) in zip(map(ends, chances()), map(ends, expected), strict=True):
        assert max(low, least) <= min(high, most)
        assert high - low < 1e-25
