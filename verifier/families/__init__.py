"""Families of set functions: listed up to isomorphism, or walked at random where they are too large."""
