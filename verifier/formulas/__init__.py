"""`run --for "p in [0, 1]"`: the ratio as a formula."""
