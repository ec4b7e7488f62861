"""Buchbinder, Naor, Ravi and Singh: online maximisation of weighted rank functions."""
