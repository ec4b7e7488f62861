"""Independent tasks, run here, in local processes or on a cluster."""

USER_MODULE = "_verifier_user_"  # starts the name of a module made from a user's file
