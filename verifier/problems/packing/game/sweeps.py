"""Whether the default answer alone keeps a ratio, on all positions with equally many sets at once.

Subtrees of the game overlap almost wholly, so workers cannot share a search. They can share one layer.
"""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from adversaries.tasks.workers import Workers, run_tasks
from lps.budget import checkpoint
from lps.fields import Json
from verifier.problems.packing.game.canonical import CanonicalForm, CanonicalForms, Position, uncollected
from verifier.problems.packing.game.covers import CoverArena, Sets

SHARED_FROM = 90_000  # moves of the adversary; a smaller layer is split into fewer tasks
_FEWEST_SHARED = 5  # tasks; fewer are done before new processes have started
_TASKS, _LARGEST_TASK = 16, 20_000


class _Filling(NamedTuple):
    """What the algorithm has made of the sets so far."""

    covers: int
    bins: Sets


def default_keeps(arena: CoverArena, ratio: Fraction, workers: Workers, question: Json) -> bool:
    """False means only that another answer is needed somewhere, if any will do."""
    layer = [_stored((CanonicalForm(arena, (), 0, 0), (), 0))]
    asked = {**question, "phase": f"sweep of {arena.sets} sets at {ratio}"}
    large = SHARED_FROM // arena.full
    while layer:
        size = min(max(len(layer), large) // _TASKS + 1, _LARGEST_TASK)
        tasks = [layer[start : start + size] for start in range(0, len(layer), size)]
        place = workers if len(tasks) >= _FEWEST_SHARED else replace(workers, jobs=1)
        following: dict[str, None] = {}  # it keeps the tasks' sorted runs, which makes sorting quick
        with closing(run_tasks(place, asked, _successors, (arena, ratio), tasks)) as results:
            for successors in results:
                if successors is None:
                    return False
                following.update(dict.fromkeys(successors))
        layer = sorted(following, reverse=True)  # a miss is likeliest where opt is greatest
    return True


@lru_cache(maxsize=1)
def _forms(arena: CoverArena, _layer: int) -> CanonicalForms:
    """The tasks that one process runs on one layer share their canonical forms."""
    return CanonicalForms(arena)


def forget() -> None:
    """Free the last layer's canonical forms."""
    _forms.cache_clear()


def _stored(position: Position) -> str:
    """A position as tasks and resume folders hold it: (opt, *sets) and (covers, *bins) in hexadecimal."""
    form, bins, covers = position
    return f"{bytes((form.opt, *form.sets)).hex()}/{bytes((covers, *bins)).hex()}"


def _restored(arena: CoverArena, texts: Sequence[str]) -> Iterator[tuple[CanonicalForm, list[_Filling]]]:
    """Stored positions, grouped by their sets."""
    for name, group in groupby((text.split("/") for text in texts), key=itemgetter(0)):
        opt, *sets = bytes.fromhex(name)
        rests = (bytes.fromhex(rest) for _, rest in group)
        fillings = [_Filling(covers, tuple(bins)) for covers, *bins in rests]
        yield CanonicalForm(arena, tuple(sets), arena.frequency(tuple(sets)), opt), fillings


@uncollected()
def _successors(shared: tuple[CoverArena, Fraction], texts: Sequence[str]) -> list[str] | None:
    """The positions after one more set that are not yet safe, or None if one of them misses the ratio."""
    (arena, ratio), found = shared, set[Position]()
    needed = [-(-ratio * opt // 1) for opt in range(arena.sets + 1)]
    for form, fillings in _restored(arena, texts):
        checkpoint()
        forms = _forms(arena, len(form.sets))
        if len(form.sets) + 1 == arena.sets:
            if any(_last_set_wins(forms, form, covers, bins, needed) for covers, bins in fillings):
                return None
            continue
        for move, after in forms.sendings(form):
            enough = needed[after.ceiling]
            for covers, bins in fillings:
                if covers < enough:
                    default = move.answers(bins)[0]
                    made = covers + default.completed
                    if after.may_stop and made < needed[after.opt]:
                        return None
                    if made < enough:
                        found.add((after, default.bins, made))
    return sorted(map(_stored, found))


def _last_set_wins(
    forms: CanonicalForms, form: CanonicalForm, covers: int, bins: Sets, needed: Sequence[int]
) -> bool:
    """No position follows, so this needs none of the renamings, which are most of the cost."""
    full = forms.arena.full
    for arrival in range(1, full + 1):
        made = covers + any(mask | arrival == full for mask in (0, *bins))
        after = forms.grown(form, arrival, range(full + 1)) if made < needed[form.opt + 1] else None
        if after and made < needed[after.opt]:
            return True
    return False
