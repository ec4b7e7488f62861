"""The best ratio of any ordinal algorithm on one matroid."""
