"""Adaptive adversaries: the arenas that they play in, and the best reply to them."""
