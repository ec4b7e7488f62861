"""The paper's flaws, each once."""

from verifier import Erratum

CONSTANT = Erratum(
    "failure",
    "No deterministic algorithm has the ratio ln n, even if it is told the n points and F_min, the least "
    "number of sets that hold a point. Take a hypergraph with 51 edges of size 5 that has no 2-colouring. "
    "Send its vertices as sets, with its edges as the points. If no bin becomes a cover, stop. "
    "If one does, it holds all 5 "
    "sets of some point; send 5 singletons of every other point. Then opt = F_min = 5 and the algorithm has "
    "one cover, while ln 51 < 3.94. Likewise 147 points force 6 > ln 147. The known hypergraphs of this "
    "kind force about log₂ n for all large n; that is argued, not checked. The proof drops the factor 1 - "
    "o(1) of (14): on 100 copies of a universe of 100 points PolyOn has only 16 colours, and F_min / ln n "
    "is above 21.",
    "PolyOn as it stands, with the ratio O(ln n) that the introduction states.",
    title="The ratio of Theorem IV.1 is O(ln n), not ln n",
    repair="State the ratio as O(ln n). It is (1 + o(1)) ln n where F_min / ln n grows with n.",
)
NEW_BINS = Erratum(
    "failure",
    "The points are the vectors of q bits. The adversary sends q sets, S_com, then a few sets of "
    "bottlenecks (one point that each bin lacks), and then singletons of all other points without limit. "
    "The proofs count only bins that hold a set of S_com, but a new bin that gets every bottleneck is "
    "completed by the singletons. Let the algorithm split S_com into three equal bins. Then q/3 sets "
    "follow, each with all three bottlenecks, and each starts a new cover. At q = 300 that is 100 covers, "
    "where the proofs allow 46 on S_1 and 24 on S_2. As opt ≤ q, these sequences force no ratio above 3.",
    "Both lower bounds, Ω((ln n)^(1/3)) and Ω((ln n)^(1/2)), and the rest of their proofs.",
    title="The adversaries of Section V let the algorithm open new bins",
    repair="Send no singletons of the all-ones point. It lies in just the q sets of S_com, so F_min is still "
    "q and no new bin can be a cover.",
    touches=("pbv.theorem-v.1", "pbv.theorem-v.5"),
)
HALF = Erratum(
    "missing hypothesis",
    "The o(1) term of (14) is said to be below 1/2, but it is above 1/2 for n = 3 to 23.",
    "Only its limit, 0, is used.",
    repair="Add n ≥ 24.",
)
PALETTE = Erratum(
    "typo",
    "RandColour is given F_min / ln n colours. On many singletons of many points, only about 1/e of them "
    "become covers.",
    repair="Give it the ℓ = F_min / ln(n ln n) colours of (14).",
)
GAP = Erratum(
    "slip",
    "The cited instance, which we take to be the parity sets, is said to have the integrality gap ln n. Its "
    "gap is about (log₂ n) / 2, and at n = 31 it has 6 disjoint covers, where F_min / ln n < 4.7.",
    "PolyOn is not optimal on it, but Lemma IV.4 holds on other families.",
    repair="Read opt < 2 F_min / log₂ n.",
    touches=("pbv.lemma-iv.4",),
)
INDICES = Erratum(
    "typo",
    "In (17) the bits of bin j run from r(j) + 1 to r(j+1), which are those of the next bin.",
    repair="Read r(j-1) + 1 to r(j).",
    touches=("pbv.proposition-v.4",),
)
EQUALITY = Erratum(
    "typo",
    "The text has opt(S_2) = q/2, but opt can be larger.",
    "Theorem V.5 needs no more.",
    repair="Read ≥, as in Lemma V.3.",
)
LARGE_BIN = Erratum(
    "slip",
    "The appendix has at most one bin with d_j ≥ q/2, and cuts it into parts below q/2. Two bins can hold "
    "q/2 sets each, and a bin with all q sets has no such parts.",
    repair="Read d_j > q/2, as in the main text, and parts of at most ⌈q/2⌉.",
    touches=("pbv.lemma-v.3",),
)
MEAN = Erratum(
    "slip",
    "The simulation has E[F_min] = |S| p. For 100 sets on 100 points at p = 1/2 it is below 38, not 50.",
    "Nothing rests on it, since sets are then added until F_min has the chosen value.",
    repair="|S| p is the mean frequency of each point.",
)
