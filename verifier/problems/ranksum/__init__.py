"""Online rank maximization."""
