"""A random order by relative ranks, for algorithms that only compare."""
