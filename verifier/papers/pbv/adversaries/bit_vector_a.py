from verifier.papers.pbv import PAPER
from verifier.papers.pbv.adversaries._bit_vectors import BitVectors
from verifier.papers.pbv.adversaries._bottlenecks import by_size


class BitVectorA(BitVectors):
    """Send a set for each of q bits, then l copies of the bottlenecks of the bins that hold l of them.

    The sets are to be packed into disjoint covers. The points are the n = 2^q vectors of q bits, and
    F_min = q is announced. The k-th opening set holds the points with bit k set. A bin's bottleneck is the
    point that is 0 on exactly that bin's bits, so the bin lacks it. The bottlenecks of all bins of size l
    form one set, which is sent l times. At the end every point but the bottlenecks and the all-ones point
    comes in q singletons.

    Guarantee: a deterministic algorithm makes at most (3q)^(2/3) / 2 covers, and opt / covers is
    Ω((ln n)^(1/3)).

    Parameters. `q`: from 1 to 13. `variant`: repaired, or printed, which sends singletons of the all-ones
    point too, so that a new bin can also become a cover.
    Reference: Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications",
    Theorem V.1.
    """

    problem = "packing"
    source = f"{PAPER}, Theorem V.1"
    grouping = by_size
