"""The papers' adversaries: `paper.some-name` is the class in paper/some_name.py."""
