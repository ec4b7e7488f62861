"""One function and one result record for each verb."""
