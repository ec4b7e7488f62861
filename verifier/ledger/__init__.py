"""Claims, the scopes that they range over, and their verdicts."""
