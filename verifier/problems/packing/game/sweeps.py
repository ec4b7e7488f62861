"""Whether the default reply alone keeps a ratio, on all positions with equally many sets at once.

Subtrees of the game overlap almost wholly, so workers cannot share a search. They can share one layer.
"""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import groupby

from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import checkpoint
from lps.fields import Json
from verifier.problems.packing.game.covers import CoverArena, Sets
from verifier.problems.packing.game.piles import Pile, Piles, uncollected

SHARED_FROM = 90_000  # moves of the adversary; a smaller layer is done before new processes have started
_TASKS, _LARGEST_TASK = 16, 20_000


def default_keeps(arena: CoverArena, ratio: Fraction, workers: Workers, question: Json) -> bool:
    """False means only that another reply is needed somewhere, if any will do.

    A position is the text "pile/rest", with (opt, *sets) and (covers, *bins) in hexadecimal.
    """
    layer, asked = ["00/00"], {**question, "phase": f"sweep of {arena.sets} sets at {ratio}"}
    large = SHARED_FROM // arena.full
    while layer:
        size = min(max(len(layer), large) // _TASKS + 1, _LARGEST_TASK)
        tasks = [layer[start : start + size] for start in range(0, len(layer), size)]
        place = workers if len(layer) >= large else replace(workers, jobs=1)
        following: dict[str, None] = {}  # it keeps the tasks' sorted runs, which makes sorting quick
        with closing(run_tasks(place, asked, _successors, (arena, ratio), tasks)) as answers:
            for successors in answers:
                if successors is None:
                    return False
                following.update(dict.fromkeys(successors))
        layer = sorted(following, reverse=True)  # a miss is likeliest where opt is greatest
    return True


@lru_cache(maxsize=1)
def _piles(arena: CoverArena, _layer: int) -> Piles:
    """The tasks that one process runs on one layer share their piles."""
    return Piles(arena)


def forget() -> None:
    """Free the last layer's piles."""
    _piles.cache_clear()


@uncollected()
def _successors(shared: tuple[CoverArena, Fraction], positions: Sequence[str]) -> list[str] | None:
    """The positions after one more set that are not yet safe, or None if one of them misses the ratio."""
    (arena, ratio), found = shared, set()
    needed = [-(-ratio * opt // 1) for opt in range(arena.sets + 1)]
    piles = _piles(arena, positions[0].index("/"))
    for name, group in groupby(positions, key=lambda position: position.partition("/")[0]):
        checkpoint()
        opt, *sets = bytes.fromhex(name)
        rests = [bytes.fromhex(position[len(name) + 1 :]) for position in group]
        states = [(rest[0], tuple(rest[1:])) for rest in rests]
        pile = Pile(arena, tuple(sets), arena.frequency(tuple(sets)), opt)
        if len(sets) + 1 == arena.sets:
            if any(_last_set_wins(piles, pile, covers, bins, needed) for covers, bins in states):
                return None
            continue
        for move, after in piles.sendings(pile):
            enough = needed[after.ceiling]
            for covers, bins in states:
                if covers < enough:
                    _, left, completed = move.replies(bins)[0]
                    if after.may_stop and covers + completed < needed[after.opt]:
                        return None
                    if covers + completed < enough:
                        rest = bytes((covers + completed, *left))
                        found.add(f"{bytes((after.opt, *after.sets)).hex()}/{rest.hex()}")
    return sorted(found)


def _last_set_wins(piles: Piles, pile: Pile, covers: int, bins: Sets, needed: Sequence[int]) -> bool:
    """No position follows, so this needs none of the renamings, which are most of the cost."""
    full = piles.arena.full
    for arrival in range(1, full + 1):
        made = covers + any(mask | arrival == full for mask in (0, *bins))
        after = piles.grown(pile, arrival, range(full + 1)) if made < needed[pile.opt + 1] else None
        if after and made < needed[after.opt]:
            return True
    return False
