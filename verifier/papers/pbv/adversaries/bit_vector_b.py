from verifier.papers.pbv import PAPER
from verifier.papers.pbv.adversaries._bit_vectors import BitVectors
from verifier.papers.pbv.adversaries._bottlenecks import nested


class BitVectorB(BitVectors):
    """Send a set for each of q bits, then for each l the bottlenecks of the bins that hold l or more.

    The sets are to be packed into disjoint covers. The points are the n = 2^q vectors of q bits, and
    F_min = q is announced. The k-th opening set holds the points with bit k set. A bin's bottleneck is the
    point that is 0 on exactly that bin's bits, so the bin lacks it. The l-th later set holds the bottlenecks
    of all bins of size l or more. At the end every point but the bottlenecks and the all-ones point comes in
    q singletons.

    Guarantee: a deterministic algorithm makes at most √(2q) covers, and opt / covers is Ω((ln n)^(1/2)).

    Parameters. `q`: from 1 to 13. `variant`: repaired, or printed, which sends singletons of the all-ones
    point too, so that a new bin can also become a cover.
    Reference: Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications",
    Theorem V.5.
    """

    problem = "packing"
    source = f"{PAPER}, Theorem V.5"
    grouping = nested
