"""The paper's instances that have a name in the catalogue."""

from lps.functions.coverage import Coverage
from verifier.catalogue import CatalogueEntry

ENTRIES = (
    CatalogueEntry(
        "pbv.figure-2",
        "three sets on four points: Figure 2 of Pananjady, Bagaria and Vaze",
        lambda: Coverage([[1, 2, 4], [2, 3], [1, 3]]),
    ),
)
