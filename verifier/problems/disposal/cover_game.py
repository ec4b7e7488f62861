"""The game of free disposal on sets, as a request-answer game. The solver and the checker both play by it."""

from itertools import combinations
from typing import TypeAlias

from lps.certificates.verdicts import integer, record, require

Points: TypeAlias = tuple[int, ...]
Sets: TypeAlias = tuple[Points, ...]
MOST_POINTS, MOST_SETS = 6, 40


class Coverage:
    """The state and an answer are both the sets held, sorted.

    An answer holds as many sets as it may, since any of them can still be thrown out later.
    """

    goal = "max"

    def __init__(self, points: int, sets: int, rank: int) -> None:
        self.points, self.sets, self.rank = points, sets, rank
        self.name = f"covers:{points},{sets} with rank {rank}"
        self._subsets = [s for size in range(1, points + 1) for s in combinations(range(points), size)]

    def __str__(self) -> str:
        return (
            f"holding {self.rank} of at most {self.sets} subsets of {self.points} points, with free disposal"
        )

    def requests(self, history: Sets) -> list[Points]:
        return self._subsets if len(history) < self.sets else []

    def start(self) -> Sets:
        return ()

    def answers(self, held: Sets, arrival: Points) -> list[Sets]:
        options = combinations(sorted((*held, arrival)), min(self.rank, len(held) + 1))
        return sorted(options, key=self.value, reverse=True)  # the greedy answer is most often right

    def step(self, held: Sets, arrival: Points, answer: Sets) -> Sets:
        return answer

    def value(self, held: Sets) -> int:
        return len(set[int]().union(*held))

    def opt(self, history: Sets) -> int:
        sets = self.summary(history)[1]
        return max(map(self.value, combinations(sets, min(self.rank, len(sets)))))

    def summary(self, history: Sets) -> tuple[int, Sets]:
        """A set inside another adds nothing to any optimum."""
        sets = {frozenset(points) for points in history}
        return len(history), tuple(sorted(tuple(sorted(s)) for s in sets if not any(s < t for t in sets)))


def read_game(form: object) -> tuple[Coverage, bool]:
    """The game, and whether it is for randomised algorithms."""
    given = record(form, "arena", ["points", "sets", "rank", "randomised"])
    require(isinstance(given["randomised"], bool), "arena.randomised: expected true or false")
    points = integer(given["points"], "arena.points", 1, MOST_POINTS)
    sets, rank = (integer(given[key], f"arena.{key}", 1, MOST_SETS) for key in ("sets", "rank"))
    return Coverage(points, sets, rank), given["randomised"]
