"""Worst orders and worst instances."""
