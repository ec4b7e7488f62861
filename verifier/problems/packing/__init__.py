"""Packing disjoint bases."""
