"""Theorem V.5 of Pananjady, Bagaria and Vaze: a ratio of Ω((ln n)^(1/2)) even with F_min known."""

from verifier.papers.pbv import PAPER
from verifier.papers.pbv.adversaries._bit_vectors import BitVectors
from verifier.papers.pbv.adversaries._bottlenecks import nested


class BitVectorB(BitVectors):
    """Send a set for each of q bits, then for each l the bottlenecks of the bins that hold l or more.

    As printed, a new bin can also become a cover. The repair sends no singletons of the all-ones point.
    """

    problem = "packing"
    source = f"{PAPER}, Theorem V.5"
    grouping = nested
