"""Packing: first fit."""

from itertools import count


class FirstFit:
    """Give each element the first colour that it adds something to."""

    problem = "packing"

    def arrive(self, game, element):
        if game.value({element}) == 0:
            return None
        for colour in count():
            members = game.colours[colour]
            if game.value(members | {element}) > game.value(members):
                return colour
