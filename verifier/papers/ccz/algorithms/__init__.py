"""One algorithm in each file. Files that start with _ hold shared steps."""
