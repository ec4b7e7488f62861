"""Theorem V.1 of Pananjady, Bagaria and Vaze: a ratio of Ω((ln n)^(1/3)) even with F_min known."""

from verifier.papers.pbv import PAPER
from verifier.papers.pbv.adversaries._bit_vectors import BitVectors
from verifier.papers.pbv.adversaries._bottlenecks import by_size


class BitVectorA(BitVectors):
    """Send a set for each of q bits, then l copies of the bottlenecks of the bins that hold l of them.

    As printed, a new bin can also become a cover. The repair sends no singletons of the all-ones point.
    """

    problem = "packing"
    source = f"{PAPER}, Theorem V.1"
    grouping = by_size
