"""Rules that prove offline optima: of disjoint bases, and of disjoint independent sets."""
