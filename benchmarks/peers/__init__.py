"""Other tools on the same work. These modules run in their own environment and import nothing of ours."""
