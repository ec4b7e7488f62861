"""The checker of certificates. It imports no solver and no engine."""
