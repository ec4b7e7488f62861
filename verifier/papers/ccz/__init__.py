"""Packing spanning trees and polymatroid bases online."""

PAPER = 'Chandrasekaran, Chekuri and Zhu, "Online Disjoint Spanning Trees and Polymatroid Bases"'
