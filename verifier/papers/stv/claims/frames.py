"""Graphic, hypergraphic and framed matroids (Sections 3.4 and 3.5)."""

from collections.abc import Iterator
from functools import cache

from verifier import Matroid, Scope, claim, holds
from verifier.functions import Framed, Graphic, Hypergraphic, Linear, bases, independent_sets, vamos
from verifier.ledger.conditions import Condition
from verifier.papers.stv.algorithms._witnesses import injection, orientation, support
from verifier.papers.stv.claims import _scopes as scopes
from verifier.papers.stv.claims._forbidden import EVERY_PLAY, Forbidden, theorem
from verifier.toolkit import sparsity


def graphic_forbidden(matroid: Graphic | Hypergraphic, *, printed: bool) -> Forbidden:
    """The edges whose arc points at an end of the arc of r*. The printed set has a stray "not"."""
    arcs = cache(
        lambda basis: dict(zip(basis, orientation(tuple(map(matroid.describe, basis))), strict=True))
    )

    def forbidden(basis: tuple[int, ...], final: tuple[int, ...], star: int) -> list[int]:
        return [e for e, (_, head) in arcs(basis).items() if (head in arcs(final)[star]) != printed]

    return forbidden


def _higher_ranks() -> list[Matroid]:
    return [
        Graphic([(0, 1), (2, 3), (1, 2), (0, 3), (0, 2), (1, 3)]),
        Graphic([(3, 4), (0, 1), (2, 3), (0, 4), (1, 2)]),
        Hypergraphic([(0, 1, 2), (2, 3), (0, 1), (1, 3, 4), (0, 2, 4)]),
    ]


@claim(
    scopes.edge_lists(2, 4)
    + scopes.edge_lists(3, 3, hyper=True)
    + Scope("K4, a 5-cycle and a hypergraph of rank 4", _higher_ranks),
    full=scopes.edge_lists(4, 4)
    + scopes.edge_lists(3, 4, hyper=True)
    + scopes.draws(60, "hypergraphs with six edges", scopes.random_hypergraph),
    id="stv.theorem-9",
    scope=f'{EVERY_PLAY}, without the stray "not" in the forbidden sets of the proof',
)
def theorem_9(matroid: Graphic | Hypergraphic) -> Iterator[Condition]:
    """Algorithm 4 has forbidden sets of size 2, so with p = 1/2 it is 4 probability-competitive on graphic
    and hypergraphic matroids.
    """
    return theorem(matroid, "graphic", graphic_forbidden(matroid, printed=False), 2)


@claim(
    Scope.of("matroids:4") + "matroids:5" + "matroids:6",
    full=Scope.of("matroids:6") + "matroids:7",
    id="stv.lemma-10",
    scope="every base as the frame B, and every independent X outside it",
)
def lemma_10(extension: Matroid) -> Iterator[Condition]:
    """An independent set X of a framed matroid has a canonical injection π into the frame B such that
    B + x - π(x) is independent for each x in X.
    """
    for base in bases(extension):
        frame, outside = sorted(base), sorted(extension.elements - base)
        framed = Framed(extension, frame)
        for chosen in map(sorted, independent_sets(framed)):
            images = [frame[int(row)] for row in injection([framed.describe(x) for x in chosen])]
            swaps = [base - {image} | {outside[x]} for x, image in zip(chosen, images, strict=True)]
            injective = len(set(images)) == len(images)
            yield holds(
                injective and all(map(extension.independent, swaps)), B=frame, X=chosen, images=images
            )


def _sparse_frames() -> list[Matroid]:
    columns = [(1, 1, 0, 0), (0, 0, 1, 1), (0, 1, 1, 0), (1, 0, 0, 1), (1, 2, 0, 0)]
    return [
        Linear(columns, 3),
        Linear([(1, 1, 1, 0), (0, 1, 1, 1), (0, 0, 1, 0), (1, 0, 0, 1), (0, 1, 0, 0)], 2),
        Linear([(1, 0), (0, 1), (2, 0), (0, 0), (0, 3)]),
        Framed(vamos(), min(map(sorted, bases(vamos())))),
    ]


@claim(
    scopes.matrices(3, 2, 3) + Scope("three sparse matrices, and the Vámos matroid framed", _sparse_frames),
    full=scopes.matrices(4, 2, 3)
    + scopes.matrices(3, 3, 2)
    + scopes.draws(80, "sparse matrices with six columns", scopes.random_matrix),
    id="stv.theorem-11",
    scope=EVERY_PLAY,
)
def theorem_11(matroid: Linear | Framed) -> Iterator[Condition]:
    """Algorithm 5 has forbidden sets of size k, so with p = p(k) it is α(k) probability-competitive on
    k-framed matroids.
    """
    columns = list(map(matroid.describe, range(matroid.size)))
    images = cache(lambda basis: dict(zip(basis, injection([columns[e] for e in basis]), strict=True)))

    def forbidden(basis: tuple[int, ...], _: tuple[int, ...], star: int) -> list[int]:
        return [e for e, image in images(basis).items() if image in support(columns[star])]

    return theorem(matroid, "framed", forbidden, sparsity(matroid))
