"""Playing an algorithm with one parameter unknown."""
