"""The matroid secretary problem, by comparisons alone."""

PAPER = 'Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem"'
