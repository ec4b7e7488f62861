"""Assignment to agents with free disposal."""
