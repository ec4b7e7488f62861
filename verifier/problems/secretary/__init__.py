"""The matroid secretary problem."""
