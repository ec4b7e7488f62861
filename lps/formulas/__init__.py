"""Exact functions of one variable: quotients of polynomials, their real roots, and their best points."""
