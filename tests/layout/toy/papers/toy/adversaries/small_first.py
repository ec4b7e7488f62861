class SmallFirst:
    """Send two small items, and if they share a bin, two large ones.

    Guarantee: a ratio of at least 3/2.
    """

    problem = "bins"
    source = "Folklore"

    def play(self, arena):
        arena.begin(capacity=3)
        if arena.send(1) == arena.send(1):
            arena.send(2)
            arena.send(2)
