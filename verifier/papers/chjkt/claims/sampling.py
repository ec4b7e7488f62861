"""Lemmas about the mean of a submodular function over random sets, from sections 4 and 9."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product
from math import comb

from verifier import ProofStep, Scope, SetFunction, at_least, at_most, claim, exp, holds
from verifier.functions import Partition
from verifier.papers.chjkt.claims._multilinear import multilinear
from verifier.papers.chjkt.claims._scopes import chains, tables
from verifier.toolkit import members

CHANCES = (Fraction(0), Fraction(1, 4), Fraction(2, 3))
ON_A_GRID = "each chance 1 - exp(-S_u) is 0, 1/4 or 2/3"
MONOTONE, MORE_MONOTONE = Scope.of("polymatroids:3,2"), tables(3, 4) + "polymatroids:4,2"
ANY = tables(3, 2, monotone=False)
MORE = tables(3, 4, monotone=False) + tables(4, 2, monotone=False)


def _means_by_size(f: SetFunction) -> list[Fraction]:
    return [
        sum(map(f.value, combinations(range(f.size), i)), Fraction(0)) / comb(f.size, i)
        for i in range(f.size + 1)
    ]


@claim(MONOTONE, full=MORE_MONOTONE, id="chjkt.lemma-4.1", scope=ON_A_GRID)
def the_extension_is_monotone_and_submodular(f: SetFunction) -> Iterator[object]:
    """If f is monotone and submodular, so is f̂(S), its mean when u is present with chance 1 - exp(-S_u)."""
    mean = {p: multilinear(f, [CHANCES[i] for i in p]) for p in product(range(len(CHANCES)), repeat=f.size)}
    for p, q in combinations(mean, 2):
        union, intersection = tuple(map(max, p, q)), tuple(map(min, p, q))
        if union == q:
            yield at_most(mean[p], mean[q], P=p, Q=q)
        else:
            yield at_least(mean[p] + mean[q], mean[union] + mean[intersection], P=p, Q=q)


@claim(
    MONOTONE,
    full=MORE_MONOTONE,
    id="chjkt.lemma-4.5",
    scope=ON_A_GRID,
    steps=[
        ProofStep(
            "f(X,Y) <= (1-p)*(1-q)*f(R) + p*(1-q)*f(R,X) + (1-p)*q*f(R,Y) + p*q*f(R,X,Y)"
            " + (1-p)*((1-q)*f(X|R) + q*f(X|R,Y)) + (1-q)*((1-p)*f(Y|R) + p*f(Y|R,X))",
            "p, q in [0,1]",
            role="the lemma for O = {X, Y}, present with chances p and q, given the sample R of the rest",
        )
    ],
)
def derivatives_bound_any_set(f: SetFunction) -> Iterator[object]:
    """For monotone submodular f: f(O) ≤ f̂(A) + the sum over v in O of f̂'s derivative in A_v."""
    for p in product(CHANCES, repeat=f.size):
        mean = multilinear(f, p)
        # f̂ is linear in the chance p_v, whose derivative in A_v is 1 - p_v.
        slopes = [multilinear(f, [*p[:v], 1, *p[v + 1 :]]) - mean for v in range(f.size)]
        for chosen in map(members, range(1 << f.size)):
            yield at_most(f.value(chosen), mean + sum(slopes[v] for v in chosen), O=chosen, chances=p)


@claim(
    MONOTONE,
    full=MORE_MONOTONE,
    id="chjkt.lemma-4.11",
    scope="one part of capacity 1 or 2, and two parts; each S_u is 0, 1/2 or 1, so parts are full or not",
    steps=[
        ProofStep(
            "1 - (1-p)**r >= 1 - exp(-p*r)",
            ["p in [0,1)", "r in [0,oo)"],
            role="a sample of the pieces hits u at least as often as R(S) does",
        )
    ],
)
def rounding_any_vector_loses_nothing(f: SetFunction) -> Iterator[object]:
    """For any feasible vector S, the rounding of Definition 4.3 gives a set whose mean value is ≥ f̂(S)."""
    whole = range(f.size)
    matroids = Partition([whole]), Partition([whole], 2), Partition([whole[:1], whole[1:]])
    for vector in product((Fraction(0), Fraction(1, 2), Fraction(1)), repeat=f.size):
        extension = multilinear(f, [1 - exp(-mass) for mass in vector])
        for matroid in matroids:
            distribution = {0: Fraction(1)}
            for part, k in zip(matroid.parts, matroid.capacity, strict=True):
                draw = {0: 1 - sum(vector[u] / k for u in part), **{1 << u: vector[u] / k for u in part}}
                if draw[0] < 0:
                    break
                for _ in range(k):
                    before, distribution = distribution, {}
                    for (held, p), (hit, q) in product(before.items(), draw.items()):
                        distribution[held | hit] = distribution.get(held | hit, 0) + p * q
            else:
                rounded = sum(p * f.evaluate(held) for held, p in distribution.items())
                yield at_least(rounded, extension, S=vector, matroid=matroid)


