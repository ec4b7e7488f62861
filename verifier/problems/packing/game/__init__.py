"""The best ratio of any algorithm for disjoint set covers."""
