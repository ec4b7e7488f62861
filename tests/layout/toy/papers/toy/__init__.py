"""A paper on bin packing."""
