"""Offline optima, each with a solution and a bound."""
