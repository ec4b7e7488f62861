"""Request-answer games: online problems that are given as a plain class.

A *history* is a tuple of requests, and an *input* a history at which the adversary may stop. The model is
that of Ben-David, Borodin, Karp, Tardos and Wigderson, "On the Power of Randomization in On-Line Algorithms".
"""
