"""Submodular maximization with free disposal."""
