"""Simple rules that belong to no paper, to compare others with."""