@claim(ANY, full=MORE, id="chjkt.lemma-4.9")
def a_fixed_size_beats_independent_sampling(g: SetFunction) -> Iterator[object]:
    """For submodular g on n points, the mean over k-subsets is at least the mean when each point is present
    independently with chance k/n."""
    for k, mean in enumerate(_means_by_size(g)):
        yield at_least(mean, multilinear(g, [Fraction(k, g.size)] * g.size), k=k)


@claim(
    ANY,
    full=MORE,
    id="chjkt.lemma-4.10",
    steps=[
        ProofStep(
            "binomial(n,i-2)*(n-i+2)*(n-i+1) == binomial(n,i)*i*(i-1)",
            ["n in 2..oo", "i in 2..n"],
            role="the N pairs (P, Q), counted by their intersections and by their unions",
        )
    ],
)
def means_by_size_are_concave(g: SetFunction) -> Iterator[object]:
    """For submodular g, its means g_i over the i-subsets satisfy g_i + g_{i-2} ≤ 2 g_{i-1}."""
    means = _means_by_size(g)
    for i in range(2, g.size + 1):
        yield at_most(means[i] + means[i - 2], 2 * means[i - 1], i=i)


@claim(
    range(2, 13),
    full=range(2, 41),
    id="chjkt.fact-4.2",
    scope="these are the n; both sides are bilinear, so bases of the c and of the g cover all values",
)
def summation_by_parts(n: int) -> Iterator[object]:
    """If Σ c_i = Σ i c_i = 0, then Σ c_i g_i is the sum over 2 ≤ i ≤ j ≤ n of
    (j - i + 1) c_j (g_i + g_{i-2} - 2 g_{i-1})."""
    for top, unit in product(range(2, n + 1), range(n + 1)):
        c = [top - 1, -top, *(int(i == top) for i in range(2, n + 1))]
        g = [int(i == unit) for i in range(n + 1)]
        pairs = combinations_with_replacement(range(2, n + 1), 2)
        right = sum((j - i + 1) * c[j] * (g[i] + g[i - 2] - 2 * g[i - 1]) for i, j in pairs)
        yield holds(sum(x * y for x, y in zip(c, g, strict=True)) == right, c=c, g=g)


@claim(
    tables(2, 2, monotone=False) + chains(3, "1/2 2", "cut overlapping"),
    full=tables(3, 3, monotone=False),
    id="chjkt.lemma-9.1",
    scope="all A and B; (p, q) = (1/3, 1/3), (1/2, 1/2) and (1/4, 1)",
)
def two_samples_keep_a_share(f: SetFunction) -> Iterator[object]:
    """For submodular f, the mean of f on a p-sample of A joined with a q-sample of B is at least
    (1-p)(1-q) f(∅) + p(1-q) f(A) + q(1-p) f(B) + pq f(A ∪ B), even if A and B overlap."""
    for p, q in ((Fraction(1, 3),) * 2, (Fraction(1, 2),) * 2, (Fraction(1, 4), Fraction(1))):
        shares = (1 - p) * (1 - q), p * (1 - q), q * (1 - p), p * q
        chances = 0, p, q, 1 - shares[0]  # of an element in neither, in A, in B, in both
        for a, b in product(range(1 << f.size), repeat=2):
            mean = multilinear(f, [chances[(a >> u & 1) + 2 * (b >> u & 1)] for u in range(f.size)])
            bound = sum(
                share * f.evaluate(mask) for share, mask in zip(shares, (0, a, b, a | b), strict=True)
            )
            yield at_least(mean, bound, A=members(a), B=members(b), p=p, q=q)
