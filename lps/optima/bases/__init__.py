"""Disjoint bases of a polymatroid: opt(f), k*, quotients and strength."""
