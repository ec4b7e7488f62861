"""One call that serves many boards must give what playing every order gives."""

import copy
from fractions import Fraction
from itertools import combinations, permutations

import pytest

import verifier
from tests.play import naive
from verifier.functions import Graphic

INSTANCE = verifier.Secretary(Graphic(list(combinations(range(4), 2))))


def rival(game, element):
    """The best arrival besides this one. It may or may not be kept."""
    others = game.arrived - {element}
    return {one for one in others if not any(game.better(other, one) for other in others)}


def remember(self, game, element):
    before, self.memo = self.memo, game.kept | {element}
    return len(before) != 2


def remember_in_generator(self, game, element):
    def later(kept):
        yield len(list(kept))

    before, self.memo = self.memo, later(game.kept)
    return before == () or next(before) != 1


def ask_after_a_coin(self, game, element):
    if len(game.arrived) == 4 and game.coin(Fraction(1, 3)):
        return game.independent(game.kept | rival(game, element))
    return len(game.kept) != 1


WISHES = {
    "fits": lambda self, game, element: True,
    "size": lambda self, game, element: len(game.kept) != len(game.arrived) - 3,
    "empty": lambda self, game, element: not game.kept or len(game.arrived) == 6,
    "size with more": lambda self, game, element: len(game.kept | rival(game, element)) != 2,
    "another fits": lambda self, game, element: game.independent(game.kept.union(rival(game, element))),
    "member": lambda self, game, element: all(other in game.kept for other in rival(game, element)),
    "only then reads": lambda self, game, e: len(game.kept) != 1 or game.kept != set(rival(game, e)),
    "copies": lambda self, game, element: copy.deepcopy(game.kept) != set(rival(game, element)),
    "remembers": remember,
    "generator": remember_in_generator,
    "coin": ask_after_a_coin,
}


@pytest.mark.parametrize("wish", WISHES.values(), ids=WISHES)
def test_every_use_of_the_kept_set_matches_plain_play(wish):
    class Rule:
        problem = "secretary"
        memo = ()

        def arrive(self, game, element):
            wanted = wish(self, game, element)
            early = len(game.arrived) in (2, 3) and sum(game.better(e, element) for e in game.arrived) < 2
            return (early or (len(game.arrived) > 3 and wanted)) and game.independent(game.kept | {element})

    plays = [naive.chances(INSTANCE, Rule, order) for order in permutations(range(INSTANCE.size))]
    assert list(verifier.run(INSTANCE, Rule).selected) == [
        sum(c) / len(plays) for c in zip(*plays, strict=True)
    ]
