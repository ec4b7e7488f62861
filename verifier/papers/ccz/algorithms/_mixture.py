"""The combined algorithms: one draw before the first arrival picks the rule for the whole input."""

from typing import ClassVar

from verifier import Element, PackingGame
from verifier.papers.ccz.algorithms._arrived import WindowRule, whole
from verifier.papers.ccz.algorithms._palette import empty_rule
from verifier.toolkit import one_of


class OneColour:
    """C(e_t) = 1, which gets one base."""

    def arrive(self, game: PackingGame, element: Element) -> int:
        return 1


class NewColour:
    """C(e_t) = t, which is optimal at rank 1."""

    def arrive(self, game: PackingGame, element: Element) -> int:
        return len(game.arrived)


class ThreeWayMixture:
    """`main`, one colour, or a new colour each time, with probability 1/3 each."""

    main: ClassVar[type[WindowRule]]

    def __init__(self, game: PackingGame, empty: str = "clamp", rank_one: str = "one-colour") -> None:
        empty, rank_one = empty_rule(empty), one_of(rank_one, "rank_one", ("one-colour", "new-colour"))
        rules: list[WindowRule | OneColour | NewColour] = [OneColour(), NewColour()]
        if whole(game.full_value) > 1:
            rules.append(self.main(game, empty))
        else:  # the main rule would divide by log² 1
            rules.append(OneColour() if rank_one == "one-colour" else NewColour())
        self.rule = game.pick(rules)

    def arrive(self, game: PackingGame, element: Element) -> int | None:
        return self.rule.arrive(game, element)
