"""Why no reply to an adversary does better. Like the rest of the checker, it imports no engine."""
