"""Set functions and matroids, one type to a file."""
