"""The cases of this paper's claims. Polymatroids have no loops, as Section 2 assumes."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import product
from typing import Any

from lps.functions.table import tabulate
from verifier import Scope, SetFunction
from verifier.functions import Connectivity, Coverage
from verifier.papers.ccz.claims._stream import Described, Stream


@cache
def functions(make: Callable[[], Iterable[SetFunction]]) -> list[SetFunction]:
    """The functions, smallest first."""
    return sorted(make(), key=lambda f: (f.size, f.full_value))


@cache  # a stream remembers its estimates, which many claims share
def listed(make: Callable[[], Iterable[SetFunction]]) -> list[Stream]:
    """The functions as streams."""
    return list(map(Stream, functions(make)))


def streams(name: str, make: Callable[[], Iterable[SetFunction]]) -> Scope:
    """A scope of these functions."""
    return Scope(name, lambda: listed(make))


def _members(names: Iterable[str]) -> Iterator[SetFunction]:
    for name in names:
        for f in Scope.of(name).cases():
            small = f.full_value <= 4 or not name.startswith("polymatroids")
            if small and all(f.evaluate(1 << element) for element in range(f.size)):
                yield f


def _in_every_order(names: Iterable[str]) -> Iterator[SetFunction]:
    for f in _members(names):
        orders = Scope.of([f]).in_every_order().cases()
        yield from orders if isinstance(f, Connectivity) else {tuple(tabulate(g)): g for g in orders}.values()


def families(*names: str, ordered: bool = False, title: str = "") -> Scope:
    """The members of these families that have no loop, with polymatroids up to rank 4."""
    name = (title or ", ".join(names)) + (", in every order" if ordered else "")
    return streams(name, lambda: _in_every_order(names) if ordered else _members(names))


def polymatroids(worth: int, matroids: int, *, ordered: bool = False) -> Scope:
    """`worth` is the most that one of four elements may be worth, and 0 stops at three elements."""
    names = [f"polymatroids:{size},4" for size in (1, 2, 3)] + [f"polymatroids:4,{worth}"] * (worth > 0)
    names += [f"matroids:{size}" for size in range(4 + (worth > 0), matroids + 1)]
    four = {0: "3 elements", 4: "4 elements"}.get(worth, f"3 elements, or 4 each worth at most {worth}")
    title = f"loop-free polymatroids of rank at most 4 on up to {four}, and matroids on up to {matroids}"
    return families(*names, ordered=ordered, title=title)


def pairs(scope: Scope, name: str, values: Iterable[Any]) -> Scope:
    """Each case with each of the values."""
    kept = tuple(values)
    return Scope(f"{scope.name}, with {name}", lambda: product(scope.cases(), kept))


def _arranged(kind: Callable[[Any], SetFunction], text: str) -> Iterator[SetFunction]:
    """`01*3 12*2` is three copies of the edge or set {0, 1} and two of {1, 2}."""
    blocks = [
        [tuple(map(int, word))] * int(count) for word, count in (part.split("*") for part in text.split())
    ]
    forward = [copy for block in blocks for copy in block]
    rounds = [block[turn] for turn in range(max(map(len, blocks))) for block in blocks if turn < len(block)]
    even = len(set(map(len, blocks))) == 1
    orders = [forward, rounds] if even else [forward, forward[::-1], rounds]
    return map(kind, dict.fromkeys(map(tuple, orders)))


def copies(edges: Iterable[str] = (), sets: Iterable[str] = ()) -> Scope:
    """Hypergraphs and set systems of many parallel copies."""
    kinds = [("edges", Connectivity, tuple(edges)), ("sets", Coverage, tuple(sets))]
    listing = "; ".join(f"{noun} {', '.join(texts)}" for noun, _, texts in kinds if texts)
    return streams(
        f"parallel copies, in blocks and in rounds ({listing})",
        lambda: (f for _, kind, texts in kinds for text in texts for f in _arranged(kind, text)),
    )


def blocks(text: str) -> Scope:
    """One hypergraph, whose copies of an edge arrive together."""
    return streams(f"edges {text} in blocks", lambda: [next(_arranged(Connectivity, text))])


def described(scope: Scope) -> Scope:
    """A scope of copies whose counterexamples show multiplicities instead of hundreds of edges."""
    return Scope(scope.name, lambda: map(Described, scope.cases()))


def repeated(name: str, *times: int) -> Scope:
    """The set systems or hypergraphs of a family, with every element repeated."""

    def make() -> Iterator[SetFunction]:
        for f, count in product(Scope.of(name).cases(), times):
            parts = f.sets if isinstance(f, Coverage) else f.edges
            yield type(f)([part for part in parts for _ in range(count)])

    return streams(f"{name} with each element {' or '.join(map(str, times))} times", make)


SMALL, MORE_SMALL = polymatroids(2, 5), polymatroids(4, 7) + families("polymatroids:5,2")
ORDERED, MORE_ORDERED = polymatroids(0, 5, ordered=True), polymatroids(4, 6, ordered=True)

_HYPERGRAPHS = ("hypergraphs:2,5", "hypergraphs:3,5")
HYPERGRAPHS = families(*_HYPERGRAPHS, "hypergraphs:4,5")
MORE_HYPERGRAPHS = families(*_HYPERGRAPHS, "hypergraphs:4,7", "hypergraphs:5,5")
ORDERED_HYPERGRAPHS = families("hypergraphs:2,5", "hypergraphs:3,4", "hypergraphs:4,3", ordered=True)
MORE_ORDERED_HYPERGRAPHS = families(*_HYPERGRAPHS, "hypergraphs:4,5", ordered=True)

# k* ≥ 120 log² r: from 120 at rank 2, 302 at rank 3 and 480 at rank 4. A lopsided one has q_t ≥ 2 r k*.
LARGE = copies(
    edges=["01*120 12*120", "01*81 12*81 02*81", "01*500 12*121"], sets=["01*120", "01*128", "012*302"]
)
# Past k* = 480, one colour no longer meets the mixtures' bound. From 1,024 on, no fixed window serves all.
HUGE = blocks("01*512 12*512") + copies(sets=["01*1024"])
MORE_LARGE = LARGE + copies(
    edges=[
        "01*302 12*302 23*302",
        "01*255 12*255",
        "01*80 12*80 02*80",
        "01*171 12*171 02*171",
        "01*1900 12*302 23*302",
        "01*151 02*151 03*151 12*151 13*151 23*151",
        "012*114 013*114 023*114 123*114",
        "01*480 12*480 23*480 34*480",
        "01*385 12*385 23*385 34*385 04*385",
    ],
    sets=[
        "01*127",
        "0*61 1*61 01*60",
        "01*151 12*151 02*151",
        "01*1023",
        "012*511",
        "0123*480",
        "0*303 01*200 12*303",
        "012*161 013*161 023*161 123*161",
    ],
)

# opt ≥ 80 log² n: from 80 on 2 vertices, 201 on 3 and 320 on 4.
LARGE_HYPERGRAPHS = copies(
    edges=[
        *(f"01*{count}" for count in (80, 81, 127, 128)),
        "012*201",
        "01*201 12*201",
        "01*134 12*134 02*134",
        "01*450 12*255",
        "01*100 12*100 012*101",
        "012*160 013*160 023*160 123*160",
    ]
)
# One colour meets the bound of Theorem 7 until λ = 320 on 2 vertices, and 804 on 3.
HUGE_HYPERGRAPHS = copies(edges=["01*512", "012*1024"])
MORE_LARGE_HYPERGRAPHS = LARGE_HYPERGRAPHS + copies(
    edges=[
        "01*2047",
        "01*511 12*511 23*511",
        "01*160 02*160 03*160 12*160 13*160 23*160",
        "01*700 023*320 123*320",
        "01*432 12*432 23*432 34*432",
        "01234*432",
    ]
)
