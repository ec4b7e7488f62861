"""Names, files, refusals and random members."""

import io
from random import Random

import networkx as nx
import pytest

from lps.budget import limits
from lps.errors import InputError, LimitReached
from lps.functions.axioms import rank_violation
from lps.functions.named import fano
from lps.functions.symmetry import canonical_form
from lps.functions.table import Table, tabulate
from verifier import family
from verifier.families.registry import ENTRIES


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("matroids:30", "N must be from 0 to 10, and at most 8 to list"),
        ("matroids:9", "too large to list: N may be from 0 to 8"),
        ("matroids:-1", "N must be from 0"),
        ("polymatroids:6,2", "for N = 6, K may be at most 1"),
        ("graphs:9", "N may be from 1 to 8"),
        ("covers:5,40", "for N = 5, M may be at most"),
        ("covers:50,3", "N may be at most 10"),
        ("coverage:4,4,1000000", "no M is small enough"),
        ("multigraphs:5,3", "M must be at least 4"),
        ("covers:3", "expected covers:N,M"),
        ("covers", "expected covers:N,M"),
        ("covers:3,x", "expected covers:N,M"),
        ("covers:3,4,5", "expected covers:N,M"),
        ("graphs:" + "9" * 5000, "expected graphs:N"),
        ("matroid:4", "did you mean 'matroids'"),
        ("absent.g6", "no such file"),
        ([], "no member"),
        (7, "expected a family's name"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_refusals(source, message):
    with pytest.raises(InputError, match=message):
        family(source)


def test_a_family_too_large_to_list_can_still_be_walked():
    matroids, rng = family("matroids:9", must_list=False), Random(0)
    assert not matroids.listable
    member = matroids.neighbour(matroids.random_member(rng), rng)
    assert member.size == 9 and rank_violation(tabulate(member)) is None
    with pytest.raises(InputError, match="too large to list"):
        iter(matroids)


def test_listing_stops_at_a_limit():
    with pytest.raises(LimitReached), limits(1e-9):
        len(family("polymatroids:4,4"))


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.name)
def test_random_members_and_neighbours_stay_in_the_family_and_reach_most_of_it(entry):
    name = entry.name.replace("N", "4" if "graphs" in entry.name or entry.name == "matroids:N" else "2")
    found, rng = family(name.replace("M", "4").replace("K", "3")), Random(0)
    classes = set(map(canonical_form, found))
    drawn = [found.random_member(rng) for _ in range(300)]
    walk = drawn[:1]
    for _ in range(300):
        walk.append(found.neighbour(walk[-1], rng))
    for members in drawn, walk:
        reached = set(map(canonical_form, members))
        assert reached <= classes and 2 * len(reached) > len(classes)
        assert all(f.size in found.sizes and f.full_value == f.value(f.elements) for f in members)
    assert all(found.neighbour(f, rng, resize=False).size == f.size for f in drawn[:30])
    assert all(found.random_member(rng, size).size == size for size in found.sizes)
    assert found.random_member(Random(5)) == found.random_member(Random(5))


def test_random_polymatroids_meet_the_axioms():
    polymatroids, rng = family("polymatroids:6,5", must_list=False), Random(1)
    for _ in range(10):
        member = Table(polymatroids.neighbour(polymatroids.random_member(rng), rng).values)
        assert member.is_polymatroid and all(member.value([e]) <= 5 for e in range(6))


def test_a_file_of_graphs(tmp_path, monkeypatch):
    text = b"".join(nx.to_graph6_bytes(g, header=False) for g in [nx.cycle_graph(4), nx.complete_graph(4)])
    (tmp_path / "two.g6").write_bytes(text)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text)))
    for source in tmp_path / "two.g6", str(tmp_path / "two.g6"), "-":
        graphs = family(source)
        assert [(f.type_name, f.size) for f in graphs] == [("connectivity", 4), ("connectivity", 6)]
        assert len(graphs) == 2 and "secretary" in graphs.problems
    assert [f.min_frequency for f in family(tmp_path / "two.g6", as_="dominating")] == [3, 4]


def test_the_public_list_of_rank_three_matroids_is_ours(public):
    theirs = sorted(map(canonical_form, family(public / "allr3n06.txt")))
    assert theirs == sorted(canonical_form(m) for m in family("matroids:6") if m.rank() == 3)


def test_a_list_of_functions():
    listed = family([fano(), {"type": "additive", "weights": [2]}])
    assert [f.size for f in listed] == [7, 1] and "secretary" not in listed.problems
    assert family(listed) is listed
    with pytest.raises(InputError, match="no member with 3 elements"):
        listed.random_member(Random(0), 3)
