"""The best that any algorithm can do: a problem's side of `game`, and a solver for the sequence form."""
