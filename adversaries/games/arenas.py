"""From the name of a packing arena and its settings to the arena, if it is within reach."""

import re
from collections.abc import Mapping

from adversaries.games.covers import CoverArena
from lps.errors import InputError, quoted, suggestion
from lps.fields import count
from lps.numbers import parameter_value

#: For each number of points, the most sets: for deterministic algorithms, then for randomised ones.
MOST_SETS = {1: (40, 40), 2: (40, 9), 3: (16, 6), 4: (10, 5), 5: (7, 4), 6: (6, 4)}
_SETTINGS = ("min-frequency", "randomised")
_SPELLINGS = {"min_frequency": "min-frequency", "randomized": "randomised"}


def cover_arena(name: object, settings: Mapping[str, object]) -> CoverArena:
    """The arena that `covers:N,M` and `--with` describe."""
    match = (
        re.fullmatch(r"covers: *(-?[0-9]{1,40}) *, *(-?[0-9]{1,40})", name) if isinstance(name, str) else None
    )
    if not match:
        raise InputError(f"the arena of packing is covers:N,M, for N points and M sets; got {quoted(name)}")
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
    if points not in MOST_SETS or not 1 <= sets <= MOST_SETS[points][randomised]:
        reach = ", ".join(f"{most[randomised]} for N = {n}" for n, most in MOST_SETS.items())
        raise InputError(
            f"{name}: in the {'randomised' if randomised else 'deterministic'} game N must be from 1 to "
            f"{max(MOST_SETS)}, and M from 1 to at most {reach}"
        )
    announced = None if frequency is None else count(frequency, "--with min-frequency", 1, sets)
    return CoverArena(points, sets, announced, randomised)
