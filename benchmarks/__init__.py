"""Benchmarks against other tools. `make bench` runs them; docs/performance.md gives the method."""
