"""The built-in algorithms: `paper.some-name` is the class in paper/some_name.py. They see only `game`."""
