"""The certificate checker. It shares no code with the solvers that it checks."""
