"""The best that any algorithm can do, with optimal strategies for both sides."""
