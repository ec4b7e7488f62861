"""The online side: everything that plays against an algorithm."""
