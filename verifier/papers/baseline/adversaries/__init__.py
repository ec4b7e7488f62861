"""One adversary in each file. Files that start with _ hold shared steps."""
