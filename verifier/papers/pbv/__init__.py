"""Packing set covers online."""

PAPER = 'Pananjady, Bagaria and Vaze, "The Online Disjoint Set Cover Problem and its Applications"'
