from verifier import Guarantee


class NextFit:
    """Fill one bin until an item does not fit, and then open the next.

    Guarantee: at most twice the fewest bins.
    """

    problem = "bins"
    source = "Folklore"
    guarantee = Guarantee("at most 2 opt", lambda instance: 2)

    def __init__(self, game):
        self.bin = self.load = 0

    def arrive(self, game, item):
        if self.load + game.size_of(item) > game.capacity:
            self.bin, self.load = self.bin + 1, 0
        self.load += game.size_of(item)
        return self.bin
