"""Online maximisation of weighted rank functions."""

PAPER = (
    'Buchbinder, Naor, Ravi and Singh, "Approximation Algorithms for Online Weighted Rank Function '
    'Maximization under Matroid Constraints"'
)
