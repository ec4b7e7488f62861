"""The types of set function and matroid, and the operations on them, under their public names."""

from lps.functions.additive import Additive
from lps.functions.axioms import Violation
from lps.functions.bases import Bases
from lps.functions.cographic import Cographic
from lps.functions.connectivity import Connectivity
from lps.functions.coverage import Coverage
from lps.functions.cut import Cut
from lps.functions.framed import Framed
from lps.functions.gammoid import Gammoid
from lps.functions.graph_packing import GraphPacking
from lps.functions.graphic import Graphic
from lps.functions.hypergraphic import Hypergraphic
from lps.functions.laminar import Laminar
from lps.functions.linear import Linear
from lps.functions.named import fano, non_fano, vamos
from lps.functions.operations import (
    bases,
    circuits,
    direct_sum,
    dual,
    flats,
    independent_sets,
    matroid_violation,
    max_weight_independent_set,
    minor,
    truncation,
)
from lps.functions.oracle import Oracle
from lps.functions.partition import Partition
from lps.functions.recognition import as_matroid
from lps.functions.semiplanar import Semiplanar
from lps.functions.symmetry import automorphism_generators, automorphisms, canonical_form
from lps.functions.table import Table
from lps.functions.transversal import Transversal
from lps.functions.uniform import Uniform
from lps.functions.weighted_rank import WeightedRank

__all__ = [
    "Additive",
    "Bases",
    "Cographic",
    "Connectivity",
    "Coverage",
    "Cut",
    "Framed",
    "Gammoid",
    "GraphPacking",
    "Graphic",
    "Hypergraphic",
    "Laminar",
    "Linear",
    "Oracle",
    "Partition",
    "Semiplanar",
    "Table",
    "Transversal",
    "Uniform",
    "Violation",
    "WeightedRank",
    "as_matroid",
    "automorphism_generators",
    "automorphisms",
    "bases",
    "canonical_form",
    "circuits",
    "direct_sum",
    "dual",
    "fano",
    "flats",
    "independent_sets",
    "matroid_violation",
    "max_weight_independent_set",
    "minor",
    "non_fano",
    "truncation",
    "vamos",
]
