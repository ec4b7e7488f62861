"""Rank sum: hesitate, then buy."""

from fractions import Fraction


class Hesitant:
    """With chance p, add one element that raises this round's pay, chosen at random."""

    problem = "ranksum"

    def __init__(self, game, p=Fraction(1, 2)):
        self.p = p

    def arrive(self, game, round):
        useful = [
            element
            for element in game.elements - game.kept
            if game.independent(game.kept | {element})
            and round.value(game.kept | {element}) > round.value(game.kept)
        ]
        return [game.pick(useful)] if useful and game.coin(self.p) else []
