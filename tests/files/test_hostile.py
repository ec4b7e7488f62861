"""Damaged and oversized input ends in one clear line, never in a traceback or a full memory."""

import gzip
import random
import re
import tracemalloc

import pytest

from lps.errors import InputError
from tests.files.samples import GRAPHS, OTHERS, SYSTEMS, read, saved
from verifier.files import text
from verifier.files.formats import READERS
from verifier.loading import load, load_many

SAMPLES = GRAPHS | SYSTEMS | OTHERS
SPLINTERS = [
    *(bytes([byte]) for byte in b"\n\r\t \"'[]{}<>,;|#%*0:~-.&\0\xff"),
    *(
        word.encode()
        for word in ["-1", "99999", "9" * 5000, "1e999999999", "²", "٣", "\u2028", "null", "\\ud800"]
    ),
]


def mutated(rng, data):
    for _ in range(rng.randint(1, 3)):
        cuts = [match.start() for match in re.finditer(rb"\b|\n|$|^", data)]
        start = rng.choice(cuts) if rng.random() < 0.7 else rng.randint(0, len(data))
        end = start + rng.choice([0, 1, 1, 2, 8, len(data)])
        other = rng.choice(list(SAMPLES.values())).encode()
        patch = rng.choice([b"", rng.choice(SPLINTERS), data[start:end] * 2, other[rng.randrange(20) :][:12]])
        data = data[:start] + patch + data[end:]
    return data


@pytest.mark.parametrize("name", SAMPLES)
def test_fuzz(tmp_path, name, rounds=120):
    rng, refused = random.Random(name), 0
    for _ in range(rounds):
        data = mutated(rng, SAMPLES[name].encode()).replace(b"99999 ", b"999999 ")
        path = saved(tmp_path, rng.choice([name, name, "data"]), data)
        try:
            load_many(
                path,
                format=rng.choice(list(READERS)) if rng.random() < 0.2 else None,
                as_=rng.choice([None, None, "dominating", "bases"]),
            )
        except InputError as error:
            refused += 1
            assert str(error).startswith(str(path)), data
            assert "\n" not in str(error), data
            assert len(str(error)) < 900, data
    assert 0 < refused < rounds


@pytest.mark.parametrize(
    "name", ["g.col", "g.gr", "g.gml", "g.graphml", "g.mtx", "g.dot", "g.graph", "scp.txt", "metis.hgr"]
)
def test_a_format_with_counts_or_brackets_notices_every_truncation(tmp_path, name):
    whole = SAMPLES[name].rstrip()
    for end in range(len(whole)):
        if whole[:end].count("\n") < whole.count("\n") or not name.endswith("hgr"):
            with pytest.raises(InputError):
                read(tmp_path, name, whole[:end])


OVERSIZED = {
    "deep.json": "[" * 100_000,
    "number.json": '{"type": "additive", "weights": [1e999999999]}',
    "size.json": '{"type": "uniform", "size": 1000000000000, "rank": 1}',
    "deep.gml": "graph [ " + "a [ " * 100_000,
    "deep.graphml": "<graphml>" + "<a>" * 100_000,
    "g.col": "p edge 1000000000000 1\ne 1 2\n",
    "h.col": "p edge 2 1000000000000\ne 1 2\n",
    "g.gr": "p ds 1000000000000 1\n1 2\n",
    "h.hgr": "1 1000000000000\n1 2\n",
    "scp.txt": "1000000000000 1000000000000\n",
    "a.mtx": "%%MatrixMarket matrix array real general\n100000 100000\n",
    "b.mtx": "%%MatrixMarket matrix coordinate real general\n100000 99999 1\n1 1 2\n",
    "c.mtx": "%%MatrixMarket matrix coordinate real general\n1 2 1\n1 1 1e999999999\n",
    "deep.dot": "graph " + "{" * 100_000,
    "g.graph": "1000000000000 1\n2\n1\n",
    "g.net": "*Vertices 1000000000000\n*Edges\n",
    "out.g": "% sym unweighted\n% 1 1000000000000 1000000000000\n1 2\n",
    "snap.txt": "# Nodes: 1000000000000 Edges: 1\n1 2\n",
    "hex.txt": "r500n1000_f\n",
    "polymake.json": '{"N_ELEMENTS": 1000, "RANK": 500, "NON_BASES": []}',
    "rounds.json": '{"problem": "ranksum", "matroid": "uniform:100000,1", "rounds": ['
    + ", ".join(['"uniform:100000,2"'] * 40)
    + "]}",
    "g.s6": ":~~~~~~~~\n",
    "g.g6": "~~~~~~~~\n",
    "long.txt": "1 2\n" * 500_000,
    "long.col": "p edge 2 1\n" + "e 1 2\n" * 500_000,
    "long.gml": "graph [ " + "edge [ ] " * 200_001,
    "long.g6": "C~\n" * 300_001,
    "allr50000n100000.txt": "*\n",
}


@pytest.mark.parametrize("name", ["complete:100000", "hypercube:99", "queens:50", "cycle:1e99", *OVERSIZED])
def test_past_a_limit_nothing_is_built(tmp_path, name):
    source = saved(tmp_path, name, OVERSIZED[name]) if name in OVERSIZED else name
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"limit|from 0 to"):
            load(source)
        assert tracemalloc.get_traced_memory()[1] < 20 * 2**20
    finally:
        tracemalloc.stop()


def test_the_size_limit_holds_after_unpacking(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 10_000)
    with pytest.raises(InputError, match="unpacked: it holds more than the limit"):
        read(tmp_path, "g.gz", gzip.compress(b"1 2\n" * 10_000))
