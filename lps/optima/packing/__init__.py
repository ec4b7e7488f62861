"""Disjoint bases of a polymatroid: the optimum, its bounds, and the parameters that estimate it."""
