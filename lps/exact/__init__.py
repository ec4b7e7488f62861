"""Rational linear and 0-1 programs. Floats propose, exact arithmetic decides."""
