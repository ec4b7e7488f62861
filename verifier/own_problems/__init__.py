"""The verbs on a user's own problem. Each function here gives the fields of a result."""
