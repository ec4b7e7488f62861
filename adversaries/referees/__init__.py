"""One referee for each problem: what is visible, what is legal and what is scored."""
