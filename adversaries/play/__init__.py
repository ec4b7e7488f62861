"""Playing an algorithm: one run, the exact expectation, and sampling."""
