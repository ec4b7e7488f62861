"""Soto, Turkieltaub and Verdugo, "Strong Algorithms for the Ordinal Matroid Secretary Problem".

A case that is a matroid lists its elements from best to worst.
"""
