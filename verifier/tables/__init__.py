"""`--for`: one question, asked for each of some values."""
