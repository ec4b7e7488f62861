"""The offline side: set functions, instances, exact optima and their certificates."""
