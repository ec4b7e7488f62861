"""The worst ratio of a disposal algorithm over a whole class of set functions."""
