"""From the name of a packing arena and its settings to the arena, if it is within reach."""

import re
from collections.abc import Mapping

from lps.budget import seconds_left
from lps.errors import InputError, quoted, suggestion
from lps.fields import count
from lps.numbers import parameter_value
from verifier.problems.packing.game.covers import CoverArena

#: For each number of points, the most sets: for deterministic algorithms, then for randomised ones.
MOST_SETS = {1: (40, 40), 2: (40, 9), 3: (22, 6), 4: (12, 5), 5: (8, 4), 6: (6, 4)}
MOST_SETS_WITH_A_DEADLINE = 40  # the deterministic game then still gives an upper bound
_SETTINGS = ("min-frequency", "randomised")
_SPELLINGS = {"min_frequency": "min-frequency", "randomized": "randomised"}


def cover_arena(name: object, settings: Mapping[str, object]) -> CoverArena:
    """The arena that `covers:N,M` and `--with` describe."""
    match = (
        re.fullmatch(r"covers: *(-?[0-9]{1,40}) *, *(-?[0-9]{1,40})", name) if isinstance(name, str) else None
    )
    if not match:
        raise InputError(
            "the arena of packing is covers:N,M, for N points and M sets, or multigraphs:N,M; "
            f"got {quoted(name)}"
        )
    given: dict[str, object] = {}
    for spelt, value in settings.items():
        if (key := _SPELLINGS.get(spelt, spelt)) not in _SETTINGS:
            raise InputError(f"the game has no parameter {quoted(key)}{suggestion(str(key), _SETTINGS)}")
        if key in given:
            raise InputError(f"--with {key}: given twice")
        given[key] = parameter_value(value, f"--with {key}")
    randomised, frequency = given.get("randomised", False), given.get("min-frequency")
    if not isinstance(randomised, bool):
        raise InputError(f"--with randomised: expected true or false, got {quoted(randomised)}")
    points, sets = int(match[1]), int(match[2])
    partial = not randomised and seconds_left() is not None
    most = {n: MOST_SETS_WITH_A_DEADLINE if partial else pair[randomised] for n, pair in MOST_SETS.items()}
    if not 1 <= sets <= most.get(points, 0):
        reach = ", ".join(map(str, most.values()))
        hint = f"; with --seconds, M up to {MOST_SETS_WITH_A_DEADLINE} gives an upper bound"
        raise InputError(
            f"{name}: N must be from 1 to {max(most)}, and M from 1 to {reach} in turn"
            + (" for randomised algorithms" if randomised else "" if partial else hint)
        )
    announced = None if frequency is None else count(frequency, "--with min-frequency", 1, sets)
    return CoverArena(points, sets, announced, randomised)
