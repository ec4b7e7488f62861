"""Limits that only readers of files need. Those on elements, points, digits and bytes are in `lps.limits`."""

MAX_LINE = 10_000_000  # characters, in the formats that are read line by line
MAX_NUMBERS = 5_000_000  # numbers or names in a file; entries of a matrix; elements of all its members
MAX_MEMBERS = 300_000  # graphs or matroids in a file
