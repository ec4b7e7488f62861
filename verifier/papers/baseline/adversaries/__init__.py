"""Adversaries that come from none of the papers."""
